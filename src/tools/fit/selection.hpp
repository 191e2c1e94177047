// Which glyphs of a font the user has asked for.
#pragma once

#include "face/character_filter.hpp"
#include "face/face.hpp"
#include "fit/document_grammar.hpp"
#include "view/device.hpp"

#include <optional>
#include <string_view>
#include <vector>

namespace ditfont::fit {

// What --characters takes: code points, ranges and named sets.

using CharacterRanges = std::vector<std::pair<char32_t, char32_t>>;

std::vector<std::string_view> character_set_names();

/// Reads a list such as `U+20-7E,greek,2014`. Nothing if it is malformed.
std::optional<CharacterRanges> parse_character_ranges(std::string_view text);

/// No fewer than keep_characters() keeps for these ranges, nor than a face's proportions are
/// measured by.
face::CharacterFilter filter_for(const CharacterRanges& ranges);
/// No fewer than a classic device can name without a map. Throws Error if the system lacks its code
/// set.
face::CharacterFilter filter_for(const view::Device& device);

/// Keeps the glyphs that troff sets for these characters: so also the minus for `-`, and a ligature
/// of letters that stay. The space stays, and a glyph that is known only by a map's name. So do
/// a document's, in both cases, and the signs that macros write. Gives the characters of the
/// document that the face lacks.
std::vector<std::string> keep_characters(face::Face& face, const CharacterRanges& ranges,
                                         const std::optional<DocumentGlyphs>& document);

} // namespace ditfont::fit
