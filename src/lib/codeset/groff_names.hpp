// The name under which groff looks for a Unicode character.
//
// groff decomposes the character, and then takes its own name for the result if it has one. Only
// that name is looked up: U+00E9 is `'e`, U+0439 is `u0438_0306`, and U+2126 is `*W`.
#pragma once

#include <string>
#include <string_view>

namespace ditfont::codeset {

/// Gives a character's canonical decomposition, or else the character.
using Decomposer = std::u32string (*)(char32_t code);

/// Without a Decomposer, a character stays whole.
std::u32string decomposed(char32_t code, Decomposer decompose);

/// Without a decomposer, only the compositions in named_characters() are known. For a letter or a
/// digit of ASCII the name is empty, since groff finds no glyph for `\[u0041]`.
std::string groff_name_of(char32_t code, Decomposer decompose);

/// True in the range of the Greek letters that have names such as `*a`.
constexpr bool is_named_greek(char32_t code) {
    return code >= 0x391 && code <= 0x3f5;
}

/// What groff makes of the name in `\[name]`. It changes only names such as `u00E9` and
/// `u0065_0301`.
std::string resolve_groff_name(std::string_view name, Decomposer decompose);

} // namespace ditfont::codeset
