#pragma once

#include "fit/from_bitmaps.hpp"
#include "fuzz.hpp"

namespace ditfont {

inline void use_bitmaps(const face::bitmap::Font& font) {
    for (const auto& [code, glyph] : font.glyphs)
        require(glyph.rows.size() == glyph.row_bytes() * glyph.height, "a glyph has all its rows");
    model::Device device;
    device.res = 720;
    device.unitwidth = 10;
    fit::import_font(font, device, names::tex_text(), "R", false);
}

} // namespace ditfont
