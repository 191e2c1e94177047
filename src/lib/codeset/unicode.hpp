// troff's glyph names and Unicode.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace ditfont::codeset {

struct NamedCharacter {
    std::string_view name;
    char32_t code;
};

/// The names that groff knows, in the order of their bytes.
std::span<const NamedCharacter> named_characters();

/// The character that a name stands for: one byte, a name such as `em`, or `u2014`. For a composite
/// (`u0041_0301`) that has no character of its own here, its base.
std::optional<char32_t> character_named(std::string_view name) noexcept;

/// The code point in a name such as `u4E00`. Nothing for a composite, or any other name.
std::optional<char32_t> code_point_named(std::string_view name) noexcept;

/// The code points in a name such as `u00E9` or `u0065_0301`. Empty for any other name.
std::u32string code_points_of(std::string_view name);

/// groff's name for a code point, such as `u00E9`.
std::string unicode_name(char32_t code);

/// On a `unicode` device, the width that groff gives each terminal cell of an unlisted glyph.
constexpr int cell_width = 24;

/// The cells that a character takes on a terminal, as groff counts them: 1 or 2.
int terminal_cells(char32_t code) noexcept;

} // namespace ditfont::codeset
