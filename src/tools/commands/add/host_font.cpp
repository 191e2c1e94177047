#include "commands/add/add.hpp"
#include "face/type1/type1.hpp"
#include "site/sources.hpp"

namespace ditfont::commands::add {

// dpost does not re-encode, and asks for a font by its troff name. So the outlines are followed by
// a copy of the font with our codes, and by a definition of that name.
std::string host_font(const NewFont& font, const fit::Imported& imported, std::string_view new_name,
                      const face::Progress& progress) {
    auto face = font.file.face;
    face.glyphs.clear();
    std::string codes;
    for (const auto& each : imported.coded_glyphs()) {
        const auto& glyph = font.file.face.glyphs[each.glyph];
        if (!contains(face.glyphs, glyph.name, &face::FaceGlyph::name))
            face.glyphs.push_back(glyph);
        codes += formatted("dup {} /{} put\n", each.code, glyph.name);
    }
    return formatted(
        "{0}/{1} findfont dup length dict begin\n"
        "{{1 index /FID ne {{def}} {{pop pop}} ifelse}} forall\n"
        "/Encoding 256 array 0 1 255 {{1 index exch /.notdef put}} for\n"
        "dup 32 /space put\n{2}def\n"
        "/FontName /{3} def\n"
        "currentdict end /{3} exch definefont pop\n"
        "{4}",
        font.file.type1.empty()
            ? face::type1::write_type1(face, face::type1::draw_type1(face, *font.file.outlines,
                                                                     font.file.path, progress))
            : font.file.type1,
        face.name, codes, new_name, site::host_definition(font.name, new_name));
}

} // namespace ditfont::commands::add
