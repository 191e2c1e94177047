#include "fit/names.hpp"

#include "codeset/unicode.hpp"
#include "names/normal_forms.hpp"
#include "text.hpp"

#include <algorithm>
#include <unordered_map>

namespace ditfont::fit {
namespace {

// Each takes the first of these characters that the face has. In troff, ` and ' are quotes, and ^
// and ~ are accents. Adobe's list reads Delta and mu as signs, and older fonts have nothing else.
constexpr auto stand_ins =
    std::to_array<std::pair<const char*, std::u32string_view>>({{"'", U"\u2019'"},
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

constexpr int last_turn = 2;

// Of two characters that decompose alike, the one that text is normalized to goes first.
int turn_of(const std::u32string& characters, const std::string& name) {
    if (characters.size() != 1)
        return last_turn;
    const bool stays_whole = codeset::decomposed(characters[0], names::decompose) == characters;
    return stays_whole || names::text_named(name) == encode_utf8(characters[0]) ? 0 : 1;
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

} // namespace

std::u32string characters_behind(char code) {
    std::u32string characters = code == '-' ? U"\u2212" : U""; // For `\-`.
    for (const auto& [name, candidates] : stand_ins)
        if (name == single_byte(code))
            characters += candidates;
    return characters;
}

Names::Names(const face::Face& face) : names_(face.glyphs.size()) {
    struct Waiting {
        int turn;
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
        else if (auto characters = meaning_of(glyph); !characters.empty()) {
            auto name = name_in_groff(characters);
            waiting.push_back(
                {turn_of(characters, name), i, std::move(characters), std::move(name)});
        }
    }
    std::vector<std::pair<char32_t, std::uint32_t>> by_character;
    by_character.reserve(waiting.size());
    for (int now = 0; now <= last_turn; ++now)
        for (const auto& [turn, glyph, characters, name] : waiting) {
            if (turn != now)
                continue;
            name_by_characters(glyph, characters, name);
            if (characters.size() == 1)
                by_character.emplace_back(characters[0], glyph);
        }
    for (const auto& [name, characters] : stand_ins)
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
        for (const auto& entry : names_of_character(first))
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
