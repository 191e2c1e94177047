// The files that `--map` reads: lines of a code or a PostScript name, and then troff's names.
#pragma once

#include "fault/diagnostics.hpp"

#include <map>

namespace ditfont::fit {

/// A line may begin with `text` or `special`, and then counts only for such a font.
std::map<std::int32_t, std::vector<std::string>> parse_map(model::Source source, bool special,
                                                           fault::Diagnostics& diagnostics);

/// True if the first line that says anything begins with a PostScript name, and not with a code.
bool is_map_of_names(std::string_view text);
std::map<std::string, std::vector<std::string>> parse_map_of_names(model::Source source,
                                                                   fault::Diagnostics& diagnostics);

} // namespace ditfont::fit
