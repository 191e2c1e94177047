// The user's say in which glyphs a font gives.
#pragma once

#include "face/face.hpp"

#include <functional>

namespace ditfont::import {

using CharacterRanges = std::vector<std::pair<char32_t, char32_t>>;

/// Reads a list such as `U+20-7E,0400-04FF,2014`. Nothing if it is malformed.
std::optional<CharacterRanges> parse_character_ranges(std::string_view text);

/// Drops the other glyphs, and their pairs.
void keep_glyphs(model::Face& face, const std::function<bool(const model::FaceGlyph&)>& stays);

/// Keeps the glyphs that troff sets for these characters: so also the minus for `-`, and a ligature
/// of letters that stay. The space stays, and a glyph that is known only by a map's name.
void keep_characters(model::Face& face, const CharacterRanges& ranges);

} // namespace ditfont::import
