// The rules of the troffs that read compiled tables, as Solaris's has them. Each older troff's row
// starts from `row`, and changes what differs.
#pragma once

#include "troff/classic.hpp"

namespace ditfont::troff::tables {

std::optional<view::Hit> find_listed(const Typesetter& setter, const view::Font& font,
                                     std::string_view name);
/// By a prototype, of the font or of a special one.
std::optional<view::Hit> find_unlisted(const Typesetter& setter, const view::Font& font,
                                       std::string_view name);
std::optional<view::Hit> find_code(const Typesetter& setter, const view::Font& font,
                                   std::int32_t code);
/// A driver sends the printer any code, even one that troff could not measure.
std::optional<view::Hit> find_sent_code(const Typesetter& setter, const view::Font& font,
                                        std::int32_t code);
std::int32_t nearest_size(const view::Device& device, std::int32_t size);

std::int32_t space_width(const view::Device& device, const view::Font& font);
std::int32_t missing_width(const view::Device& device, const view::Font& font,
                           const TextItem& item);
bool cannot_name(const view::Device& device, const view::Font& font, const TextItem& item);

inline constexpr classic::MeasuringRules measuring{.space_width = space_width,
                                                   .missing_width = missing_width,
                                                   .cannot_name = cannot_name,
                                                   .space_escapes = " ",
                                                   .ignores_font_s = true,
                                                   .shares_position_0 = true,
                                                   .stops_at_special = true};

template <const classic::MeasuringRules& Rules>
Measurement measure(const Typesetter& setter, const Run& run) {
    return classic::measure(setter, run, Rules);
}

/// Position 0 gets what a header and an index leave of 500 bytes. That is kept in one byte, so it
/// wraps: with AT&T's header 1 name leaves 122 slots, 123 leave none, and 124 leave 255.
template <const model::FontShape& Shape>
std::size_t position_0_slots(std::size_t special_names) {
    return (500 - table::ClassicFont::size_of(Shape, 0, special_names + 1)) % 256;
}

inline constexpr OutputRules output = [] {
    auto rules = classic::output;
    rules.find_code = find_sent_code;
    return rules;
}();

inline constexpr Troff row{
    .name = "solaris",
    .title = "Solaris troff",
    .input = Input::tables,
    .limits = {.mounted_fonts = 10,
               .name_length = 2,
               .special_names = 382,
               .position_0_slots = position_0_slots<model::att_shape>},
    .output = output,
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
    .measure = measure<measuring>,
};

} // namespace ditfont::troff::tables
