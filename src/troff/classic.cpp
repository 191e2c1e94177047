#include "troff/classic.hpp"

#include "troff/run.hpp"

#include <algorithm>

namespace ditfont::troff::classic {

std::optional<view::Hit> find_listed(const Typesetter& setter, const view::Font& font,
                                     std::string_view name) {
    const auto* owner = &font;
    auto found = font.table.find(name);
    if (found.slot == 0) {
        for (const auto* special : setter.device().special_fonts()) {
            owner = special;
            if (found = special->table.find(name); found.slot != 0)
                break;
        }
    }
    // The hit is built where it is returned, since copying one costs more than the search.
    std::optional<view::Hit> hit;
    if (found.slot != 0) {
        hit.emplace();
        hit->font = owner;
        hit->slot = found.slot;
        hit->name_id = found.name_id;
        hit->width = owner->table.width(found.slot);
        hit->origin = owner == &font ? Origin::font : Origin::special;
    }
    return hit;
}

std::optional<view::Hit> find_unlisted(const Typesetter& setter, const view::Font& font,
                                       std::string_view name) {
    if (auto hit = font.find_prototype(name))
        return hit;
    for (const auto* special : setter.device().special_fonts())
        if (auto hit = special->find_prototype(name))
            return hit;
    return std::nullopt;
}

std::optional<view::Hit> find_listed_character(const Typesetter& setter, const view::Font& font,
                                               char32_t code, std::vector<std::string> names) {
    names.push_back(encode_utf8(code));
    if (code < 0x100)
        names.emplace_back(1, static_cast<char>(code));
    for (const auto& name : names)
        if (auto hit = font.find(name))
            return hit;
    for (const auto& name : names)
        if (auto hit = setter.troff().find_listed(setter, font, name))
            return hit;
    return std::nullopt;
}

std::optional<view::Hit> find_unicode(const Typesetter& setter, const view::Font& font,
                                      char32_t code) {
    const auto hit = find_listed_character(setter, font, code, {});
    return hit ? hit : setter.troff().find_unlisted(setter, font, encode_utf8(code));
}

std::optional<view::Hit> find_code(const Typesetter& /*setter*/, const view::Font& font,
                                   std::int32_t code) {
    return font.find_code(code);
}

std::int32_t nearest_size(const view::Device& device, std::int32_t size) {
    const auto& sizes = device.sorted_sizes();
    const auto above = std::ranges::upper_bound(sizes, size, {}, &model::SizeRange::low);
    if (above == sizes.begin())
        return sizes.empty() ? size : above->low;
    const auto below = std::min(size, std::prev(above)->high);
    // A tie goes to the smaller.
    return above != sizes.end() && std::int64_t{above->low} - size < std::int64_t{size} - below
               ? above->low
               : below;
}

std::int64_t scale(const view::Device& device, std::int32_t amount, std::int32_t size) {
    return scale_rounded(amount, size, device.desc().unitwidth);
}

std::int64_t width(const view::Device& device, const view::Hit& hit, std::int32_t size) {
    return scale(device, hit.width, size);
}

Measurement measure(const Typesetter& setter, const Run& run) {
    const auto unrounded = [](const view::Device& /*device*/, std::int64_t units) { return units; };
    return measure_in_order(setter, run, {.long_ligatures_need_ff = false, .round = unrounded});
}

} // namespace ditfont::troff::classic
