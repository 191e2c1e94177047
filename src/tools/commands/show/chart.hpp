#pragma once

#include "page/typefaces.hpp"

namespace ditfont::commands::show {

/// In points.
constexpr double glyph_size = 24;

/// Draws the glyphs in a grid, each in a box of its width, over its name, code and width.
void draw_chart(const std::string& path, const view::Device& device, const view::Font& font,
                const std::vector<view::Hit>& glyphs, page::Typefaces& typefaces);

} // namespace ditfont::commands::show
