#include "names/characters.hpp"

#include "text.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <vector>

#if HAS_UTF8PROC
#include <utf8proc.h>
#endif

namespace ditfont::names {

#if HAS_UTF8PROC
namespace {

std::u32string canonical_parts(char32_t code) {
    const bool is_hangul = code >= 0xac00 && code <= 0xd7a3;
    std::array<utf8proc_int32_t, 8> parts{};
    const auto count =
        is_hangul ? 0
                  : utf8proc_decompose_char(static_cast<utf8proc_int32_t>(code), parts.data(),
                                            parts.size(), UTF8PROC_DECOMPOSE, nullptr);
    if (count < 1 || count > std::ssize(parts))
        return {code};
    return {parts.begin(), parts.begin() + count};
}

std::u32string composed(const std::u32string& sequence) {
    std::vector<utf8proc_int32_t> codes(sequence.begin(), sequence.end());
    const auto count = utf8proc_normalize_utf32(
        codes.data(), std::ssize(codes),
        static_cast<utf8proc_option_t>(UTF8PROC_COMPOSE | UTF8PROC_STABLE));
    return count < 1 ? sequence : std::u32string(codes.begin(), codes.begin() + count);
}

} // namespace

const codeset::Decomposer decompose = canonical_parts;
#else
const codeset::Decomposer decompose = nullptr;
#endif

std::optional<std::string> text_named(std::string_view name) {
    if (name == "\\|" || name == "\\^")
        return " ";
    name = groff_name_of_classic(name);
    auto sequence = codeset::code_points_of(name);
    if (sequence.size() < 2) {
        const auto code = codeset::character_named(name);
        return code ? std::optional(encode_utf8(*code)) : std::nullopt;
    }
#if HAS_UTF8PROC
    sequence = composed(sequence);
#endif
    std::string text;
    for (const auto code : sequence)
        text += encode_utf8(code);
    return text;
}

char32_t other_case(char32_t code) {
#if HAS_UTF8PROC
    const auto own = static_cast<utf8proc_int32_t>(code);
    const auto upper = utf8proc_toupper(own);
    return static_cast<char32_t>(upper != own ? upper : utf8proc_tolower(own));
#else
    return code;
#endif
}

std::string ascii_spelling(std::string_view text) {
    static const std::map<char32_t, std::string_view> signs{
        {U'\u00a0', " "}, {U'©', "(c)"}, {U'®', "(R)"}, {U'™', "(TM)"}, {U'‘', "'"}, {U'’', "'"},
        {U'“', "\""},     {U'”', "\""},  {U'„', "\""},  {U'–', "-"},    {U'—', "-"}, {U'ß', "ss"},
        {U'æ', "ae"},     {U'Æ', "AE"},  {U'ø', "o"},   {U'Ø', "O"},    {U'ł', "l"}, {U'Ł', "L"}};
    std::string spelt;
    while (!text.empty()) {
        const auto [decoded, length] = decode_utf8(text);
        const char32_t code = length != 0 ? decoded : byte_of(text[0]);
        text.remove_prefix(std::max<std::size_t>(length, 1));
        const auto base = codeset::decomposed(code, decompose).at(0);
        if (const auto sign = signs.find(code); sign != signs.end())
            spelt += sign->second;
        else if (base >= ' ' && base <= '~')
            spelt += static_cast<char>(base);
        else if (const char other = code < 0xa0 ? ' ' : '?'; !spelt.ends_with(other))
            spelt += other;
    }
    return spelt;
}

std::string_view groff_name_of_classic(std::string_view name) {
    static const std::map<std::string_view, std::string_view> others{
        {"\\'", "aa"}, {"\\`", "ga"}, {"\\_", "ul"}, {"\\e", "rs"},   {"``", "lq"},
        {"''", "rq"},  {"^", "ha"},   {"~", "ti"},   {"bx", "u25A0"}, {"ob", "ci"}};
    const auto other = others.find(name);
    return other != others.end() ? other->second : name;
}

std::span<const codeset::NamedCharacter> names_of_character(char32_t code) {
    static const auto by_code = [] {
        std::vector<codeset::NamedCharacter> all;
        for (const auto& entry : codeset::named_characters())
            if (const auto name = entry.name;
                name != "a^" && name != "a~" && name != "<<" && name != ">>" && name != "sqrt")
                all.push_back(entry);
        std::ranges::stable_sort(all, {}, &codeset::NamedCharacter::code);
        return all;
    }();
    return std::ranges::equal_range(by_code, code, {}, &codeset::NamedCharacter::code);
}

std::span<const StandIn> stand_ins() {
    // In troff, ` and ' are quotes, and ^
    // and ~ are accents. Adobe's list reads Delta and mu as signs, and older fonts have nothing
    // else.
    static constexpr auto all = std::to_array<StandIn>({{"'", U"\u2019'"},
                                                        {"`", U"\u2018`"},
                                                        {"^", U"\u02c6^"},
                                                        {"~", U"\u02dc~"},
                                                        {"a^", U"\u02c6"},
                                                        {"a~", U"\u02dc"},
                                                        {"-", U"\u2010"},
                                                        {"hy", U"-"},
                                                        {"\\-", U"-"},
                                                        {"*D", U"\u2206"},
                                                        {"*m", U"\u00b5"},
                                                        {"mc", U"\u03bc"},
                                                        {"*f", U"\u03c6"},
                                                        {"la", U"\u2329"},
                                                        {"ra", U"\u232a"},
                                                        {"-D", U"\u0110"}});
    return all;
}

std::u32string characters_behind(char code) {
    std::u32string characters = code == '-' ? U"\u2212" : U""; // For `\-`.
    for (const auto& [name, candidates] : stand_ins())
        if (name == single_byte(code))
            characters += candidates;
    return characters;
}

} // namespace ditfont::names
