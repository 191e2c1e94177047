#include "fit/selection.hpp"

#include "codeset/unicode.hpp"
#include "fit/names.hpp"
#include "model/font.hpp"
#include "names/characters.hpp"
#include "text.hpp"

#include <algorithm>

namespace ditfont::fit {
namespace {

// A TFM's glyph has no character until it has a name.
std::u32string characters_of(const face::FaceGlyph& glyph) {
    if (!glyph.characters.empty() || glyph.mapped_names.empty())
        return glyph.characters;
    const auto code = codeset::character_named(glyph.mapped_names[0]);
    return code ? std::u32string(1, *code) : U"";
}

// troff asks by name, and another character's glyph may have that name.
std::set<const face::FaceGlyph*> glyphs_for(const DocumentGlyphs& document, const face::Face& face,
                                            std::vector<std::string>& lacking) {
    std::set<const face::FaceGlyph*> used;
    if (document.characters.empty() && document.names.empty())
        return used;
    const Names names(face);
    const auto use = [&](const std::string& name, const std::optional<std::string>& text) {
        if (const auto index = names.glyph_named(name))
            used.insert(&face.glyphs[*index]);
        else if (text)
            lacking.push_back(*text);
    };
    for (const auto code : document.characters)
        use(codeset::groff_name_of(code, names::decompose), encode_utf8(code));
    for (const auto& name : document.names)
        use(codeset::resolve_groff_name(name, names::decompose), names::text_named(name));
    return used;
}

} // namespace

std::vector<std::string> keep_characters(face::Face& face, const CharacterRanges& ranges,
                                         const DocumentGlyphs& document) {
    std::vector<std::string> lacking;
    const auto used = glyphs_for(document, face, lacking);
    std::vector<bool> wanted(0x110000);
    wanted[' '] = true;
    for (const auto& [first, last] : ranges)
        std::fill(wanted.begin() + first, wanted.begin() + last + 1, true);
    for (char code = '!'; code <= '~'; ++code)
        for (const auto other : wanted[code] ? names::characters_behind(code) : U"")
            wanted[other] = wanted[other] || other > '~';
    for (const auto& ligature : model::ligature_names)
        if (std::ranges::all_of(ligature.letters, [&](char c) -> bool { return wanted[c]; }))
            wanted[codeset::character_named(ligature.glyph).value_or(0)] = true;
    face::keep_glyphs(face, [&](const face::FaceGlyph& glyph) {
        if (used.contains(&glyph))
            return true;
        const auto codes = characters_of(glyph);
        return codes.empty()
                   ? !face.tex && !glyph.mapped_names.empty()
                   : std::ranges::all_of(codes, [&](auto code) -> bool { return wanted[code]; });
    });
    return lacking;
}

} // namespace ditfont::fit
