#include "troff/classic.hpp"

#include "codeset/unicode.hpp"

namespace ditfont::troff::classic {
namespace {

using Kind = TextItem::Kind;

// In AIX's `\[b4c1]`, the digits are the bytes of a character. A name in DESC is not taken so.
std::optional<std::string> character_in_hexadecimal(const view::Device& device,
                                                    std::string_view digits) {
    const auto count = digits.size();
    if (device.desc().codeset.empty() || count > 8 || (count % 2 != 0 && count != 7) ||
        digits.find_first_not_of("0123456789abcdefABCDEF") != std::string_view::npos ||
        device.table().charset().index.find(digits) != NameIndex::absent)
        return std::nullopt;
    std::string bytes;
    while (!digits.empty()) {
        const std::size_t length = 2 - digits.size() % 2;
        if (const auto byte = to_integer(digits.substr(0, length), 16); byte != 0 || !bytes.empty())
            bytes += static_cast<char>(byte.value_or(0));
        digits.remove_prefix(length);
    }
    return device.codeset()->has_character(bytes) ? std::optional(bytes) : std::nullopt;
}

} // namespace

Fonts fallbacks(const Typesetter& setter) {
    auto fonts = setter.mounted();
    const auto first =
        std::ranges::find_if(fonts, [](const auto* font) { return font->table.is_special(); });
    if (first == fonts.end())
        return {};
    std::ranges::rotate(fonts, first);
    return fonts;
}

std::optional<view::Hit> find_listed(const Typesetter& setter, const view::Font& font,
                                     std::string_view name) {
    auto hit = setter.find_in(font, name);
    if (hit)
        return hit;
    for (const auto* other : setter.fallbacks()) {
        if (hit = setter.find_in(*other, name); hit) {
            hit->origin = Origin::special;
            break;
        }
    }
    return hit;
}

std::optional<view::Hit> find_unicode(const Typesetter& setter, const view::Font& font,
                                      char32_t code) {
    const auto name = encode_utf8(code);
    auto hit = setter.troff().find_listed(setter, font, name);
    if (!hit && code < 0x100 && !setter.troff().prefers_first_name)
        hit = setter.troff().find_listed(setter, font, single_byte(code));
    return hit ? hit : setter.troff().find_unlisted(setter, font, name);
}

std::optional<view::Hit> find_item(const Typesetter& setter, const view::Font& font,
                                   const TextItem& item, bool is_utf8) {
    if (item.kind == Kind::code)
        return setter.find_code(font, item.number);
    if (item.kind == Kind::escape)
        return setter.find(font, glyph_of_escape(item.text).text);
    if (const auto code = wide_character(item, is_utf8))
        return setter.find_character(font, *code);
    if (item.kind != Kind::bracketed)
        return setter.find(font, item.text);

    // Only AIX's troff has `\[...]`. For the others it is our way to spell any glyph, as groff
    // would.
    if (const auto bytes = character_in_hexadecimal(setter.device(), item.text))
        return setter.find(font, *bytes);
    if (item.text.size() == 1)
        if (auto hit = setter.find(font, '\\' + std::string(item.text)))
            return hit;
    auto hit = setter.troff().find_listed(setter, font, item.text);
    if (const auto codes = codeset::code_points_of(item.text); !hit && codes.size() == 1)
        return setter.find_character(font, codes[0]);
    return hit ? hit : setter.troff().find_unlisted(setter, font, item.text);
}

std::int32_t nearest_size(const view::Device& device, std::int32_t size) {
    const auto [below, above] = device.sizes_around(size);
    const auto excess = (std::int64_t{above} - size) - (std::int64_t{size} - below);
    if (excess != 0 || below == above)
        return excess > 0 ? below : above;
    for (const auto& listed : device.desc().sizes)
        if (listed.largest() == below || listed.low == above)
            return listed.low == above ? above : below;
    return below;
}

std::int64_t scale(const view::Device& device, std::int32_t amount, std::int32_t size) {
    return scale_rounded(amount, size, device.desc().unitwidth);
}

std::int64_t width(const Typesetter& setter, const view::Hit& hit, std::int32_t size) {
    return scale(setter.device(), hit.width, size);
}

} // namespace ditfont::troff::classic
