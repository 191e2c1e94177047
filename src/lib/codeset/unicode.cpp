#include "codeset/unicode.hpp"

#include "text.hpp"

#include <algorithm>

namespace ditfont::codeset {
namespace {

// Four to six upper-case hexadecimal digits, with no needless zero.
std::optional<char32_t> code_point(std::string_view digits) {
    if (digits.size() < 4 || digits.size() > 6 || (digits.size() > 4 && digits[0] == '0') ||
        digits.find_first_not_of("0123456789ABCDEF") != std::string_view::npos)
        return std::nullopt;
    const auto code = static_cast<char32_t>(to_integer(digits, 16).value_or(0));
    if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff))
        return std::nullopt;
    return code;
}

// Calls `visit` with each code point of a name such as `u0065_0301`. False for any other name.
template <class Visit>
bool for_each_code_point(std::string_view name, Visit visit) {
    if (!name.starts_with('u'))
        return false;
    while (!name.empty()) {
        const auto digits = name.substr(1, name.find('_', 1) - 1);
        const auto code = code_point(digits);
        if (!code)
            return false;
        visit(*code);
        name.remove_prefix(1 + digits.size());
    }
    return true;
}

} // namespace

std::optional<char32_t> character_named(std::string_view name) noexcept {
    if (name.size() == 1)
        return byte_of(name[0]);
    const auto table = named_characters();
    const auto entry = std::ranges::lower_bound(table, name, {}, &NamedCharacter::name);
    if (entry != table.end() && entry->name == name)
        return entry->code;
    std::optional<char32_t> base;
    return for_each_code_point(name, [&](char32_t code) { base = base.value_or(code); })
               ? base
               : std::nullopt;
}

std::optional<char32_t> code_point_named(std::string_view name) noexcept {
    return name.starts_with('u') ? code_point(name.substr(1)) : std::nullopt;
}

std::u32string code_points_of(std::string_view name) {
    std::u32string codes;
    return for_each_code_point(name, [&](char32_t code) { codes += code; }) ? codes : U"";
}

std::string unicode_name(char32_t code) {
    // A font asks this for each glyph, and formatted() is slower.
    std::string name = "u";
    for (int shift = 28; shift >= 0; shift -= 4)
        if (shift < 16 || code >> shift != 0)
            name += "0123456789ABCDEF"[code >> shift & 0xf];
    return name;
}

} // namespace ditfont::codeset
