// The public Device's look-ups: troff's search for a glyph.
#include "codeset/unicode.hpp"
#include "loader/loader.hpp"

namespace ditfont {
namespace {

// The names that a groff font may list a character under.
std::vector<std::string> groff_names(char32_t code) {
    std::vector<std::string> names;
    for (const auto& named : named_characters())
        if (named.code == code)
            names.emplace_back(named.name);
    names.push_back(unicode_name(code));
    return names;
}

} // namespace

std::optional<Glyph> Device::find_listed(const Font& font, std::string_view name) const {
    auto glyph = font.find(name);
    if (glyph || impl_->unicode) // With all of Unicode in the font, groff never looks further.
        return glyph;
    for (const auto* special : impl_->special_fonts()) {
        if ((glyph = special->find(name))) {
            glyph->origin_ = Origin::special;
            break;
        }
    }
    return glyph;
}

std::optional<Glyph> Device::find_unlisted(const Font& font, std::string_view name) const {
    const auto make = [](const Font& owner, Origin origin, std::string_view bytes,
                         std::int32_t width) {
        Glyph glyph(Glyph::Key(), owner, 0, 0, width);
        glyph.origin_ = origin;
        glyph.character_size_ =
            static_cast<std::uint8_t>(bytes.copy(glyph.character_.data(), glyph.character_.size()));
        return glyph;
    };
    if (const auto width = font.impl().view.prototype(name))
        return make(font, Origin::prototype, name, *width);
    if (const auto code = impl_->unicode ? character_named(model::groff_name(name)) : std::nullopt)
        return make(font, Origin::unicode, encode_utf8(*code), cell_width * terminal_cells(*code));
    for (const auto* special : impl_->special_fonts())
        if (const auto width = special->impl().view.prototype(name))
            return make(*special, Origin::prototype, name, *width);
    return std::nullopt;
}

std::optional<Glyph> Device::find(const Font& font, std::string_view name) const {
    auto glyph = find_listed(font, name);
    return glyph ? glyph : find_unlisted(font, name);
}

std::optional<Glyph> Device::find_character(const Font& font, char32_t code) const {
    const auto utf8 = encode_utf8(code);
    if (code < 0x80)
        return find(font, utf8);
    if (code > 0x10ffff || !is_utf8(utf8))
        return std::nullopt;
    if (const auto* codeset = impl_->codeset()) {
        const auto bytes = codeset->from_utf8(utf8);
        return bytes && is_character(codeset->scheme(), *bytes) ? find(font, *bytes) : std::nullopt;
    }
    // With no code set, a font may name the character in UTF-8 or in Latin-1.
    auto names = impl_->groff ? groff_names(code) : std::vector<std::string>{};
    names.push_back(utf8);
    if (code < 0x100)
        names.emplace_back(1, static_cast<char>(code));
    for (const auto& name : names)
        if (auto glyph = font.find(name))
            return glyph;
    for (const auto& name : names)
        if (auto glyph = find_listed(font, name))
            return glyph;
    return find_unlisted(font, impl_->unicode ? unicode_name(code) : utf8);
}

std::optional<Glyph> Device::find_character(const Font& font, std::string_view character) const {
    const auto utf8 = locale_to_utf8(character);
    if (!utf8)
        return locale_is_ascii() ? find(font, character) : std::nullopt;
    const auto [code, length] = decode_utf8(*utf8);
    return length != 0 && length == utf8->size() ? find_character(font, code) : std::nullopt;
}

} // namespace ditfont
