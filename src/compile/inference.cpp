#include "compile/inference.hpp"

#include "model/aps.hpp"
#include "model/limits.hpp"

#include <algorithm>

namespace ditfont {

std::size_t slots_by_rule(Dialect dialect, std::int32_t biggestfont, std::size_t glyphs) {
    const auto reserved = std::clamp<std::int64_t>(table::reserved_slots(dialect, biggestfont), 0,
                                                   limit::classic_byte);
    return std::max(glyphs + 1, static_cast<std::size_t>(reserved));
}

Dialect infer_dialect(const table::DeviceTable& desc, const std::vector<table::FontView>& others) {
    if (const auto* record = desc.record())
        return static_cast<Dialect>(record->dialect);
    auto fonts = others;
    for (const auto& font : desc.mounted())
        if (font)
            fonts.push_back(*font);
    std::erase_if(fonts, [](const auto& font) { return font.record() != nullptr; });

    const auto biggest = desc.device().biggestfont;
    const auto matches = [&](Dialect dialect) -> std::ptrdiff_t {
        if (table::reserved_slots(dialect, biggest) > limit::classic_byte)
            return -1;
        return std::ranges::count_if(fonts, [&](const auto& font) {
            return font.header()->slots == slots_by_rule(dialect, biggest, font.glyph_count());
        });
    };
    // A tie goes to the earlier. With 0 stored, `1981` is right even if DESC has a `biggestfont`.
    const std::array candidates{Dialect::dwb, biggest == 0 ? Dialect::first : Dialect::solaris,
                                Dialect::first};
    const auto best = std::ranges::max(candidates, {}, matches);

    const auto flags = [](const auto& font) { return font.header()->spare1; };
    const bool flagged =
        std::ranges::any_of(fonts, aps::are_font_flags, flags) &&
        std::ranges::all_of(
            fonts, [](unsigned f) { return f == 0 || aps::are_font_flags(f); }, flags);
    return flagged && matches(Dialect::aps) >= matches(best) ? Dialect::aps : best;
}

Target infer_target(const table::DeviceTable& desc, const std::vector<table::FontView>& others) {
    Target target{infer_dialect(desc, others)};
    if (const auto& classic = desc.classic())
        target.order = classic->order;
    return target;
}

} // namespace ditfont
