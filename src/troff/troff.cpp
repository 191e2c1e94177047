#include "troff/troff.hpp"

namespace ditfont::troff {

const Troff& troff_for(const model::Device& desc) {
    return desc.is_groff() ? groff : solaris;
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
    return bytes && is_character(codeset->scheme(), *bytes) ? find(font, *bytes) : std::nullopt;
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
