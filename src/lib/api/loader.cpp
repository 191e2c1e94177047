#include "api/loader.hpp"

#include "troff/choice.hpp"

namespace ditfont {
namespace {

// Only a font's first look-up may allocate.
void warm_up(const troff::Typesetter& setter, const view::Font& font) {
    static_cast<void>(setter.find_in(font, "em"));
    static_cast<void>(setter.find_in(font, "a"));
}

std::unique_ptr<Font> make_public(const troff::Typesetter& setter, const view::Font& font) {
    warm_up(setter, font);
    return std::make_unique<Font>(std::make_unique<Font::Impl>(Font::Impl{font.table, font}));
}

} // namespace

Device::Impl::Impl(std::unique_ptr<view::Device> opened)
    : owner(std::move(opened)), setter(device, *troff::choose_for_tables(device).troff) {
    for (const auto* font : device.held_fonts())
        held_.push_back(font != nullptr ? make_public(setter, *font) : nullptr);
    prepare();
}

void Device::Impl::prepare() const {
    try {
        for (const auto* font : setter.fallbacks())
            if (!font->add_fault)
                static_cast<void>(wrap(*font));
    } catch (const Error&) { // A look-up that needs that font meets the fault again.
    }
}

void Device::Impl::set_troff(const troff::Troff& troff) {
    setter.set_troff(troff);
    prefers_first_name = troff.prefers_first_name;
    for (const auto& font : held_)
        if (font)
            warm_up(setter, font->impl().font);
    for (const auto& entry : opened_)
        warm_up(setter, *entry.first);
    prepare();
}

std::optional<Glyph> Device::Impl::search(const Device& device, const Font& font,
                                          std::string_view name) {
    auto glyph = device.find_listed(font, name);
    if (!glyph)
        glyph = device.find_unlisted(font, name);
    return glyph;
}

const Font& Device::Impl::wrap(const view::Font& font) const {
    font.require_codes();
    // The typesetter's copy of a font that is mounted twice has the index of the first.
    if (font.mount_index && &held_[*font.mount_index]->impl().font == &font)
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
