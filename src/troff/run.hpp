// A run of text to measure, and the walk through it that the troffs share.
#pragma once

#include "syntax/text_grammar.hpp"
#include "troff/troff.hpp"

namespace ditfont::troff {

struct Style {
    std::int32_t size = 0; ///< In points times the device's size_scale().
    bool ligatures = false;
    bool kern = false;
};

struct Run {
    std::span<const syntax::TextItem> items;
    bool is_utf8;           ///< Else its characters are in the device's code set.
    const view::Font* font; ///< The font that it starts in.
    Style style;
};

/// A glyph that the search did not find.
struct Missing {
    const view::Font* font;           ///< Where the search began.
    std::string name;                 ///< Empty if it was asked for by code.
    std::optional<std::int32_t> code; ///< The number of a \N.
    const view::Font* holder;         ///< A mounted font that has it and is not searched, or null.

    static Missing named(const view::Device& device, const view::Font& font, std::string_view name);
    bool operator==(const Missing&) const = default;
};

struct Measurement {
    std::int64_t width = 0;
    std::vector<Missing> missing; ///< Each once.
};

/// Where the troffs differ in measure_in_order.
struct RunRules {
    /// The ligatures ffi and ffl are formed only in a font that has ff too.
    bool long_ligatures_need_ff;
    /// Rounds a fraction of an em to a distance that the device can move.
    std::int64_t (*round)(const view::Device&, std::int64_t units);
};

/// Adds up a run from left to right. Throws Error for an unknown font or escape.
Measurement measure_in_order(const Typesetter& setter, const Run& run, const RunRules& rules);

/// The glyph of an item that is no font change. Throws Error for an unknown escape.
std::optional<view::Hit> find_item(const Typesetter& setter, const view::Font& font,
                                   const syntax::TextItem& item, bool is_utf8);

} // namespace ditfont::troff
