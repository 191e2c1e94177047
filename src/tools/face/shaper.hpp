// What HarfBuzz makes of short texts in an OpenType font. Only so are the rules of GPOS and GSUB
// seen as other programs apply them.
#pragma once

#include "face/outlines.hpp"

#include <ft2build.h>
#include FT_FREETYPE_H

namespace ditfont::import {

/// The one glyph that the font sets these letters as; 0 if it does not join them.
std::uint32_t ligature_of(FT_Face font, std::u32string_view letters);

/// As Outlines::add_pairs.
bool add_shaped_pairs(FT_Face font, model::Face& face, const Progress& progress);

} // namespace ditfont::import
