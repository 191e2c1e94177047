#pragma once

#include <ditfont/ditfont.hpp>

namespace ditfont::proof {

/// Draws the glyphs in a grid, each in a box of its width, over its name, code and width.
void draw_chart(const std::string& path, const Device& device, const Font& font,
                const std::vector<Glyph>& glyphs);

} // namespace ditfont::proof
