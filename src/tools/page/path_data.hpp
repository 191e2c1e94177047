// Every outline here is written as the data of an SVG path, such as `M0 0h5v1z`, whichever file it
// ends in. So y grows downward.
#pragma once

#include "face/bitmap/bitmap.hpp"

#include <string>

namespace ditfont::page {

/// At most two decimals.
std::string svg_number(double value);

/// A rectangle for each run of black dots, with one unit to the dot.
std::string path_of_dots(const face::bitmap::Glyph& glyph);

} // namespace ditfont::page
