// Which of a device's glyphs classic troff can name and hold.
#pragma once

#include "commands/convert/mounting.hpp"

namespace ditfont::commands::convert {

/// What becomes of the glyphs that make a font too large for troff to load.
enum class Surplus : bool { keep, drop };

struct Candidate {
    model::Glyph glyph; ///< With its old width, and its new code.
    std::vector<std::string_view> names;
};

struct Selection {
    std::vector<Candidate> glyphs;
    std::int32_t code_page = 0; ///< The old codes were this times 256, plus the new.
    fault::Tally nameless;      ///< Dropped, as are the next three.
    fault::Tally large_codes;
    fault::Tally surplus;
    fault::Tally unfitted;
    fault::Tally lost_aliases; ///< Names of glyphs that are kept under another.
};

/// One for each of the plan's fonts. With Surplus::drop, each is small enough for position 0.
std::vector<Selection> select_glyphs(const device::DeviceModels& folder, const Mounting& plan,
                                     Surplus surplus);

} // namespace ditfont::commands::convert
