// The user's say in which glyphs a font gives.
#pragma once

#include "face/face.hpp"
#include "fit/character_sets.hpp"
#include "fit/document_grammar.hpp"

namespace ditfont::fit {

/// Keeps the glyphs that troff sets for these characters: so also the minus for `-`, and a ligature
/// of letters that stay. The space stays, and a glyph that is known only by a map's name. So do
/// the document's; gives the characters of those that the face lacks.
std::vector<std::string> keep_characters(face::Face& face, const CharacterRanges& ranges,
                                         const DocumentGlyphs& document);

} // namespace ditfont::fit
