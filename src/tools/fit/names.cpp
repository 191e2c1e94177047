#include "fit/names.hpp"

#include "codeset/unicode.hpp"
#include "names/characters.hpp"
#include "text.hpp"

#include <algorithm>
#include <tuple>

namespace ditfont::fit {
namespace {

bool is_private(char32_t code) {
    return code >= 0xe000 && code <= 0xf8ff;
}

// Adobe's list puts small capitals and bracket pieces in the private area. groff knows the pieces
// under the same names.
std::u32string meaning_of(const face::FaceGlyph& glyph) {
    if (glyph.characters.empty() || !is_private(glyph.characters[0]) ||
        glyph.name.starts_with("uni"))
        return glyph.characters;
    const auto piece = glyph.name.size() > 2 ? codeset::character_named(glyph.name) : std::nullopt;
    return piece ? std::u32string(1, *piece) : U"";
}

std::string name_in_groff(const std::u32string& characters) {
    if (characters.size() == 1)
        return codeset::groff_name_of(characters[0], names::decompose);
    std::string name;
    for (const auto character : characters)
        for (const auto code : codeset::decomposed(character, names::decompose))
            name += name.empty() ? codeset::unicode_name(code)
                                 : '_' + codeset::unicode_name(code).substr(1);
    return codeset::resolve_groff_name(name, names::decompose);
}

constexpr int last_priority = 2;

// Of two characters that decompose alike, the one that text is normalized to goes first.
int naming_priority(const std::u32string& characters, const std::string& name) {
    if (characters.size() != 1)
        return last_priority;
    const bool stays_whole = codeset::decomposed(characters[0], names::decompose) == characters;
    return stays_whole || names::text_named(name) == encode_utf8(characters[0]) ? 0 : 1;
}

bool look_alike(const face::FaceGlyph& a, const face::FaceGlyph& b) {
    return std::tie(a.advance, a.left, a.bottom, a.right, a.top) ==
           std::tie(b.advance, b.left, b.bottom, b.right, b.top);
}

std::set<std::uint32_t> withheld_glyphs(const face::Face& face) {
    const auto& glyphs = face.glyphs;
    const auto typed = std::ranges::find(glyphs, U"-", &face::FaceGlyph::characters);
    const bool has_bar = contains(glyphs, "radicalex", &face::FaceGlyph::name);
    std::set<std::uint32_t> withheld;
    for (std::uint32_t i = 0; i < glyphs.size(); ++i) {
        // The bar of a root comes from the special font, and meets only that font's sign.
        if (glyphs[i].characters == U"\u221a" && !has_bar)
            withheld.insert(i);
        // A word that is broken at U+2010 cannot be copied whole, unless we have named the glyph.
        if (glyphs[i].characters == U"\u2010" && typed != glyphs.end() &&
            (face.format != read::FaceFormat::sfnt || look_alike(glyphs[i], *typed)))
            withheld.insert(i);
    }
    return withheld;
}

} // namespace

Names::Names(const face::Face& face)
    : names_(face.glyphs.size()), withheld_(withheld_glyphs(face)) {
    struct Waiting {
        int priority;
        std::uint32_t glyph;
        std::u32string characters;
        std::string name; // In groff.
    };
    glyphs_.reserve(2 * face.glyphs.size());
    std::vector<Waiting> waiting;
    waiting.reserve(face.glyphs.size());
    for (std::uint32_t i = 0; i < face.glyphs.size(); ++i) {
        const auto& glyph = face.glyphs[i];
        if (glyph.name.empty() && !face.tex) // No driver could ask for it.
            continue;
        for (const auto& name : glyph.mapped_names)
            give(i, name);
        if (glyph.name == "radicalex" || glyph.name == "arrowvertex")
            give(i, glyph.name);
        else if (auto characters = meaning_of(glyph); !characters.empty() && !is_withheld(i)) {
            auto name = name_in_groff(characters);
            waiting.push_back(
                {naming_priority(characters, name), i, std::move(characters), std::move(name)});
        }
    }
    std::vector<std::pair<char32_t, std::uint32_t>> by_character;
    by_character.reserve(waiting.size());
    for (int now = 0; now <= last_priority; ++now)
        for (const auto& [priority, glyph, characters, name] : waiting) {
            if (priority != now)
                continue;
            name_by_characters(glyph, characters, name);
            if (characters.size() == 1)
                by_character.emplace_back(characters[0], glyph);
        }
    for (const auto& [name, characters] : names::stand_ins())
        for (const auto character : characters)
            if (const auto found = std::ranges::find_if(
                    by_character, [&](const auto& entry) { return entry.first == character; });
                found != by_character.end())
                give(found->second, name);
    if (!face.tex) {
        name_greek_by_number();
        name_root();
    }
}

// From groff 1.24, a Greek letter in the input no longer means `*a` and its like.
void Names::name_greek_by_number() {
    for (const auto& [name, code] : codeset::named_characters())
        if (const auto glyph = codeset::is_named_greek(code) ? glyph_named(name) : std::nullopt)
            give(*glyph, codeset::unicode_name(code));
}

// eqn joins `sqrt` to the bar `sqrtex`, which fits only the root of its own font.
void Names::name_root() {
    const auto root = glyph_named("sr");
    const auto bar = glyph_named("radicalex");
    if (root && bar) {
        give(*root, "sqrt");
        give(*bar, "sqrtex");
    }
}

void Names::name_by_characters(std::uint32_t glyph, const std::u32string& characters,
                               const std::string& name) {
    const auto first = characters[0];
    if (characters == U" ") {
        give(glyph, "space");
        return;
    }
    if (characters.size() == 1 && (first < ' ' || (first >= 0x7f && first < 0xa0)))
        return;
    if (characters.size() == 1 && first < 0x7f &&
        std::u32string_view(U"'`^~").find(first) == std::u32string_view::npos)
        give(glyph, encode_utf8(first));
    if (!name.empty())
        give(glyph, name);
    if (characters.size() == 1)
        for (const auto& entry : names::names_of_character(first))
            give(glyph, std::string(entry.name));
}

void Names::give(std::uint32_t glyph, const std::string& name) {
    if (auto& names = names_[glyph]; glyphs_.emplace(name, glyph).second)
        names.insert(name.size() == 1 && (names.empty() || names[0].size() != 1) ? names.begin()
                                                                                 : names.end(),
                     name);
}

std::optional<std::uint32_t> Names::glyph_named(std::string_view name) const {
    const auto found = glyphs_.find(std::string(name));
    return found != glyphs_.end() ? std::optional(found->second) : std::nullopt;
}

} // namespace ditfont::fit
