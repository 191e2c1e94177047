// The C++ classes of include/, which wrap a view::Device and its troff's rules.
//
// They exist to keep the installed interface fixed while the code behind it changes, so they hold
// no rules of their own. No other folder includes this header: tools use view/ and troff/.
#pragma once

#include "troff/troff.hpp"

#include <ditfont/ditfont.hpp>

namespace ditfont {

struct Font::Impl {
    /// A copy of font.table, which saves Font::find from following one more pointer.
    table::FontView table;
    const view::Font& font;
};

struct Device::Impl {
    explicit Impl(std::unique_ptr<view::Device> opened);

    /// Does now whatever a look-up would allocate for. Call it after each change to `setter`.
    void prepare() const;
    void set_troff(const troff::Troff& troff);

    /// Device::find. It is inline, so that the C interface pays for no second call.
    [[nodiscard]] static std::optional<Glyph> find(const Device& device, const Font& font,
                                                   std::string_view name) {
        // Every troff looks in the font itself first, and most look-ups end there.
        const auto& table = font.impl().table;
        if (const auto [slot, name_id] = table.find(name);
            slot != 0 && !device.impl_->prefers_first_name)
            return std::make_optional<Glyph>(Glyph::Key(), font, slot, name_id, table.width(slot));
        return search(device, font, name);
    }

    /// The one public Font for a font of this device. Throws Error if it lacks its F.add.
    [[nodiscard]] const Font& wrap(const view::Font& font) const;
    /// The public Glyph for the result of a search that began in `start`.
    [[nodiscard]] std::optional<Glyph> wrap(const Font& start,
                                            const std::optional<view::Hit>& hit) const;
    [[nodiscard]] static view::Hit unwrap(const Glyph& glyph) noexcept {
        return {&glyph.font_->impl().font, glyph.slot_,           glyph.name_id_, glyph.width_,
                glyph.character_,          glyph.character_size_, glyph.origin_};
    }

    std::unique_ptr<view::Device> owner;
    const view::Device& device = *owner;
    troff::Typesetter setter;
    /// A copy, which saves the quickest look-up from following a pointer.
    bool prefers_first_name = setter.troff().prefers_first_name;

private:
    [[nodiscard]] static std::optional<Glyph> search(const Device& device, const Font& font,
                                                     std::string_view name);

    /// By mount_index. They are made at once, so that a search needs no lock and no allocation.
    std::vector<std::unique_ptr<Font>> held_;
    mutable std::mutex mutex_;
    mutable std::map<const view::Font*, std::unique_ptr<Font>> opened_;
};

} // namespace ditfont
