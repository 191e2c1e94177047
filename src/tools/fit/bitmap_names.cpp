#include "fit/bitmap_names.hpp"

#include "io/file.hpp"
#include "message/messages.hpp"
#include "model/font.hpp"
#include "text.hpp"
#include "troff/choice.hpp"

#include <algorithm>

namespace ditfont::fit {
namespace {

using face::bitmap::Glyph;

// The font's codes from `least` on that are characters of the code set, each with that name.
names::Numbering characters_of(const face::bitmap::Font& font, const codeset::Codeset* codeset,
                               std::uint32_t least) {
    names::Numbering numbering;
    if (codeset == nullptr)
        return numbering;
    for (const auto& [code, glyph] : font.glyphs)
        if (auto name = names::character_of(code, codeset);
            name && static_cast<std::uint32_t>(code) >= least)
            numbering[code] = {std::move(*name)};
    return numbering;
}

constexpr std::uint32_t beyond_ascii = 0x80, beyond_one_byte = 0x100;

// `numbering`, with the code set's names for the codes from `least` on that it lacks.
names::Numbering with_characters(names::Numbering numbering, const face::bitmap::Font& font,
                                 const codeset::Codeset* codeset,
                                 std::uint32_t least = beyond_ascii) {
    numbering.merge(characters_of(font, codeset, least));
    return numbering;
}

// For a font that is encoded in the code set. ASCII's characters keep their usual aliases.
names::Numbering numbering_by_codeset(const face::bitmap::Font& font,
                                      const codeset::Codeset* codeset) {
    auto numbering = characters_of(font, codeset, 0);
    for (const auto& [code, names] : names::tex_text())
        if (const auto own = numbering.find(code);
            own != numbering.end() && contains(names, own->second[0]))
            own->second = names;
    return numbering;
}

// The first and last columns that have ink.
std::pair<int, int> inked_columns(const Glyph& glyph) {
    std::pair columns(glyph.width, 0);
    for (int y = 0; y < glyph.height; ++y)
        for (int x = 0; x < glyph.width; ++x)
            if (glyph.is_black(x, y))
                columns = {std::min(columns.first, x), std::max(columns.second, x)};
    return columns;
}

// The share of a letter's ink that lies on or near the ligature's, when moved right by `shift`.
double share_within(const Glyph& letter, const Glyph& ligature, int shift) {
    const auto reach = static_cast<int>(std::clamp<std::int64_t>(letter.up / 16, 1, 8));
    const auto is_near_ink = [&](std::int64_t x, std::int64_t y) {
        for (auto row = std::max<std::int64_t>(y - reach, 0);
             row <= y + reach && row < ligature.height; ++row)
            for (auto column = std::max<std::int64_t>(x - reach, 0);
                 column <= x + reach && column < ligature.width; ++column)
                if (ligature.is_black(static_cast<int>(column), static_cast<int>(row)))
                    return true;
        return false;
    };
    double all = 0;
    double near = 0;
    const int step =
        std::max(letter.width, letter.height) / 128 + 1; // A sample does for a large one.
    for (int y = 0; y < letter.height; y += step) {
        for (int x = 0; x < letter.width; x += step) {
            if (letter.is_black(x, y)) {
                ++all;
                near += is_near_ink(x + shift, y - letter.up + ligature.up) ? 1 : 0;
            }
        }
    }
    return all != 0 ? near / all : 0;
}

// True if the glyphs that a numbering takes for ligatures are not their letters. A ligature is no
// wider than those, and shows the first at its left and the last at its right. The bounds tell
// apart all of Berkeley's fonts.
bool has_false_ligatures(const face::bitmap::Font& font, const std::string& path,
                         const names::Numbering& numbering) {
    constexpr double widest = 1.12, least_of_first = 0.85, least_of_last = 0.6;
    const auto glyph_at = [&](std::int32_t code) {
        const auto* glyph = font.find(code);
        return glyph != nullptr ? face::bitmap::unpacked(font, *glyph, path) : Glyph{};
    };
    double count = 0;
    double of_first = 0;
    double of_last = 0;
    for (const auto& [code, names] : numbering) {
        const auto* name =
            std::ranges::find(model::ligature_names, names[0], &model::LigatureName::glyph);
        if (name == model::ligature_names.end() || font.find(code) == nullptr)
            continue;
        const auto ligature = glyph_at(code);
        const auto first = glyph_at(name->letters.front());
        const auto last = glyph_at(name->letters.back());
        const double apart =
            first.pixels_advanced() * static_cast<double>(name->letters.size() - 1) +
            last.pixels_advanced();
        if (ligature.pixels_advanced() > widest * apart)
            return true;
        ++count;
        of_first += share_within(first, ligature,
                                 inked_columns(ligature).first - inked_columns(first).first);
        of_last += share_within(last, ligature,
                                inked_columns(ligature).second - inked_columns(last).second);
    }
    return of_first < least_of_first * count || of_last < least_of_last * count;
}

// If the ligatures are wrong, so may any name be that ASCII does not give.
names::Numbering guess(names::Numbering numbering, const fault::Message& message,
                       std::string_view what, const face::bitmap::Font& font,
                       const std::string& path, fault::Diagnostics& diagnostics) {
    const bool is_belied = has_false_ligatures(font, path, numbering);
    if (is_belied)
        numbering.erase(numbering.begin(), numbering.lower_bound(' '));
    diagnostics.report(message, {path},
                       formatted("its glyphs are named as in {}{}", what,
                                 is_belied ? "; but those that would be ligatures do not look like "
                                             "their letters, so no code below 32 gets a name"
                                           : ""));
    return numbering;
}

} // namespace

names::Numbering name_bitmaps(const face::bitmap::Font& font, const std::string& path,
                              const Naming& naming, const model::Device& device,
                              const codeset::Codeset* codeset, fault::Diagnostics& diagnostics) {
    if (naming.given)
        return with_characters(*naming.given, font, codeset);
    if (font.format != face::bitmap::Format::pk)
        return with_characters(
            guess(naming.special ? names::berkeley_special() : names::berkeley_text(),
                  message::guessed_layout,
                  naming.special ? "the layout 'special'" : "the layout 'text'", font, path,
                  diagnostics),
            font, codeset);
    auto numbering = names::tex_numbering(font.coding_scheme, io::base_name(path));
    if (!numbering)
        return characters_of(font, codeset, beyond_ascii).empty()
                   ? guess(names::tex_text(), message::unknown_encoding, "cmr10", font, path,
                           diagnostics)
                   : numbering_by_codeset(font, codeset);
    if (troff::reader_of(device).limits.name_length <= 2)
        std::erase_if(*numbering, [](const auto& entry) { return entry.second[0].size() > 2; });
    return with_characters(*numbering, font, codeset, beyond_one_byte);
}

} // namespace ditfont::fit
