// The PostScript names that TeX's mathematical fonts use, many of which Adobe's list lacks.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ditfont::names {

/// The troff names that the glyph gets when its font is read from a TFM file. Empty if none.
std::vector<std::string> troff_names_of_tex_glyph(std::string_view name);

} // namespace ditfont::names
