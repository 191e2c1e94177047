// PostScript's glyph names, such as `eacute`, and the characters that they stand for.
//
// The data is Adobe's glyph lists, which the build takes from the system. A build without them
// knows only the names of ASCII, and those that spell a code point.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ditfont::names {

/// Which of Adobe's lists is searched first. Zapf Dingbats has one of its own.
enum class GlyphList : bool { general, dingbats };

bool has_glyph_lists();

/// One character for `eacute` or `uni00E9`, several for `f_i`, and none for an unknown name or a
/// variant such as `a.sc`. Only in a font of dingbats do `a1` and its like mean anything.
std::u32string characters_of_postscript_name(std::string_view name,
                                             GlyphList list = GlyphList::general);

/// The name that Adobe recommends for a character, or else `uni0416`.
std::string postscript_name_of(char32_t code);

// The PostScript names that TeX's mathematical fonts use, many of which Adobe's list lacks.

/// The troff names that the glyph gets when its font is read from a TFM file. Empty if none.
std::vector<std::string> troff_names_of_tex_glyph(std::string_view name);

} // namespace ditfont::names
