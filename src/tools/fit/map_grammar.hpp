// The files that `--map` reads: lines of a code or a PostScript name, and then troff's names.
#pragma once

#include "fault/diagnostics.hpp"

#include <map>

namespace ditfont::syntax {

/// A line may begin with `text` or `special`, and then counts only for such a font.
std::map<std::int32_t, std::vector<std::string>> parse_map(Source source, bool special,
                                                           Diagnostics& diagnostics);

/// True if the first line that says anything begins with a PostScript name, and not with a code.
bool is_map_of_names(std::string_view text);
std::map<std::string, std::vector<std::string>> parse_map_of_names(Source source,
                                                                   Diagnostics& diagnostics);

} // namespace ditfont::syntax
