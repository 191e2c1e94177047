// What an OpenType font's tables tell, beyond what FreeType says of them.
#pragma once

#include <string>
#include <string_view>

#include <ft2build.h>
#include FT_FREETYPE_H

namespace ditfont::face::outline {

/// FreeType passes over a table that is too short or lies beyond the end, so a damaged font could
/// seem whole. `bytes` is the file that `font` was opened from. Throws FileError.
void check_sfnt_tables(FT_Face font, std::string_view bytes, const std::string& path);

bool has_colour_tables(FT_Face font);
/// One of those that held pairs before GPOS did.
bool has_kern_table(FT_Face font);

} // namespace ditfont::face::outline
