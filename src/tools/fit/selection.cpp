#include "fit/selection.hpp"

#include "codeset/unicode.hpp"
#include "fit/names.hpp"
#include "model/font.hpp"
#include "names/characters.hpp"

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

// What ms, mom, me, mm, man and mdoc write where a document has plain quotes, a list or a footnote.
constexpr std::string_view signs_of_macros =
    "lq rq oq cq Bq bq Fo Fc fo fc la ra hy en em u2026 bu dg dd sc ps co rg tm de fm sd mu r! r?";

// troff asks by name, and another character's glyph may have that name.
std::set<const face::FaceGlyph*> glyphs_for(const DocumentGlyphs& document, const face::Face& face,
                                            std::vector<std::string>& lacking) {
    std::set<const face::FaceGlyph*> used;
    const Names names(face);
    const auto keep = [&](std::string_view name) {
        const auto index = names.glyph_named(name);
        if (index)
            used.insert(&face.glyphs[*index]);
        return index.has_value();
    };
    const auto use = [&](const std::string& name, const std::optional<std::string>& text) {
        if (!keep(name) && text)
            lacking.push_back(*text);
        if (text) // A title may be set in capitals.
            keep(codeset::groff_name_of(names::other_case(decode_utf8(*text).code),
                                        names::decompose));
    };
    for (const auto name : split_words(signs_of_macros))
        keep(name);
    for (const auto code : document.characters)
        use(codeset::groff_name_of(code, names::decompose), encode_utf8(code));
    for (const auto& name : document.names)
        use(codeset::resolve_groff_name(name, names::decompose), names::text_named(name));
    return used;
}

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

face::CharacterFilter characters_set_for(const CharacterRanges& ranges) {
    face::CharacterFilter wanted;
    wanted.add(' ');
    for (const auto& [first, last] : ranges)
        wanted.add(first, last);
    for (char code = '!'; code <= '~'; ++code)
        for (const auto other : wanted.has(code) ? names::characters_behind(code) : U"")
            if (other > '~')
                wanted.add(other);
    for (const auto& ligature : model::ligature_names)
        if (std::ranges::all_of(ligature.letters, [&](char c) { return wanted.has(c); }))
            wanted.add(codeset::character_named(ligature.glyph).value_or(0));
    return wanted;
}

} // namespace

face::CharacterFilter filter_for(const CharacterRanges& ranges) {
    auto more = ranges;
    more.insert(more.end(), {{'a', 'z'}, {U'\u03b1', U'\u03b1'}});
    return characters_set_for(more);
}

face::CharacterFilter filter_for(const view::Device& device) {
    const auto& charset = device.desc().charset;
    const auto* codeset = device.codeset();
    if ((codeset != nullptr && codeset->scheme() != codeset::Scheme::single_byte) ||
        std::ranges::any_of(charset, [](auto name) { return name.size() > 2 || !is_ascii(name); }))
        return {};
    auto wanted = filter_for(CharacterRanges{{' ', UINT8_MAX}});
    const auto want = [&](const std::optional<std::string>& text) {
        if (text)
            wanted.add(decode_utf8(*text).code);
    };
    for (int byte = 0x80; codeset != nullptr && byte <= UINT8_MAX; ++byte)
        want(codeset->to_utf8(single_byte(byte)));
    for (const auto name : charset) {
        want(names::text_named(name));
        want(names::text_named(names::groff_name_of_classic(name)));
    }
    for (const auto& [name, characters] : names::stand_ins())
        for (const auto code : characters)
            wanted.add(code);
    return wanted;
}

std::vector<std::string> keep_characters(face::Face& face, const CharacterRanges& ranges,
                                         const std::optional<DocumentGlyphs>& document) {
    std::vector<std::string> lacking;
    const auto used =
        document ? glyphs_for(*document, face, lacking) : std::set<const face::FaceGlyph*>{};
    const auto wanted = characters_set_for(ranges);
    face::keep_glyphs(face, [&](const face::FaceGlyph& glyph) {
        if (used.contains(&glyph))
            return true;
        const auto codes = characters_of(glyph);
        return codes.empty()
                   ? !face.tex && !glyph.mapped_names.empty()
                   : std::ranges::all_of(codes, [&](auto code) { return wanted.has(code); });
    });
    return lacking;
}

std::vector<std::string_view> character_set_names() {
    return mapped(character_sets, [](const auto& set) { return set.name; });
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
