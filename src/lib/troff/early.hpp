// The troff of 1981, from which Berkeley's descends.
#pragma once

#include "troff/tables.hpp"

namespace ditfont::troff::early {

inline constexpr classic::MeasuringRules measuring = [] {
    auto rules = tables::measuring;
    rules.has_space_glyphs = true;
    rules.lacking_escapes = "CN";
    return rules;
}();

inline constexpr Troff row = [] {
    auto row = tables::row;
    row.name = "v10";
    row.dialect = "1981";
    row.title = "Research Unix 10's old troff";
    row.limits.special_names = 222;
    // It writes no `N` command, so this serves only a caller that asks for a code itself.
    row.find_code = [](const Typesetter&, const view::Font& font, std::int32_t code) {
        return font.find_code(code);
    };
    row.nearest_size = [](const view::Device& device, std::int32_t size) {
        return device.first_size_from(size);
    };
    row.measure = tables::measure<measuring>;
    return row;
}();

} // namespace ditfont::troff::early
