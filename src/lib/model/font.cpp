#include "model/font.hpp"

#include "text.hpp"

#include <functional>

namespace ditfont::model {

std::string Range::name() const {
    return formatted("u{:04X}..u{:04X}", std::uint32_t{first}, std::uint32_t{last});
}

void Font::add_glyph(Glyph glyph, std::span<const std::string_view> names) {
    glyph.name = names.empty() ? unnamed : storage.keep(names.front());
    glyphs.push_back(glyph);
    for (std::size_t i = 1; i < names.size(); ++i)
        aliases.push_back({storage.keep(names[i]), static_cast<std::uint32_t>(glyphs.size())});
}

std::unordered_map<std::string_view, std::uint32_t> Font::slots_by_name(bool groff) const {
    std::unordered_map<std::string_view, std::uint32_t> slots;
    for_each_name([&](std::string_view name, std::uint32_t slot) {
        slots[groff ? groff_name(name) : name] = slot;
    });
    return slots;
}

std::vector<std::string_view> Font::ligature_letters() const {
    std::vector<std::string_view> letters;
    for (const auto& ligature : ligature_names)
        if ((ligatures & ligature.bit) != 0)
            letters.push_back(ligature.letters);
    return letters;
}

std::optional<std::int32_t> Font::prototype(std::size_t i) const {
    const auto found = prototypes.find(static_cast<std::uint32_t>(i));
    return found != prototypes.end() ? std::optional(found->second) : std::nullopt;
}

std::optional<std::int32_t> Font::ascii_prototype() const {
    const auto own = prototype(prototypes_by_csid() ? 0 : 1);
    return own ? own : default_width;
}

bool Font::has_prototypes() const {
    return default_width || !prototypes.empty();
}

bool Font::uses_extensions() const {
    return has_prototypes() || !ranges.empty() || std::ranges::any_of(glyphs, &Glyph::quoted);
}

Place Font::place_of(const Glyph& glyph, int index) const {
    const auto text = storage.text();
    const std::less_equal<> not_after;
    if (!not_after(text.data(), glyph.name.data()) ||
        not_after(text.data() + text.size(), glyph.name.data()))
        return storage.at();
    auto rest = text.substr(glyph.name.data() - text.data());
    auto field = take_word(rest);
    for (; index > 0; --index)
        field = take_word(rest);
    return storage.at(field);
}

std::string_view groff_name(std::string_view name) {
    if (name.size() < 5 || !name.starts_with("char") || !is_digit(name[4]) ||
        (name[4] == '0' && name.size() > 5))
        return name;
    const auto code = to_integer(name.substr(4));
    return code && *code < 256 ? single_byte(static_cast<unsigned char>(*code)) : name;
}

std::optional<std::int32_t> byte_numbered(std::string_view name) {
    if (!name.starts_with("\\0"))
        return std::nullopt;
    const bool is_hexadecimal = name.size() > 2 && to_lower(name[2]) == 'x';
    name.remove_prefix(is_hexadecimal ? 3 : 2);
    name = name.substr(
        0, name.find_first_not_of(is_hexadecimal ? "0123456789abcdefABCDEF" : "01234567"));
    return name.empty() ? 0 : to_integer(name, is_hexadecimal ? 16 : 8).value_or(INT32_MAX);
}

} // namespace ditfont::model
