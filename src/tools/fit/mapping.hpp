// Giving a font's glyphs the names that a map has for them.
#pragma once

#include "face/file/font_file.hpp"
#include "names/numbering.hpp"

namespace ditfont::fit {

using NamesByGlyph = std::map<std::string, std::vector<std::string>>;

/// Both return the map's keys that name no glyph of the font.
std::vector<std::string> apply_map(face::Face& face, const names::Numbering& by_code);
/// It adds to the face a glyph of the file that no character reaches, such as `a.sc`.
std::vector<std::string> apply_map(face::file::FontFile& file,
                                   const NamesByGlyph& by_postscript_name);

} // namespace ditfont::fit
