#include "commands/add/add.hpp"

namespace ditfont::commands::add {
namespace {

// The face's glyphs that have a high code, in the order of those.
std::vector<std::uint32_t> high_glyphs(const fit::Imported& whole) {
    std::vector<std::uint32_t> high;
    for (std::size_t slot = 0; slot < whole.glyphs.size(); ++slot)
        if (whole.font.glyphs[slot].code > UINT8_MAX &&
            (high.empty() || high.back() != whole.glyphs[slot]))
            high.push_back(whole.glyphs[slot]);
    return high;
}

// groff's macros can build many of these from other glyphs, and troff prefers that to a search of
// the later pieces.
bool may_have_fallback(const face::FaceGlyph& glyph) {
    constexpr auto ranges = std::to_array<std::pair<char32_t, char32_t>>(
        {{0x100, 0x17f}, {0x218, 0x21b}, {0x2c6, 0x2dc}, {0x3b1, 0x3c9}, {0x2000, 0x25ff}});
    return glyph.characters.size() == 1 && std::ranges::any_of(ranges, [&](const auto& range) {
               return glyph.characters[0] >= range.first && glyph.characters[0] <= range.second;
           });
}

} // namespace

bool overfills_gropdf(const fit::Imported& whole) {
    return high_glyphs(whole).size() > most_for_gropdf;
}

std::vector<face::Face> pieces_of(face::Face face, const fit::Imported& whole) {
    constexpr std::size_t in_first = 140, in_others = 230;
    const auto glyphs = std::exchange(face.glyphs, {});
    const auto pairs = std::exchange(face.pairs, {});
    std::vector<std::size_t> homes(glyphs.size()); // Each glyph's piece.
    auto high = high_glyphs(whole);
    std::ranges::stable_partition(
        high, [&](std::uint32_t index) { return may_have_fallback(glyphs[index]); });
    std::size_t count = 0;
    for (const auto index : high)
        homes[index] = (count++ + in_others - in_first) / in_others;

    std::vector pieces(std::ranges::max(homes) + 1, face);
    std::vector<std::uint32_t> places; // Each glyph's index in its piece.
    for (std::size_t i = 0; i < glyphs.size(); ++i) {
        places.push_back(pieces[homes[i]].glyphs.size());
        for (auto& piece : glyphs[i].characters == U" " ? std::span(pieces)
                                                        : std::span(pieces).subspan(homes[i], 1))
            piece.glyphs.push_back(glyphs[i]);
    }
    for (const auto& [left, right, amount] : pairs)
        if (homes[left] == homes[right])
            pieces[homes[left]].pairs.push_back({places[left], places[right], amount});
    return pieces;
}

// The macros look for the pieces, so the file stays the same as a text grows and styles are added.
std::string macros_for_pieces(const std::string& name) {
    return formatted(R"troff(.\" {0} Before 1.24, gropdf needs a large font in pieces.
.de ditfont-pieces
.  if F \\$1.0 \{{\
.    fp \\n[.fp] \\$1 \\$1.0
.    ds ditfont-list
.    nr ditfont-next 1
.    while F \\$1.\\n[ditfont-next] \{{\
.      as ditfont-list " \\$1.\\n[ditfont-next]
.      nr ditfont-next +1
.    \}}
.    fspecial \\$1 \\*[ditfont-list]
.  \}}
..
.if '\*[.T]'pdf' .if (\n[.x]=1)&(\n[.y]<24) \{{\
.  ditfont-pieces {1}
.  ditfont-pieces {1}R
.  ditfont-pieces {1}I
.  ditfont-pieces {1}B
.  ditfont-pieces {1}BI
.\}}
)troff",
                     site::mark_of_add, name);
}

} // namespace ditfont::commands::add
