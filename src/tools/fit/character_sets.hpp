// What --characters takes: code points, ranges and named sets.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace ditfont::fit {

using CharacterRanges = std::vector<std::pair<char32_t, char32_t>>;

std::vector<std::string_view> character_set_names();

/// Reads a list such as `U+20-7E,greek,2014`. Nothing if it is malformed.
std::optional<CharacterRanges> parse_character_ranges(std::string_view text);

} // namespace ditfont::fit
