// Which font a misspelt name may have meant.
#pragma once

#include <set>
#include <string>
#include <vector>

namespace ditfont::device {

/// Orders `names` by the edits that part them from `wanted`, whatever their case. Among equals, a
/// longer common start wins, since a font's name begins with its family.
std::vector<std::string> nearest_first(const std::set<std::string>& names, std::string_view wanted);

} // namespace ditfont::device
