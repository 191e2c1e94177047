// What `import` and `add` share for a font that comes as bitmaps.
#pragma once

#include "cli/subcommand.hpp"
#include "fit/bitmap_names.hpp"

namespace ditfont::cli {

std::vector<std::string_view> layout_choices();
constexpr Option layout_option{0, "layout", "WHICH", "what a vfont's codes mean", layout_choices,
                               3};

/// Throws UsageError for an option that only an outline font has a use for.
void refuse_face_options(const Arguments& arguments);

/// By --layout, --map and --special, for the font in that file. Throws Error or SourceErrors.
fit::Naming chosen_naming(const Arguments& arguments, const face::bitmap::Font& font,
                          const std::string& path);

/// Throws FileError if no glyph of it has a width.
void require_widths(const face::bitmap::Font& font, const std::string& path);

} // namespace ditfont::cli
