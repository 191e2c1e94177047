// Plan 9's troff, and that of DWB 3.3, from which it descends. They read a device's sources, so the
// limits that come with tables do not bind them.
#include "troff/classic.hpp"

namespace ditfont::troff {
namespace {
namespace bell {

// Only the current font's `defaultwidth` counts.
std::optional<view::Hit> find_unlisted(const Typesetter& /*setter*/, const view::Font& font,
                                       std::string_view name) {
    return font.find_prototype(name);
}

// An unnamed glyph wins. Then come the one-byte names, by value, and then the rest in order.
std::optional<view::Hit> find_code(const Typesetter& /*setter*/, const view::Font& font,
                                   std::int32_t code) {
    std::optional<view::Hit> best;
    int best_rank = INT32_MAX;
    for (std::uint32_t slot = font.table.find_code(code);
         slot != 0 && slot <= font.table.glyph_count(); ++slot) {
        if (font.table.glyph(slot).code != code)
            continue;
        const auto name = font.table.name_of({slot, 0});
        const int rank = name.empty() ? -1 : name.size() == 1 ? byte_of(name[0]) : UINT8_MAX + 1;
        if (rank < best_rank && (name.size() != 1 || font.table.find(name).slot == slot)) {
            best = font.at(slot);
            best_rank = rank;
        }
    }
    // Its table begins with an empty entry, whose code is 0.
    return code == 0 && best_rank >= 0 ? std::nullopt : best;
}

std::int32_t missing_width(const view::Device& device, const view::Font& font,
                           const TextItem& item) {
    if (item.kind == TextItem::Kind::code && item.number == 0)
        return 0;
    const auto third_of_em = std::int64_t{device.desc().res} * device.desc().unitwidth / 72 / 3;
    return font.table.default_width().value_or(
        static_cast<std::int32_t>(std::min<std::int64_t>(third_of_em, INT32_MAX)));
}

Measurement measure(const Typesetter& setter, const Run& run) {
    return classic::measure(
        setter, run,
        {.space_width = [](const view::Device&,
                           const view::Font& font) { return font.table.space_width(); },
         .missing_width = missing_width,
         .cannot_name = [](const view::Device&, const view::Font&,
                           const TextItem&) { return false; },
         .space_escapes = " ",
         .ignores_font_s = false,
         .shares_position_0 = false,
         .stops_at_special = false});
}

constexpr Troff row{
    .name = "plan9",
    .title = "Plan 9's troff",
    .input = Input::plan9_sources,
    .limits = {.mounted_fonts = 99, .name_length = 2, .special_names = 8064},
    .output = classic::output,
    .takes_short_lines = true,
    .has_fractional_sizes = false,
    .prefers_first_name = true,
    .fallbacks = classic::fallbacks,
    .find_listed = classic::find_listed,
    .find_unlisted = find_unlisted,
    .find_unicode = classic::find_unicode,
    .find_code = find_code,
    .find_item = classic::find_item,
    .nearest_size = classic::nearest_size,
    .scale = classic::scale,
    .width = classic::width,
    .measure = measure,
};

} // namespace bell

namespace workbench {

std::optional<view::Hit> find_latin1(const Typesetter& setter, const view::Font& font,
                                     char32_t code) {
    return code <= UINT8_MAX ? setter.find(font, single_byte(code)) : std::nullopt;
}

// The same order as Plan 9's, but an alias may name a byte too.
std::optional<view::Hit> find_code(const Typesetter& setter, const view::Font& font,
                                   std::int32_t code) {
    auto hit = bell::find_code(setter, font, code);
    if (!hit || hit->name().empty())
        return hit;
    for (unsigned byte = 0; byte <= UINT8_MAX; ++byte)
        if (const auto named = font.find_byte(byte); named && named->fields().code == code)
            return named;
    return hit;
}

} // namespace workbench
} // namespace

constinit const Troff plan9 = bell::row;

constinit const Troff dwb = [] {
    auto row = bell::row;
    row.name = "dwb";
    row.title = "DWB's troff";
    row.limits.special_names = 7168;
    row.limits.glyph_width = UINT8_MAX;
    row.output.default_scheme = codeset::Scheme::single_byte;
    row.may_use_dpost = true;
    row.has_numbered_bytes = true;
    row.find_unicode = workbench::find_latin1;
    row.find_code = workbench::find_code;
    row.width = [](const Typesetter& setter, const view::Hit& hit, std::int32_t size) {
        return classic::scale(setter.device(), hit.width & UINT8_MAX, size);
    };
    return row;
}();

} // namespace ditfont::troff
