#include "troff/tables.hpp"

namespace ditfont::troff::tables {
namespace {

using Kind = TextItem::Kind;

bool is_unknown_name(const view::Device& device, const TextItem& item) {
    return item.is_name() && item.text.size() > 1 && is_ascii(item.text) &&
           device.table().charset().index.find(item.text) == NameIndex::absent;
}

} // namespace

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

// Code 0 leaves a gap.
std::optional<view::Hit> find_sent_code(const Typesetter& setter, const view::Font& font,
                                        std::int32_t code) {
    return code != 0 ? font.find_code(code) : find_code(setter, font, code);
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

// It then looks the nearest size up in DESC's list, as if that were in order.
std::int32_t nearest_size(const view::Device& device, std::int32_t size) {
    const auto nearest = classic::nearest_size(device, size);
    return device.lists_sizes_in_order() ? nearest : device.first_size_from(nearest);
}

} // namespace ditfont::troff::tables
