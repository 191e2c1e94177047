// The fonts that a document mounts and selects, and the glyphs that a driver finds in them.
#pragma once

#include "page/findings.hpp"
#include "troff/troff.hpp"

#include <functional>
#include <set>

namespace ditfont::page {

class MountedFonts {
public:
    struct Mounted {
        std::string name;
        const view::Font* font = nullptr; ///< Null if the tables lack it.
    };

    MountedFonts(const view::Device& device, const troff::Troff& troff, Reporter report)
        : setter_(device, troff), report_(std::move(report)) {}

    [[nodiscard]] const troff::Typesetter& setter() const { return setter_; }

    /// `x font`. Throws Malformed.
    void mount(std::int32_t position, std::string_view name);
    /// `f`. A position that the document has not filled holds what DESC mounts there.
    void select(std::int32_t position);
    /// Position 1, until another is selected.
    const Mounted& current() {
        if (current_ == nullptr)
            select(1);
        return *current_;
    }

    // Each of these searches from the current font.

    /// The result is valid until the next call.
    const std::optional<view::Hit>& find(std::string_view name) {
        auto& last = name.size() == 1 ? last_of_byte_.at(byte_of(name[0])) : last_of_name_;
        if (name.size() != 1 || last.font != current().font)
            last = search(name);
        return last.hit;
    }
    std::optional<view::Hit> find_code(std::int32_t code);
    /// Heirloom troff writes `PSeacute` for a glyph that has only a PostScript name, and neatroff
    /// `GID=233` for one that was asked for by number.
    std::optional<view::Hit> find_by_other_name(std::string_view name);

private:
    struct Found {
        const view::Font* font = nullptr; ///< Where the search began.
        std::optional<view::Hit> hit = {};
    };

    Found search(std::string_view name);
    const view::Font* open(std::int32_t position, std::string_view name);
    const view::Font* desc_font(std::int32_t position, std::string_view name);
    void fail_font(std::string_view name, const std::shared_ptr<const fault::Fault>& cause);
    void make_current(std::int32_t position);

    troff::Typesetter setter_;
    Reporter report_;
    std::map<std::int32_t, Mounted> positions_;
    std::int32_t position_ = 0;
    const Mounted* current_ = nullptr; ///< What is on position_; null until one is selected.
    // Fonts that could not be opened, so that none is tried twice.
    std::map<std::string, Finding, std::less<>> failures_;
    std::set<std::int32_t> unusable_positions_;
    /// Nearly every glyph's name is one byte, and is in the font where it was last time.
    std::array<Found, 256> last_of_byte_;
    Found last_of_name_;
};

} // namespace ditfont::page
