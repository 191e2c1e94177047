// Which character a glyph's name stands for, and which names a character has.
//
// groff's names are the library's (codeset/unicode.hpp). This adds those that only classic devices
// have, and Unicode's canonical forms, which are utf8proc's.
#pragma once

#include "codeset/groff_names.hpp"
#include "codeset/unicode.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace ditfont::names {

/// As in groff, Hangul syllables stay whole. Null in a build without utf8proc.
extern const codeset::Decomposer decompose;

/// What a glyph's name stands for, composed, in UTF-8: `u0438_0306` is й.
std::optional<std::string> text_named(std::string_view name);

/// A letter's capital, or a capital's small letter. Any other stays as it is, as do all in a build
/// without utf8proc.
char32_t other_case(char32_t code);

/// For a notice: `©` is `(c)`, a letter loses its accents, and a line end is a blank. A byte that
/// is not UTF-8 counts as Latin-1, as in a Type 1 font.
std::string ascii_spelling(std::string_view text);

/// groff's name for the glyph that a classic device calls `name`; `name` itself for most.
std::string_view groff_name_of_classic(std::string_view name);
/// The names that the glyph of a character gets in a font for groff.
std::span<const codeset::NamedCharacter> names_of_character(char32_t code);

/// groff complains of these bytes in any file, and drops them.
constexpr bool is_invalid_in_groff(char c) {
    const auto byte = static_cast<unsigned char>(c);
    return byte == 0 || byte == '\v' || (byte >= '\r' && byte < ' ') ||
           (byte >= 0x80 && byte < 0xa0);
}

/// A name, and the characters that may print for it in a face that lacks its own, the best first.
using StandIn = std::pair<const char*, std::u32string_view>;
std::span<const StandIn> stand_ins();
/// The other characters whose glyphs troff sets for one of ASCII, such as the quote for `'`.
std::u32string characters_behind(char code);

} // namespace ditfont::names
