#include "bitmap/import.hpp"

#include "model/limits.hpp"
#include "model/name_index.hpp"

#include <ditfont/error.hpp>

#include <algorithm>
#include <cmath>
#include <set>

namespace ditfont::bitmap {
namespace {

constexpr std::int32_t space_code = 32;

// Berkeley's rule, in per cent of the font's tallest and deepest glyph.
class KernRule {
public:
    explicit KernRule(const Font& font) {
        for (const auto& [code, glyph] : font.glyphs) {
            tallest_ = std::max(tallest_, glyph.up);
            deepest_ = std::max(deepest_, glyph.down());
        }
    }
    std::int32_t operator()(const Glyph& glyph) const {
        return (glyph.up * 100 > tallest_ * 62 ? 2 : 0) +
               (glyph.down() * 100 > deepest_ * 73 ? 1 : 0);
    }

private:
    std::int64_t tallest_ = 0;
    std::int64_t deepest_ = 0;
};

std::int32_t width_of(const Glyph& glyph, const Font& font, const model::Device& device) {
    // An exact half must round up, though the scale is not exact in binary.
    const double width = glyph.pixels_advanced() * units_per_pixel(font, device) * (1 + 1e-12);
    if (!(std::abs(width) < INT32_MAX))
        throw Error(
            Error::Kind::invalid,
            fmt::format("the width of code {} does not fit 32 bits: lower --res or --unitwidth",
                        glyph.code));
    return static_cast<std::int32_t>(std::lround(width));
}

std::size_t count_misfits(const model::Font& font, const model::Device& device) {
    const auto is_misfit = [](std::int64_t value) {
        return value < 0 || value > limit::classic_byte;
    };
    const auto space = device.space_or_default(font.space_width);
    return std::ranges::count_if(font.glyphs,
                                 [&](const auto& glyph) {
                                     return is_misfit(glyph.width()) || is_misfit(glyph.code);
                                 }) +
           (is_misfit(space) ? 1 : 0) +
           (std::max(font.glyphs.size(), limit::classic_glyphs) - limit::classic_glyphs);
}

} // namespace

Imported import_font(const Font& bitmaps, const model::Device& device, const Numbering& numbering,
                     std::string_view name, bool special) {
    Imported result;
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
                                                     device.default_space(), INT32_MAX))
                                               : std::max(width, 0);
        if (code != space_code || glyph.has_ink() || names != numbering.end())
            font.add_glyph(
                {.metrics = {width}, .kern = kern_of(glyph), .code = code},
                names == numbering.end()
                    ? std::vector<std::string_view>{}
                    : std::vector<std::string_view>(names->second.begin(), names->second.end()));
    }

    const NameIndex known(device.charset);
    std::set<std::string_view> seen;
    font.for_each_name([&](std::string_view glyph, std::uint32_t /*slot*/) {
        if (seen.insert(glyph).second && known.classic_entry(glyph) == NameIndex::absent)
            result.special_names.push_back(glyph);
    });
    for (const auto& ligature : model::ligature_names)
        font.ligatures |= seen.contains(ligature.glyph) ? ligature.bit : 0;
    result.misfits = count_misfits(font, device);
    font.directives.target.wide = result.misfits != 0;
    return result;
}

} // namespace ditfont::bitmap
