// Solaris's troff, which stands for every classic troff that reads compiled tables. AIX's adds
// prototypes to it.
#include "troff/classic.hpp"

namespace ditfont::troff {
namespace {
namespace sunos {

using Kind = TextItem::Kind;

std::optional<view::Hit> find_unlisted(const Typesetter& setter, const view::Font& font,
                                       std::string_view name) {
    if (auto hit = font.find_prototype(name))
        return hit;
    for (const auto* other : setter.fallbacks())
        if (auto hit = other->table.is_special() ? other->find_prototype(name) : std::nullopt)
            return hit;
    return std::nullopt;
}

// A character that a prototype covers is not lacking, so another text font does not supply it.
std::optional<view::Hit> find_listed(const Typesetter& setter, const view::Font& font,
                                     std::string_view name) {
    auto hit = classic::find_listed(setter, font, name);
    if (!hit || hit->font == &font || hit->font->table.is_special() ||
        !find_unlisted(setter, font, name))
        return hit;
    for (const auto* other : setter.fallbacks()) {
        if (hit = other->table.is_special() ? other->find(name) : std::nullopt; hit) {
            hit->origin = Origin::special;
            return hit;
        }
    }
    return std::nullopt;
}

// It compares a code with a signed byte of the table, so it finds none above 127, nor a glyph whose
// byte holds the APS-5's flags. The space has code 0, and comes before every glyph.
std::optional<view::Hit> find_code(const Typesetter& setter, const view::Font& font,
                                   std::int32_t code) {
    if (!setter.device().desc().codeset.empty())
        return font.find_code(code);
    if (code == 0 || (code > INT8_MAX && !font.table.has_flag(table::block::wide)))
        return std::nullopt;
    for (auto slot = font.table.find_code(code); slot != 0 && slot <= font.table.glyph_count();
         ++slot)
        if (const auto glyph = font.table.glyph(slot); glyph.code == code && glyph.aps_code == 0)
            return font.at(slot);
    return std::nullopt;
}

bool is_unknown_name(const view::Device& device, const TextItem& item) {
    return item.is_name() && item.text.size() > 1 && is_ascii(item.text) &&
           device.table().charset().index.find(item.text) == NameIndex::absent;
}

// A device that was compiled with --wide has asked for names beyond DESC's.
bool cannot_name(const view::Device& device, const view::Font& font, const TextItem& item) {
    return item.kind == Kind::name && !font.table.has_flag(table::block::wide) &&
           is_unknown_name(device, item);
}

std::int32_t missing_width(const view::Device& device, const view::Font& font,
                           const TextItem& item) {
    return is_unknown_name(device, item) ? 0 : font.table.space_width();
}

// It reads a space's width as a signed byte, and so rounds one above 127 the wrong way.
std::int32_t space_width(const view::Device& device, const view::Font& font) {
    const auto width = font.table.space_width();
    const bool is_misread = width > INT8_MAX && width <= UINT8_MAX &&
                            device.desc().codeset.empty() &&
                            !font.table.has_flag(table::block::wide);
    return is_misread ? (width + 1) & UINT8_MAX : width;
}

Measurement measure(const Typesetter& setter, const Run& run) {
    return classic::measure(setter, run,
                            {.space_width = space_width,
                             .missing_width = missing_width,
                             .cannot_name = cannot_name,
                             .space_escapes = " ",
                             .ignores_font_s = true,
                             .shares_position_0 = true,
                             .stops_at_special = true});
}

// It then looks the nearest size up in DESC's list, as if that were in order.
std::int32_t nearest_size(const view::Device& device, std::int32_t size) {
    const auto nearest = classic::nearest_size(device, size);
    return device.lists_sizes_in_order() ? nearest : device.first_size_from(nearest);
}

// Position 0 gets what a header and an index leave of 500 bytes. That is kept in one byte, so it
// wraps: 1 name leaves 122 slots, 123 leave none, and 124 leave 255.
std::size_t position_0_slots(std::size_t special_names) {
    return (379 - special_names) % 256;
}

constexpr Troff row{
    .name = "solaris",
    .title = "Solaris troff",
    .reads_sources = false,
    .limits = {.mounted_fonts = 10,
               .name_length = 2,
               .special_names = 382,
               .position_0_slots = position_0_slots},
    .output = classic::output,
    .has_fractional_sizes = false,
    .prefers_first_name = false,
    .fallbacks = classic::fallbacks,
    .find_listed = find_listed,
    .find_unlisted = find_unlisted,
    .find_unicode = classic::find_unicode,
    .find_code = find_code,
    .find_item = classic::find_item,
    .nearest_size = nearest_size,
    .scale = classic::scale,
    .width = classic::width,
    .measure = measure,
};

} // namespace sunos
} // namespace

constinit const Troff solaris = sunos::row;

// IBM's manuals let DESC list any number of special names, and give no rule for position 0.
constinit const Troff aix = [] {
    auto row = sunos::row;
    row.name = "aix";
    row.title = "AIX's troff";
    row.limits.special_names = unlimited;
    row.limits.position_0_slots = Limits{}.position_0_slots;
    return row;
}();

} // namespace ditfont::troff
