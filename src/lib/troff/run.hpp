// A run of text to measure, and what measuring it gives.
#pragma once

#include "troff/troff.hpp"

namespace ditfont::troff {

struct Style {
    std::int32_t size = 0; ///< In points times the troff's size_scale(); one that DESC lists.
    bool ligatures = false;
    bool kern = false;
};

struct Run {
    std::span<const TextItem> items;
    bool is_utf8;           ///< Else its characters are in the device's code set.
    const view::Font* font; ///< The font that it starts in.
    Style style;
};

/// A glyph that the search did not find.
struct Missing {
    const view::Font* font;           ///< Where the search began.
    std::string name;                 ///< Empty if it was asked for by code.
    std::optional<std::int32_t> code; ///< The number of a \N.
    const view::Font* holder;         ///< A font that lists it to no avail, or null.

    static Missing named(const view::Device& device, const view::Font& font, std::string_view name);
};

class Measurement {
public:
    /// Throws Error if the sum is too large.
    void advance(std::int64_t units);
    void add_missing(const view::Device& device, const view::Font& font, const TextItem& item);
    void add_refused(std::string_view position) { refused_.emplace(position); }

    /// It includes whatever room the troff leaves for the missing glyphs.
    [[nodiscard]] std::int64_t width() const { return width_; }
    /// Each once.
    [[nodiscard]] const std::vector<Missing>& missing() const { return missing_; }
    /// The positions that `\f` asked for in vain, so that the text stayed in its font.
    [[nodiscard]] const std::set<std::string>& refused() const { return refused_; }

private:
    std::set<std::string> refused_;
    std::int64_t width_ = 0;
    std::vector<Missing> missing_;
    std::set<std::tuple<const view::Font*, std::string, std::int32_t>> told_;
};

/// The item of the glyph that an escape such as `\-` or `\e` prints in every troff. Throws Error
/// for any other escape.
TextItem glyph_of_escape(std::string_view escape);

/// The character that an item is, if it is one beyond ASCII in UTF-8.
std::optional<char32_t> wide_character(const TextItem& item, bool is_utf8);

} // namespace ditfont::troff
