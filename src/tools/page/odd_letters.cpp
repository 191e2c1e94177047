#include "page/odd_letters.hpp"

#include "model/source_lines.hpp"

namespace ditfont::page {

bool has_odd_letters(const view::Font& font) {
    const auto width = [&](char letter) {
        const auto hit = font.find(single_byte(letter));
        return hit ? hit->width : 0;
    };
    const auto i = width('i'), l = width('l'), m = width('m'), n = width('n');
    const bool is_monospaced = std::ranges::all_of(std::string_view("ilmAMW"), [&](char letter) {
        return width(letter) == n || width(letter) == 0;
    });
    return std::min({i, l, m, n}) > 0 && !is_monospaced && (std::max(i, l) >= n || n >= m);
}

std::map<char, std::string> remarked_letters(std::string_view source) {
    // In Unicode's order, which has the final sigma after rho.
    const auto greek =
        split_words("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda "
                    "mu nu xi omicron pi rho - sigma tau upsilon phi chi psi omega");
    constexpr std::size_t fields = 4;
    std::map<char, std::string> letters;
    while (const auto line = model::take_source_line(source)) {
        const auto name = line->words[0];
        if (name.size() != 1 || !is_letter(name[0]) || line->words.size() <= fields)
            continue;
        const auto found = std::ranges::find(greek, lower_case(line->words.back()));
        const char32_t alpha = to_lower(name[0]) == name[0] ? U'α' : U'Α';
        if (found != greek.end() && *found != "-")
            letters[name[0]] = encode_utf8(alpha + static_cast<char32_t>(found - greek.begin()));
    }
    return letters;
}

} // namespace ditfont::page
