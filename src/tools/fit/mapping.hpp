// Giving a font's glyphs the names that a map has for them.
#pragma once

#include "face/file/font_file.hpp"
#include "fault/diagnostics.hpp"
#include "names/numbering.hpp"

#include <map>

namespace ditfont::fit {

// The files that `--map` reads: lines of a code or a PostScript name, and then troff's names.

/// The font that a map is for.
struct MapUse {
    bool special = false; ///< A line may begin with `text` or `special`, and then counts only so.
    bool is_for_groff = false; ///< No name may then have a byte that groff refuses.
};

std::map<std::int32_t, std::vector<std::string>> parse_map(model::Source source, MapUse use,
                                                           fault::Diagnostics& diagnostics);

/// True if the first line that says anything begins with a PostScript name, and not with a code.
bool is_map_of_names(std::string_view text);
std::map<std::string, std::vector<std::string>> parse_map_of_names(model::Source source, MapUse use,
                                                                   fault::Diagnostics& diagnostics);

using NamesByGlyph = std::map<std::string, std::vector<std::string>>;

/// Both return the map's keys that name no glyph of the font.
std::vector<std::string> apply_map(face::Face& face, const names::Numbering& by_code);
/// It adds to the face a glyph of the file that no character reaches, such as `a.sc`.
std::vector<std::string> apply_map(face::file::FontFile& file,
                                   const NamesByGlyph& by_postscript_name);

} // namespace ditfont::fit
