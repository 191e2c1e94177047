// The width of text that a person typed, as troff's \w gives it.
//
// The text is in the locale's encoding, and a device's glyphs are named in its own code set. These
// functions decode and parse the text; the rules that give it a width are in troff/.
#pragma once

#include "codeset/scheme.hpp"
#include "troff/run.hpp"
#include "troff/troff.hpp"

#include <string_view>
#include <vector>

namespace ditfont::cli {

/// Throws Error if `text` is malformed or names an unknown font.
troff::Measurement measure(const troff::Typesetter& setter, const view::Font& font,
                           std::string_view text, const troff::Style& style);

/// The glyph that a person means by `word`: a name, a character, or one escape such as `\(em`.
std::optional<view::Hit> find_glyph(const troff::Typesetter& setter, const view::Font& font,
                                    std::string_view word);

// A run of troff's input text, as between the quotes of \w.

/// The items point into `text`, whose bytes group as `scheme` says. Throws Error.
std::vector<troff::TextItem> parse_text(std::string_view text, codeset::Scheme scheme);

} // namespace ditfont::cli
