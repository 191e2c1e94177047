// The file that `ditfont import --map` reads: lines of a code and its names.
#pragma once

#include "model/diagnostics.hpp"

#include <map>

namespace ditfont::syntax {

/// A line may begin with `text` or `special`, and then counts only for such a font.
std::map<std::int32_t, std::vector<std::string>> parse_map(Source source, bool special,
                                                           Diagnostics& diagnostics);

} // namespace ditfont::syntax
