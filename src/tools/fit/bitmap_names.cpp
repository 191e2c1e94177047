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

int first_inked_column(const Glyph& glyph) {
    for (int x = 0; x < glyph.width; ++x)
        for (int y = 0; y < glyph.height; ++y)
            if (glyph.is_black(x, y))
                return x;
    return 0;
}

// The share of a letter's ink that lies on or near the ligature's, when their left edges meet.
double share_within(const Glyph& letter, const Glyph& ligature) {
    const int shift = first_inked_column(ligature) - first_inked_column(letter);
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

// A ligature is about as wide as its letters, and shows the f at its left. The bounds tell apart
// all of Berkeley's fonts.
bool looks_like(const face::bitmap::Font& font, const Glyph& ligature, std::string_view letters,
                const std::string& path) {
    constexpr double narrowest = 0.6, widest = 1.12, least_of_f = 0.85;
    double apart = 0;
    for (const char letter : letters) {
        if (font.find(letter) == nullptr)
            return false;
        apart += font.find(letter)->pixels_advanced();
    }
    return ligature.pixels_advanced() >= narrowest * apart &&
           ligature.pixels_advanced() <= widest * apart &&
           share_within(face::bitmap::unpacked(font, *font.find('f'), path),
                        face::bitmap::unpacked(font, ligature, path)) >= least_of_f;
}

// A false ligature gets no name. If one of two letters is false, or all are, the font has another
// layout, and any name that ASCII does not give would be wrong.
names::Numbering guess(names::Numbering numbering, const fault::Message& message,
                       std::string_view what, const face::bitmap::Font& font,
                       const std::string& path, fault::Diagnostics& diagnostics) {
    std::vector<std::string> belied;
    std::size_t count = 0;
    std::erase_if(numbering, [&](const auto& entry) {
        const auto* name =
            std::ranges::find(model::ligature_names, entry.second[0], &model::LigatureName::glyph);
        const auto* glyph = name != model::ligature_names.end() ? font.find(entry.first) : nullptr;
        count += glyph != nullptr ? 1 : 0;
        const bool is_false = glyph != nullptr && !looks_like(font, *glyph, name->letters, path);
        if (is_false)
            belied.emplace_back(name->letters);
        return is_false;
    });
    const bool is_other_layout =
        !belied.empty() &&
        (belied.size() == count ||
         std::ranges::any_of(belied, [](const auto& letters) { return letters.size() == 2; }));
    if (is_other_layout)
        numbering.erase(numbering.begin(), numbering.lower_bound(' '));
    diagnostics.report(
        message, {path},
        formatted("its glyphs are named as in {}{}", what,
                  belied.empty()
                      ? ""
                      : formatted("; but those for {} do not look like their letters, so {}",
                                  join(belied, ", "),
                                  is_other_layout ? "no code below 32 gets a name"
                                                  : "they get no names")));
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
