#include "loader/loader.hpp"

namespace ditfont {
namespace {

std::unique_ptr<Font> make_public(const view::Font& font) {
    return std::make_unique<Font>(std::make_unique<Font::Impl>(Font::Impl{font.table, font}));
}

} // namespace

Device::Impl::Impl(const std::string& directory) : device(directory), setter(device) {
    for (const auto* font : device.held_fonts())
        held_.push_back(font != nullptr ? make_public(*font) : nullptr);
}

const Font& Device::Impl::wrap(const view::Font& font) const {
    if (font.mount_index)
        return *held_[*font.mount_index];
    const std::lock_guard lock(mutex_);
    auto& wrapper = opened_[&font];
    if (!wrapper)
        wrapper = make_public(font);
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
