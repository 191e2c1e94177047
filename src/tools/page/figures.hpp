// troff's drawing commands, as figures.
#pragma once

#include "page/sheet.hpp"

namespace ditfont::page {

/// The arguments are those of Canvas::draw.
Figure figure_of(const Pen& pen, char shape, std::span<const std::int32_t> numbers,
                 std::string_view pieces);

} // namespace ditfont::page
