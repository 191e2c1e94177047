#pragma once

#include "page/typefaces.hpp"

namespace ditfont::proof {

/// Draws the glyphs in a grid, each in a box of its width, over its name, code and width.
void draw_chart(const std::string& path, const view::Device& device, const view::Font& font,
                const std::vector<view::Hit>& glyphs, Typefaces& typefaces);

} // namespace ditfont::proof
