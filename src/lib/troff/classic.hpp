// The rules of the first ditroff, which its descendants share. Each troff's row takes from here
// what it has not changed. Most functions are described in troff.hpp, under the same names.
#pragma once

#include "troff/run.hpp"

namespace ditfont::troff::classic {

/// Its drivers repeat its own search.
inline constexpr OutputRules output{
    .find_name = [](const Typesetter& setter, const view::Font& font,
                    std::string_view name) { return setter.find(font, name); },
    .find_code = [](const Typesetter& setter, const view::Font& font,
                    std::int32_t code) { return setter.find_code(font, code); },
    .gives_name_lines = true,
    .has_blank_glyphs = true};

/// Every mounted font, special or not: from the first special one to the last position, and then
/// from position 1. With no special font there are none.
Fonts fallbacks(const Typesetter& setter);
/// The font, and then the fallbacks.
std::optional<view::Hit> find_listed(const Typesetter& setter, const view::Font& font,
                                     std::string_view name);
/// By its name in UTF-8, or else in Latin-1.
std::optional<view::Hit> find_unicode(const Typesetter& setter, const view::Font& font,
                                      char32_t code);
std::optional<view::Hit> find_item(const Typesetter& setter, const view::Font& font,
                                   const TextItem& item, bool is_utf8);

/// Of two that are as near, the one that DESC lists first.
std::int32_t nearest_size(const view::Device& device, std::int32_t size);
std::int64_t scale(const view::Device& device, std::int32_t amount, std::int32_t size);
std::int64_t width(const Typesetter& setter, const view::Hit& hit, std::int32_t size);

/// Where the classic troffs differ in measuring. Widths here are a table's, not scaled to a size.
struct MeasuringRules {
    std::int32_t (*space_width)(const view::Device&, const view::Font&);
    /// The room that it leaves for a glyph that it finds nowhere.
    std::int32_t (*missing_width)(const view::Device&, const view::Font&, const TextItem&);
    /// True for a name that it cannot ask this font for, even if the font's source lists it.
    bool (*cannot_name)(const view::Device&, const view::Font&, const TextItem&);
    /// What a backslash and one of these is a space for. Before `~`, `)` and `:`, it is dropped.
    std::string_view space_escapes;
    /// `\fS` does nothing.
    bool ignores_font_s;
    /// Each font that is not mounted replaces the last such font, on position 0.
    bool shares_position_0;
    /// `\f4` takes only one digit, and only a position below the first special font's.
    bool stops_at_special;
    /// `\|` and `\^` are glyphs of those names, and not parts of an em.
    bool has_space_glyphs = false;
    /// The letters of the escapes that it lacks, and so prints as they are spelt.
    std::string_view lacking_escapes = {};
};

/// Adds up a run from left to right. Throws Error for an unknown font or escape.
Measurement measure(const Typesetter& setter, const Run& run, const MeasuringRules& rules);

} // namespace ditfont::troff::classic
