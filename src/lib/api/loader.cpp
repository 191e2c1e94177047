#include "api/loader.hpp"

#include "troff/choice.hpp"

namespace ditfont {
namespace {

std::unique_ptr<Font> make_public(const troff::Typesetter& setter, const view::Font& font) {
    static_cast<void>(setter.find_in(font, "em")); // Only a font's first look-up may allocate.
    return std::make_unique<Font>(std::make_unique<Font::Impl>(Font::Impl{font.table, font}));
}

} // namespace

Device::Impl::Impl(std::unique_ptr<view::Device> opened)
    : owner(std::move(opened)), setter(device, *troff::choose_for_tables(device).troff) {
    for (const auto* font : device.held_fonts())
        held_.push_back(font != nullptr ? make_public(setter, *font) : nullptr);
    try {
        for (const auto* font : setter.fallbacks())
            static_cast<void>(wrap(*font));
    } catch (const Error&) { // A look-up that needs that font meets the fault again.
    }
}

const Font& Device::Impl::wrap(const view::Font& font) const {
    if (font.mount_index)
        return *held_[*font.mount_index];
    const std::lock_guard lock(mutex_);
    auto& wrapper = opened_[&font];
    if (!wrapper)
        wrapper = make_public(setter, font);
    return *wrapper;
}

std::optional<Glyph> Device::Impl::wrap(const Font& start,
                                        const std::optional<view::Hit>& hit) const {
    std::optional<Glyph> glyph;
    if (hit) {
        const auto& owner = hit->font == &start.impl().font ? start : wrap(*hit->font);
        glyph.emplace(Glyph::Key(), owner, hit->slot, hit->name_id, hit->width);
        glyph->character_ = hit->character;
        glyph->character_size_ = hit->character_size;
        glyph->origin_ = hit->origin;
    }
    return glyph;
}

} // namespace ditfont
