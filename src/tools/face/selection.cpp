#include "face/selection.hpp"

#include "codeset/unicode.hpp"
#include "face/names.hpp"
#include "model/font.hpp"
#include "model/text.hpp"

#include <algorithm>

namespace ditfont::import {
namespace {

std::optional<char32_t> code_point(std::string_view text) {
    for (const std::string_view prefix : {"U+", "u+", "U", "u", "0x", "0X"})
        if (text.starts_with(prefix))
            text.remove_prefix(prefix.size());
    const auto code = to_integer(text, 16);
    return code && *code >= 0 && *code <= 0x10ffff ? std::optional<char32_t>(*code) : std::nullopt;
}

// A TFM's glyph has no character until it has a name.
std::u32string characters_of(const model::FaceGlyph& glyph) {
    if (!glyph.characters.empty() || glyph.mapped_names.empty())
        return glyph.characters;
    const auto code = character_named(glyph.mapped_names[0]);
    return code ? std::u32string(1, *code) : U"";
}

} // namespace

std::optional<CharacterRanges> parse_character_ranges(std::string_view text) {
    std::string list(text);
    std::ranges::replace(list, ',', ' ');
    CharacterRanges ranges;
    for (const auto item : split_words(list)) {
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

void keep_characters(model::Face& face, const CharacterRanges& ranges) {
    std::vector<bool> wanted(0x110000);
    wanted[' '] = true;
    for (const auto& [first, last] : ranges)
        std::fill(wanted.begin() + first, wanted.begin() + last + 1, true);
    for (char code = '!'; code <= '~'; ++code)
        for (const auto other : wanted[code] ? characters_behind(code) : U"")
            wanted[other] = wanted[other] || other > '~';
    for (const auto& ligature : model::ligature_names)
        if (std::ranges::all_of(ligature.letters, [&](char c) -> bool { return wanted[c]; }))
            wanted[character_named(ligature.glyph).value_or(0)] = true;
    keep_glyphs(face, [&](const model::FaceGlyph& glyph) {
        const auto codes = characters_of(glyph);
        return codes.empty()
                   ? !face.tex && !glyph.mapped_names.empty()
                   : std::ranges::all_of(codes, [&](auto code) -> bool { return wanted[code]; });
    });
}

void keep_glyphs(model::Face& face, const std::function<bool(const model::FaceGlyph&)>& stays) {
    std::vector<std::optional<std::uint32_t>> places(face.glyphs.size());
    std::vector<model::FaceGlyph> kept;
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

} // namespace ditfont::import
