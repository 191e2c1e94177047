// Berkeley's troff of 1984 to 1986. `special` means nothing to it.
#include "troff/early.hpp"

namespace ditfont::troff {
namespace {
namespace ucb {

// From the current position to the last, and then from 1. From position 0, where a font lies that
// is not mounted, it stops short of the last.
std::optional<view::Hit> find_listed(const Typesetter& setter, const view::Font& font,
                                     std::string_view name) {
    auto hit = font.find(name);
    if (hit)
        return hit;
    const auto& fonts = setter.fallbacks();
    const auto own = static_cast<std::size_t>(std::ranges::find(fonts, &font) - fonts.begin());
    const auto first = own == fonts.size() ? 0 : own + 1;
    for (std::size_t i = 0; !hit && i + 1 < fonts.size(); ++i)
        hit = fonts[(first + i) % fonts.size()]->find(name);
    if (hit)
        hit->origin = Origin::special;
    return hit;
}

// Its drivers go from the current position through all the others, with 0 after the last.
std::optional<view::Hit> find_printed(const Typesetter& setter, const view::Font& font,
                                      std::string_view name) {
    if (auto hit = font.find(name))
        return hit;
    const auto& fonts = setter.fallbacks();
    const auto own = static_cast<std::size_t>(std::ranges::find(fonts, &font) - fonts.begin());
    for (std::size_t i = 1; i <= fonts.size(); ++i) {
        const auto place = (own + i) % (fonts.size() + 1);
        const auto* other = place < fonts.size() ? fonts[place] : setter.on_position(0);
        if (auto hit = other != nullptr ? other->find(name) : std::nullopt) {
            hit->origin = Origin::special;
            return hit;
        }
    }
    return tables::find_unlisted(setter, font, name);
}

constexpr classic::MeasuringRules measuring = [] {
    auto rules = early::measuring;
    rules.ignores_font_s = false;
    rules.stops_at_special = false;
    return rules;
}();

} // namespace ucb
} // namespace

constinit const Troff berkeley = [] {
    auto row = early::row;
    row.name = row.dialect = "berkeley";
    row.title = "Berkeley's troff";
    row.limits.mounted_fonts = 60;
    auto earlier = row.limits;
    earlier.shape = model::early_berkeley_shape;
    earlier.position_0_slots = tables::position_0_slots<model::early_berkeley_shape>;
    row.other_limits = std::optional(earlier);
    row.output.find_name = ucb::find_printed;
    row.output.has_stipples = true;
    row.needs_only_desc_table = true;
    row.searches_from_position = true;
    row.fallbacks = [](const Typesetter& setter) { return setter.mounted(); };
    row.find_listed = ucb::find_listed;
    row.measure = tables::measure<ucb::measuring>;
    return row;
}();

} // namespace ditfont::troff
