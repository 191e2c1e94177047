// A variable font's axes, and a place on each.
#pragma once

#include "face/outline/shaper.hpp"

namespace ditfont::face::outline {

/// It has 32 bits, and FreeType does not always carry their sign into its wider type.
inline double from_fixed(FT_Fixed number) {
    return static_cast<std::int32_t>(number) / 65'536.0;
}

/// Each axis has the value of the named instance, from 1; or for 0, its default. Empty if the font
/// does not vary.
std::vector<Axis> axes_of(FT_Face font, unsigned instance);

/// Sets values from a list in hb-shape's syntax, and gives the axes that it names. Throws Error.
std::vector<Axis> vary(std::vector<Axis>& axes, std::string_view list, const std::string& path);

} // namespace ditfont::face::outline
