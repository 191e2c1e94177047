#include "fit/selection.hpp"

#include "text.hpp"

#include <algorithm>
#include <array>

namespace ditfont::fit {
namespace {

struct NamedSet {
    std::string_view name, list;
};

// An alphabet comes with the digits and signs that its text needs.
constexpr auto character_sets = std::to_array<NamedSet>({
    {"ascii", "20-7E"},
    {"latin1", "20-7E,A0-FF"},
    {"punctuation", "20-40,5B-60,7B-7E,A0-BF,D7,F7,2010-205E,20A0-20BF,2116,2122,2212"},
    {"latin", "punctuation,20-24F,259,2BB-2BC,2C6-2DD,1E00-1EFF,FB00-FB06"},
    {"greek", "punctuation,370-3FF,1F00-1FFF"},
    {"cyrillic", "punctuation,2BC,400-52F"},
    {"kana", "punctuation,3000-30FF,FF01-FF9F"},
    {"han", "punctuation,3000-303F,3400-4DBF,4E00-9FFF,F900-FAFF,FF01-FF60"},
    {"hangul", "punctuation,3000-303F,3130-318F,AC00-D7A3"},
    {"math", "punctuation,391-3F5,2070-209F,2100-214F,2190-23FF,27C0-27FF"},
});

std::optional<char32_t> code_point(std::string_view text) {
    for (const std::string_view prefix : {"U+", "u+", "U", "u", "0x", "0X"})
        if (text.starts_with(prefix))
            text.remove_prefix(prefix.size());
    const auto code = to_integer(text, 16);
    return code && *code >= 0 && *code <= 0x10ffff ? std::optional<char32_t>(*code) : std::nullopt;
}

} // namespace

std::vector<std::string_view> character_set_names() {
    return mapped(character_sets, [&](const auto& set) { return set.name; });
}

std::optional<CharacterRanges> parse_character_ranges(std::string_view text) {
    std::string list(text);
    std::ranges::replace(list, ',', ' ');
    CharacterRanges ranges;
    for (const auto item : split_words(list)) {
        if (const auto* set = std::ranges::find(character_sets, lower_case(item), &NamedSet::name);
            set != character_sets.end()) {
            std::ranges::copy(parse_character_ranges(set->list).value_or(CharacterRanges{}),
                              std::back_inserter(ranges));
            continue;
        }
        const auto mark = item.find_first_of("-.");
        const auto first = code_point(item.substr(0, mark));
        const auto last =
            mark == std::string_view::npos
                ? first
                : code_point(item.substr(mark + (item.substr(mark).starts_with("..") ? 2 : 1)));
        if (!first || !last || *last < *first)
            return std::nullopt;
        ranges.emplace_back(*first, *last);
    }
    return ranges.empty() ? std::nullopt : std::optional(ranges);
}

} // namespace ditfont::fit
