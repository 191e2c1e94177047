#include "troff/troff.hpp"

namespace ditfont::troff {

namespace {

// Plan 9's troff holds no more glyphs than this, so a large font need not be read to its end.
constexpr std::uint32_t most_plan9_glyphs = 8'192;

bool names_glyphs_in_utf8(const view::Font& font) {
    const auto& table = font.table;
    const auto* record = table.record();
    const std::uint32_t names = record != nullptr ? table.glyph_count() + record->aliases.count : 0;
    for (std::uint32_t id = 1; id <= std::min(names, most_plan9_glyphs); ++id)
        if (const auto name = table.name_of({0, id});
            name.size() > 1 && decode_utf8(name).length == name.size())
            return true;
    return false;
}

} // namespace

std::vector<std::string_view> troff_names() {
    return {"troff", plan9.name, groff.name};
}

const Troff& troff_named(std::string_view name) {
    return name == groff.name ? groff : name == plan9.name ? plan9 : solaris;
}

const Troff& troff_for(const view::Device& device) {
    const auto& desc = device.desc();
    if (desc.is_groff())
        return groff;
    for (std::size_t i = 0; i < desc.fonts.size() && desc.codeset.empty(); ++i) {
        try {
            if (const auto* font = device.mounted(i);
                font != nullptr && names_glyphs_in_utf8(*font))
                return plan9;
        } catch (const std::runtime_error&) { // Whoever uses that font meets the fault again.
        }
    }
    return solaris;
}

const Fonts& Typesetter::fallbacks() const {
    if (!knows_fallbacks_.load(std::memory_order_acquire)) {
        const std::lock_guard lock(mutex_);
        if (!knows_fallbacks_)
            fallbacks_ = troff_->fallbacks(*device_);
        knows_fallbacks_.store(true, std::memory_order_release);
    }
    return fallbacks_;
}

std::optional<view::Hit> Typesetter::find_character(const view::Font& font, char32_t code) const {
    const auto utf8 = encode_utf8(code);
    if (code < 0x80)
        return find(font, utf8);
    if (code > 0x10ffff || !is_utf8(utf8))
        return std::nullopt;
    const auto* codeset = device_->codeset();
    if (codeset == nullptr)
        return troff_->find_unicode(*this, font, code);
    const auto bytes = codeset->from_utf8(utf8);
    return bytes && codeset->has_character(*bytes) ? find(font, *bytes) : std::nullopt;
}

std::optional<view::Hit> Typesetter::find_character(const view::Font& font,
                                                    std::string_view character) const {
    const auto utf8 = locale_to_utf8(character);
    if (!utf8)
        return locale_is_ascii() ? find(font, character) : std::nullopt;
    const auto [code, length] = decode_utf8(*utf8);
    return length != 0 && length == utf8->size() ? find_character(font, code) : std::nullopt;
}

} // namespace ditfont::troff
