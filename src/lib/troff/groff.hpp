// What groff's row shares with its ruler, which alone follows fonts as a text mounts them.
#pragma once

#include "troff/run.hpp"

namespace ditfont::troff::gnu {

/// The fonts on groff's positions. A font takes the first free one when it is first used.
class Positions {
public:
    /// As groff starts: with DESC's fonts, and the first style of the default family.
    explicit Positions(const view::Device& device);

    /// Returns the font's position, from 1.
    std::size_t mount(const view::Font& font);
    /// Selects what `\f` names. Throws Error.
    std::size_t select(std::string_view name);
    [[nodiscard]] const view::Font& at(std::size_t position) const { return *fonts_[position - 1]; }
    /// The fonts that say `special`, by position.
    [[nodiscard]] const Fonts& special() const { return special_; }

private:
    void find_special();

    const view::Device& device_;
    std::size_t styles_; ///< The first positions hold styles, which stand for fonts elsewhere.
    Fonts fonts_;
    Fonts special_;
};

/// The one name that groff looks up for an item that is no `\N`. Throws Error for an escape that
/// names no glyph.
std::string name_of(const Typesetter& setter, const TextItem& item, bool is_utf8);

/// Looks in the font, and then in `special`.
std::optional<view::Hit> search(const view::Device& device, const view::Font& font,
                                const Fonts& special, std::string_view name);

/// To a distance that the device can move.
std::int64_t round_to_step(const view::Device& device, std::int64_t units);

Measurement measure(const Typesetter& setter, const Run& run);

} // namespace ditfont::troff::gnu
