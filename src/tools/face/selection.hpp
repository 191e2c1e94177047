// The user's say in which glyphs a font gives, and in what they are called.
#pragma once

#include "bitmap/numbering.hpp"
#include "face/face.hpp"

namespace ditfont::import {

using CharacterRanges = std::vector<std::pair<char32_t, char32_t>>;

/// Reads a list such as `U+20-7E,0400-04FF,2014`. Nothing if it is malformed.
std::optional<CharacterRanges> parse_character_ranges(std::string_view text);

/// Drops the other glyphs, and their pairs. The space stays, and so does a ligature of letters
/// that stay.
void keep_characters(model::Face& face, const CharacterRanges& ranges);

/// Both give names to the glyphs that a map has, and return how many those are.
std::size_t apply_map(model::Face& face, const bitmap::Numbering& by_code);
std::size_t apply_map(model::Face& face,
                      const std::map<std::string, std::vector<std::string>>& by_postscript_name);

} // namespace ditfont::import
