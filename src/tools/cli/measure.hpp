// The width of text that a person typed, as troff's \w gives it.
//
// The text is in the locale's encoding, and a device's glyphs are named in its own code set. This
// folder decodes and parses the text; the rules that give it a width are in troff/.
#pragma once

#include "troff/run.hpp"

namespace ditfont::cli {

/// Throws Error if `text` is malformed or names an unknown font.
troff::Measurement measure(const troff::Typesetter& setter, const view::Font& font,
                           std::string_view text, const troff::Style& style);

/// The glyph that a person means by `word`: a name, a character, or one escape such as `\(em`.
std::optional<view::Hit> find_glyph(const troff::Typesetter& setter, const view::Font& font,
                                    std::string_view word);

} // namespace ditfont::cli
