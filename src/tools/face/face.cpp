#include "face/face.hpp"

#include <algorithm>

namespace ditfont::face {

void keep_glyphs(Face& face, const std::function<bool(const FaceGlyph&)>& stays) {
    std::vector<std::optional<std::uint32_t>> places(face.glyphs.size());
    std::vector<FaceGlyph> kept;
    for (std::size_t i = 0; i < places.size(); ++i) {
        if (stays(face.glyphs[i])) {
            places[i] = kept.size();
            kept.push_back(std::move(face.glyphs[i]));
        }
    }
    face.glyphs = std::move(kept);
    std::erase_if(face.pairs,
                  [&](const auto& pair) { return !places[pair.left] || !places[pair.right]; });
    for (auto& pair : face.pairs)
        pair = {*places[pair.left], *places[pair.right], pair.amount};
}

namespace {

enum class Alphabet { rare, signs, latin, vietnamese, greek, cyrillic, other };

struct Stretch {
    char32_t first, last;
    Alphabet alphabet;
    int rarity = 1;
};

// The first that holds a character counts.
constexpr auto stretches = std::to_array<Stretch>({
    {'a', 'z', Alphabet::latin, 0},         {'A', 'Z', Alphabet::latin, 0},
    {'!', '~', Alphabet::signs, 0},         {0xa1, 0xbf, Alphabet::signs},
    {0xd7, 0xd7, Alphabet::signs},          {0xf7, 0xf7, Alphabet::signs},
    {0xc0, 0x17f, Alphabet::latin},         {0x1a0, 0x1a1, Alphabet::vietnamese},
    {0x1af, 0x1b0, Alphabet::vietnamese},   {0x218, 0x21b, Alphabet::latin},
    {0x391, 0x3c9, Alphabet::greek, 0},     {0x386, 0x3ce, Alphabet::greek},
    {0x410, 0x44f, Alphabet::cyrillic, 0},  {0x400, 0x45f, Alphabet::cyrillic},
    {0x490, 0x491, Alphabet::cyrillic},     {0x530, 0x13ff, Alphabet::other},
    {0x1ea0, 0x1ef9, Alphabet::vietnamese}, {0x2010, 0x201e, Alphabet::signs, 0},
    {0x2020, 0x2026, Alphabet::signs},      {0x2039, 0x203a, Alphabet::signs},
    {0x20ac, 0x20ac, Alphabet::signs},      {0x2122, 0x2122, Alphabet::signs},
    {0x2212, 0x2212, Alphabet::signs},      {0x3000, 0x30ff, Alphabet::other},
    {0xfb00, 0xfb04, Alphabet::latin, 0},   {0xff01, 0xff65, Alphabet::other},
});

Stretch stretch_of(char32_t code) {
    const auto* found = std::ranges::find_if(stretches, [code](const Stretch& stretch) {
        return code >= stretch.first && code <= stretch.last;
    });
    return found != stretches.end() ? *found : Stretch{code, code, Alphabet::rare, 2};
}

// A Vietnamese vowel with its tone meets ASCII, a crossed d, and the two vowels with a horn.
bool meets_vietnamese(char32_t code) {
    return code <= '~' || code == 0x110 || code == 0x111 ||
           (code < 0x200 && stretch_of(code).alphabet == Alphabet::vietnamese);
}

} // namespace

int rarity_of(char32_t code) {
    return stretch_of(code).rarity;
}

bool is_commonly_typed(char32_t code) {
    constexpr std::u32string_view rare_signs = U"\u2010\u2011\u2012\u2015\u2016\u2017\u201b\u03a2";
    const auto stretch = stretch_of(code);
    return code < 0xfb00 && rare_signs.find(code) == std::u32string_view::npos &&
           (stretch.rarity == 0 || (stretch.alphabet == Alphabet::latin && code <= 0xff));
}

bool is_everyday_pair(char32_t left, char32_t right) {
    const auto first = stretch_of(left).alphabet;
    const auto second = stretch_of(right).alphabet;
    if (first == Alphabet::vietnamese || second == Alphabet::vietnamese)
        return (first == Alphabet::vietnamese && meets_vietnamese(right)) ||
               (second == Alphabet::vietnamese && meets_vietnamese(left));
    return first != Alphabet::rare && second != Alphabet::rare &&
           (first == second || first == Alphabet::signs || second == Alphabet::signs);
}

} // namespace ditfont::face
