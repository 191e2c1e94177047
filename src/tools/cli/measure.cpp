#include "cli/measure.hpp"

#include "codeset/unicode.hpp"

namespace ditfont::cli {
namespace {

using Kind = troff::TextItem::Kind;

// Text is parsed as UTF-8. The C locale gives no meaning to other bytes above 127, so there they
// are taken to be in the device's code set.
struct ParsedText {
    ParsedText(const view::Device& device, std::string_view text)
        : utf8(codeset::locale_to_utf8(text)) {
        if (!utf8 && !codeset::locale_is_ascii())
            throw Error(Error::Kind::invalid,
                        formatted("'{}' is not valid in the locale's encoding; with LC_ALL=C, "
                                  "its bytes are taken to be in the device's code set",
                                  clip(text, 80)));
        items = utf8 ? parse_text(*utf8, codeset::Scheme::utf8)
                     : parse_text(text, device.table().scheme());
    }

    std::optional<std::string> utf8;
    std::vector<troff::TextItem> items; ///< They point into `utf8`, or else into the text given.
};

} // namespace

troff::Measurement measure(const troff::Typesetter& setter, const view::Font& font,
                           std::string_view text, const troff::Style& style) {
    const ParsedText parsed(setter.device(), text);
    return setter.troff().measure(setter, {parsed.items, parsed.utf8.has_value(), &font, style});
}

std::optional<view::Hit> find_glyph(const troff::Typesetter& setter, const view::Font& font,
                                    std::string_view word) {
    if (auto hit = is_ascii(word) ? setter.find(font, word) : setter.find_character(font, word))
        return hit;
    constexpr bool is_utf8 = true; // A name such as u00E9 is ASCII.
    if (word.size() < 2 || word[0] != '\\')
        return codeset::code_points_of(word).empty()
                   ? font.find(word)
                   : setter.troff().find_item(setter, font, {Kind::bracketed, word}, is_utf8);
    const ParsedText parsed(setter.device(), word);
    if (parsed.items.size() != 1 || parsed.items[0].kind == Kind::font)
        return std::nullopt;
    return setter.troff().find_item(setter, font, parsed.items[0], parsed.utf8.has_value());
}

} // namespace ditfont::cli
