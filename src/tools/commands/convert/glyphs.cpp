#include "commands/convert/conversion.hpp"

#include "codeset/unicode.hpp"
#include "names/characters.hpp"

namespace ditfont::commands::convert {

std::vector<std::vector<std::string_view>> live_names(const model::Font& font, bool groff) {
    auto slots = font.slots_by_name(groff);
    std::vector<std::vector<std::string_view>> names(font.glyphs.size());
    font.for_each_name([&](std::string_view spelt, std::uint32_t slot) {
        const auto name = groff ? model::groff_name(spelt) : spelt;
        if (auto& live = slots.at(name); live == slot) {
            names[slot - 1].push_back(name);
            live = 0;
        }
    });
    return names;
}

std::optional<char32_t> spelt_character(std::string_view name, const codeset::Codeset* codeset) {
    if (codeset == nullptr && name.size() == 1)
        return byte_of(name[0]);
    const auto utf8 = codeset != nullptr ? codeset->to_utf8(name).value_or("") : std::string(name);
    const auto [code, length] = decode_utf8(utf8);
    return length != 0 && length == utf8.size() ? std::optional(code) : std::nullopt;
}

std::string groff_name_for(char32_t code) {
    auto name = codeset::groff_name_of(code, names::decompose);
    return name.empty() || codeset::code_point_named(name) ? codeset::unicode_name(code) : name;
}

void add_ascii(model::Font& font, std::int32_t width, bool groff) {
    const auto listed = font.slots_by_name(groff);
    for (unsigned char c = '!'; c <= '~'; ++c)
        if (!listed.contains(single_byte(c)))
            font.glyphs.push_back({.name = single_byte(c), .metrics = {width}, .code = c});
}

} // namespace ditfont::commands::convert
