#include "troff/run.hpp"

#include <limits>

namespace ditfont::troff {

using Kind = TextItem::Kind;

Missing Missing::named(const view::Device& device, const view::Font& font, std::string_view name) {
    Missing missing{&font, std::string(name), std::nullopt, font.find(name) ? &font : nullptr};
    for (std::size_t i = 0; i < device.desc().fonts.size() && missing.holder == nullptr; ++i)
        if (const auto* other = device.mounted(i); other != nullptr && other->find(name))
            missing.holder = other;
    return missing;
}

void Measurement::advance(std::int64_t units) {
    using Limits = std::numeric_limits<std::int64_t>;
    if (units > 0 ? width_ > Limits::max() - units : width_ < Limits::min() - units)
        throw Error(Error::Kind::invalid, "the width does not fit 64 bits");
    width_ += units;
}

void Measurement::add_missing(const view::Device& device, const view::Font& font,
                              const TextItem& item) {
    if (told_.emplace(&font, item.text, item.number).second)
        missing_.push_back(item.kind == Kind::code ? Missing{&font, "", item.number, nullptr}
                                                   : Missing::named(device, font, item.text));
}

TextItem glyph_of_escape(std::string_view escape) {
    switch (escape.size() == 2 ? escape[1] : 0) {
    case 'e':
    case '\\':
        return {Kind::character, "\\"};
    case '.':
        return {Kind::character, "."};
    case '\'':
        return {Kind::name, "aa"};
    case '`':
        return {Kind::name, "ga"};
    case '_':
        return {Kind::name, "ul"};
    case '-':
        return {Kind::name, "\\-"};
    default:
        throw Error(Error::Kind::invalid,
                    formatted("the escape '{}' is not one that has a width here", escape));
    }
}

std::optional<char32_t> wide_character(const TextItem& item, bool is_utf8) {
    const auto [code, length] = decode_utf8(item.text);
    return is_utf8 && length > 1 && length == item.text.size() ? std::optional(code) : std::nullopt;
}

} // namespace ditfont::troff
