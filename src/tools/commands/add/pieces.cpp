#include "commands/add/add.hpp"

#include "fit/selection.hpp"

namespace ditfont::commands::add {
namespace {

bool has_high_code(const model::Glyph& glyph) {
    return glyph.code > UINT8_MAX;
}

} // namespace

bool overfills_gropdf(const model::Font& font) {
    return std::cmp_greater(std::ranges::count_if(font.glyphs, has_high_code), most_for_gropdf);
}

std::vector<face::Face> pieces_of(const face::Face& face, const fit::Imported& whole) {
    constexpr std::size_t in_first = 140, in_others = 230;
    std::vector<std::size_t> places(face.glyphs.size()); // Each glyph's piece.
    std::size_t high = 0;
    for (std::size_t slot = 0; slot < whole.glyphs.size(); ++slot)
        if (has_high_code(whole.font.glyphs[slot]))
            places[whole.glyphs[slot]] = (high++ + in_others - in_first) / in_others;
    std::vector pieces(std::ranges::max(places) + 1, face);
    for (std::size_t number = 0; number < pieces.size(); ++number) {
        std::size_t index = 0;
        face::keep_glyphs(pieces[number], [&](const face::FaceGlyph& glyph) {
            return places[index++] == number || glyph.characters == U" ";
        });
    }
    return pieces;
}

std::string macros_for_pieces(const std::string& font, std::size_t count) {
    std::string others;
    for (std::size_t number = 1; number < count; ++number)
        others += ' ' + site::piece_name(font, number);
    return formatted(".\\\" {0} Before 1.24, gropdf needs the font {1} in pieces.\n"
                     ".if '\\*[.T]'pdf' .if (\\n[.x]=1)&(\\n[.y]<24) \\{{\\\n"
                     ".  fp \\n[.fp] {1} {2}\n"
                     ".  fspecial {1}{3}\n"
                     ".\\}}\n",
                     site::mark_of_add, font, site::piece_name(font, 0), others);
}

} // namespace ditfont::commands::add
