// A device for output whose tables are lost. Classic troff's output has every position in it, so a
// page needs only the glyphs' names.
#pragma once

#include "view/device.hpp"

namespace ditfont::device {

/// It has a font of any name, with ASCII, troff's usual names and any other character. Its widths
/// serve only to draw rules and brackets.
std::unique_ptr<view::Device> invented_device();

} // namespace ditfont::device
