// The rules of the first ditroff, which its descendants share. Each troff's row takes from here
// what it has not changed. The functions are described in troff.hpp, under the same names.
#pragma once

#include "troff/troff.hpp"

namespace ditfont::troff::classic {

constexpr OutputRules output{
    .leaves_search = true, .gives_name_lines = true, .has_blank_glyphs = true};

/// The font, and then the special fonts by position.
std::optional<view::Hit> find_listed(const Typesetter& setter, const view::Font& font,
                                     std::string_view name);
/// The font's prototypes, and then those of the special fonts.
std::optional<view::Hit> find_unlisted(const Typesetter& setter, const view::Font& font,
                                       std::string_view name);
std::optional<view::Hit> find_unicode(const Typesetter& setter, const view::Font& font,
                                      char32_t code);
std::optional<view::Hit> find_code(const Typesetter& setter, const view::Font& font,
                                   std::int32_t code);

/// Finds a listed character under one of `names`, or else in UTF-8 or in Latin-1. The font itself
/// is asked for every name before any other font is.
std::optional<view::Hit> find_listed_character(const Typesetter& setter, const view::Font& font,
                                               char32_t code, std::vector<std::string> names);

/// Of two that are as near, the smaller.
std::int32_t nearest_size(const view::Device& device, std::int32_t size);
std::int64_t scale(const view::Device& device, std::int32_t amount, std::int32_t size);
std::int64_t width(const view::Device& device, const view::Hit& hit, std::int32_t size);
Measurement measure(const Typesetter& setter, const Run& run);

} // namespace ditfont::troff::classic
