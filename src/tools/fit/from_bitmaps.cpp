#include "fit/from_bitmaps.hpp"

#include "limits.hpp"
#include "name_index.hpp"
#include "troff/choice.hpp"

#include <ditfont/error.hpp>

#include <cmath>
#include <set>

namespace ditfont::fit {
namespace {

constexpr std::int32_t space_code = 32;

// Berkeley's rule, in per cent of the font's tallest and deepest glyph.
class KernRule {
public:
    explicit KernRule(const face::bitmap::Font& font) {
        for (const auto& [code, glyph] : font.glyphs) {
            tallest_ = std::max(tallest_, glyph.up);
            deepest_ = std::max(deepest_, glyph.down());
        }
    }
    std::int32_t operator()(const face::bitmap::Glyph& glyph) const {
        return (glyph.up >= least_rise() ? 2 : 0) + (glyph.down() >= least_descent() ? 1 : 0);
    }

    [[nodiscard]] std::int64_t least_rise() const { return tallest_ * 62 / 100 + 1; }
    [[nodiscard]] std::int64_t least_descent() const { return deepest_ * 73 / 100 + 1; }

private:
    std::int64_t tallest_ = 0;
    std::int64_t deepest_ = 0;
};

std::int32_t width_of(const face::bitmap::Glyph& glyph, const face::bitmap::Font& font,
                      const model::Device& device) {
    // An exact half must round up, though the scale is not exact in binary.
    const double width =
        glyph.pixels_advanced() * face::bitmap::units_per_pixel(font, device) * (1 + 1e-12);
    if (!(std::abs(width) < INT32_MAX))
        throw Error(
            Error::Kind::invalid,
            formatted("the width of code {} does not fit 32 bits: lower --res or --unitwidth",
                      glyph.code));
    return static_cast<std::int32_t>(std::lround(width));
}

// A character of the code set goes into the extension block, and needs no --wide.
bool is_in_codeset(std::string_view name, const codeset::Codeset* codeset) {
    return codeset != nullptr && !is_ascii(name) && codeset->has_character(name);
}

std::size_t count_misfits(const model::Font& font, const model::Device& device,
                          const codeset::Codeset* codeset) {
    const auto is_misfit = [](std::int64_t value) {
        return value < 0 || value > limit::classic_byte;
    };
    std::size_t misfits = is_misfit(troff::space_width(device, font.space_width)) ? 1 : 0;
    std::size_t slots = 0;
    for (const auto& glyph : font.glyphs) {
        if (is_in_codeset(glyph.name, codeset))
            continue;
        misfits += is_misfit(glyph.width()) || is_misfit(glyph.code) ? 1 : 0;
        misfits += ++slots > limit::classic_glyphs ? 1 : 0;
    }
    return misfits;
}

// IBM's manual gives a code of several bytes in quotes.
void quote_long_codes(model::Font& font, const codeset::Codeset* codeset) {
    for (auto& glyph : font.glyphs) {
        const auto bytes = codeset::bytes_of_code(static_cast<std::uint32_t>(glyph.code));
        if (bytes.size() > 1 && is_in_codeset(bytes, codeset)) {
            glyph.code = 0;
            glyph.code_bytes = font.storage.keep(bytes);
            glyph.quoted = true;
        }
    }
}

} // namespace

ImportedBitmaps import_font(const face::bitmap::Font& bitmaps, const model::Device& device,
                            const names::Numbering& numbering, std::string_view name, bool special,
                            const codeset::Codeset* codeset) {
    ImportedBitmaps result;
    auto& font = result.font;
    font.name = font.storage.keep(name);
    font.internal_name = font.name;
    font.special = special;
    const KernRule kern_of(bitmaps);
    for (const auto& [code, glyph] : bitmaps.glyphs) {
        const auto width = width_of(glyph, bitmaps, device);
        const auto names = numbering.find(code);
        // TeX's fonts have no space, and keep some other glyph at its code.
        if (code == space_code)
            font.space_width = glyph.has_ink() ? static_cast<std::int32_t>(std::min<std::int64_t>(
                                                     troff::space_width(device), INT32_MAX))
                                               : std::max(width, 0);
        if (code != space_code || glyph.has_ink() || names != numbering.end())
            font.add_glyph(
                {.metrics = {width}, .kern = kern_of(glyph), .code = code},
                names == numbering.end()
                    ? std::vector<std::string_view>{}
                    : std::vector<std::string_view>(names->second.begin(), names->second.end()));
    }

    quote_long_codes(font, codeset);

    const NameIndex known(device.charset);
    std::set<std::string_view> seen;
    font.for_each_name([&](std::string_view glyph, std::uint32_t /*slot*/) {
        if (seen.insert(glyph).second && known.classic_entry(glyph) == NameIndex::absent &&
            !is_in_codeset(glyph, codeset))
            result.special_names.push_back(glyph);
    });
    for (const auto& ligature : model::ligature_names)
        font.ligatures |= seen.contains(ligature.glyph) ? ligature.bit : 0;
    result.misfits = count_misfits(font, device, codeset);
    font.directives.target.wide = result.misfits != 0;
    return result;
}

face::Face face_of_bitmaps(const face::bitmap::Font& bitmaps, const std::string& path,
                           const names::Numbering& numbering, const codeset::Codeset* codeset) {
    const auto in_ems = [pixel = 72'000 / (bitmaps.dpi * bitmaps.size)](auto pixels) {
        return static_cast<double>(pixels) * pixel;
    };
    const KernRule rule(bitmaps);
    face::Face face;
    face.format = read::FaceFormat::tfm;
    face.name = "Bitmaps";
    face.ascender_threshold = in_ems(rule.least_rise());
    face.descender_threshold = in_ems(rule.least_descent());
    std::map<std::string_view, std::int32_t> codes;
    for (const auto& [code, glyph] : bitmaps.glyphs) {
        if (code == space_code && !face::bitmap::unpacked(bitmaps, glyph, path).has_ink()) {
            face.space =
                glyph.advance > 0 ? std::optional(in_ems(glyph.pixels_advanced())) : std::nullopt;
            continue;
        }
        auto& made =
            face.glyphs.emplace_back(face::FaceGlyph{.name = {},
                                                     .characters = {},
                                                     .code = code,
                                                     .advance = in_ems(glyph.pixels_advanced()),
                                                     .bottom = -in_ems(glyph.down()),
                                                     .top = in_ems(glyph.up)});
        const auto names = numbering.find(code);
        if (names == numbering.end())
            continue;
        made.mapped_names = names->second;
        for (const auto& name : names->second)
            codes.emplace(name, code);
        if (const auto bytes = names::character_of(code, codeset);
            codeset != nullptr && bytes && contains(names->second, *bytes))
            if (const auto utf8 = codeset->to_utf8(*bytes))
                made.characters += decode_utf8(*utf8).code;
    }
    auto& ligatures = face.tex.emplace().ligatures;
    for (const auto& [letters, glyph, bit] : model::ligature_names)
        if (const auto first = letters.substr(0, letters.size() - 1),
            last = letters.substr(first.size());
            codes.contains(first) && codes.contains(last) && codes.contains(glyph))
            ligatures.push_back({codes[first], codes[last], codes[glyph]});
    return face;
}

} // namespace ditfont::fit
