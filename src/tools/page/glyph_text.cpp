#include "page/glyph_text.hpp"

#include "names/characters.hpp"
#include "names/postscript_names.hpp"
#include "troff/choice.hpp"

namespace ditfont::page {
namespace {

using Text = std::optional<std::string>;

// Adobe's lists put some glyphs in the private use area, where no viewer's font has them. Those
// that are a variant, such as `copyrightsans`, show as the plain character.
Text by_postscript_name(std::string_view name, names::GlyphList list) {
    const auto characters =
        names::characters_of_postscript_name(name.substr(0, name.find('.')), list);
    if (std::ranges::any_of(characters,
                            [](char32_t code) { return code >= 0xe000 && code <= 0xf8ff; })) {
        for (const std::string_view variant : {"sans", "serif", "oldstyle"})
            if (name.ends_with(variant))
                return by_postscript_name(name.substr(0, name.size() - variant.size()),
                                          names::GlyphList::general);
        return std::nullopt;
    }
    std::string text;
    for (const auto code : characters)
        text += encode_utf8(code);
    return text.empty() ? std::nullopt : Text(text);
}

// A typesetter's ` and ' are quotation marks. On a terminal they are the glyphs `ga` and `aq`.
Text quote(const view::Hit& hit, std::string_view name) {
    const auto straight = hit.font->find(name == "`" ? "ga" : "aq");
    return std::string(straight && straight->slot == hit.slot ? name
                       : name == "`"                          ? "\u2018"
                                                              : "\u2019");
}

// A typesetter's ^ and ~ are accents, unless they are as wide as those of ASCII.
Text accent(const view::Device& device, const model::Glyph& glyph, std::string_view name) {
    constexpr double widest = 0.45;
    if (ems_of(device, glyph.width()) >= widest)
        return std::string(name);
    return name == "^" ? "\u02c6" : "\u02dc";
}

// Names of the older typesetters, which groff lacks.
Text by_old_name(std::string_view name) {
    static const std::map<std::string_view, std::string_view> texts{
        {"..", "¨"}, {"hc", "ˇ"}, {"cd", "¸"}, {"fe", "♀"}, {"ma", "♂"}, {"al", "ℵ"},
        {"l.", "."}, {"L.", "•"}, {"vr", "│"}, {"O+", "⊕"}, {"Ox", "⊗"}, {"OX", "⊗"},
        {"!<", "≮"}, {"!>", "≯"}, {"!!", "¡"}, {"??", "¿"}, {"lH", "☚"}, {"rH", "☛"},
        {"Sl", "ℓ"}, {"DG", "⚠"}, {"PC", "✏"}, {"O-", "⊖"}, {"O/", "⊘"}, {"O.", "⊙"}};
    const auto found = texts.find(name);
    return found != texts.end() ? Text(found->second) : std::nullopt;
}

// DWB's eqnchar takes these from a second special font, which is known by its `os`. In other fonts,
// some of the names mean other things.
Text by_eqnchar_name(const view::Font& font, std::string_view name) {
    static const std::map<std::string_view, std::string_view> texts{
        {"as", "∧"}, {"os", "∨"}, {"an", "∠"}, {"=.", "≐"}, {"ld", "⇐"}, {"rd", "⇒"}};
    const auto found = texts.find(name);
    return found != texts.end() && font.find("os") ? Text(found->second) : std::nullopt;
}

Text by_name(const view::Device& device, std::string_view name) {
    if (const auto* codeset = device.codeset(); codeset != nullptr && !is_ascii(name))
        return codeset->to_utf8(name);
    if (const auto byte = model::byte_numbered(name); byte > ' ' && byte <= UINT8_MAX)
        return encode_utf8(static_cast<char32_t>(*byte)); // DWB's devices have Latin-1.
    if (!is_ascii(name) && is_utf8(name))
        return std::string(name);
    if (name.size() == 1 && byte_of(name[0]) >= 0xa0)
        return encode_utf8(byte_of(name[0]));
    if (auto text = names::text_named(name))
        return text;
    if (auto text = by_old_name(name))
        return text;
    return name.size() == 2 && name[0] == '\\' ? Text(name.substr(1)) : std::nullopt;
}

} // namespace

double ems_of(const view::Device& device, std::int32_t length) {
    const auto& desc = device.desc();
    return 72.0 * length * troff::size_scale(desc) / desc.unitwidth / desc.res;
}

Text text_of(const view::Device& device, const view::Hit& hit, Encoding encoding) {
    const auto glyph = hit.glyph();
    const auto name = model::groff_name(glyph.name);
    if (device.has_all_unicode() && glyph.code > 0 && glyph.code <= 0x10ffff)
        return encode_utf8(static_cast<char32_t>(glyph.code));
    auto by_code = text_of_code(encoding, glyph.code);
    const bool is_accent = name == "^" || name == "~";
    // A key of the keyboard is copied as it was typed. A glyph of no width is a rule that the
    // driver moves.
    const bool goes_by_name = (name.size() == 1 && !is_accent) || glyph.width() == 0;
    if (by_code && (encoding == Encoding::dingbats || !goes_by_name))
        return by_code;
    if (name == "`" || name == "'")
        return quote(hit, name);
    if (auto text = by_eqnchar_name(*hit.font, name))
        return text;
    if (auto text = is_accent ? std::nullopt : by_name(device, name))
        return text;
    if (auto text = by_postscript_name(glyph.entity, encoding == Encoding::dingbats
                                                         ? names::GlyphList::dingbats
                                                         : names::GlyphList::general))
        return text;
    return is_accent ? accent(device, glyph, name) : by_code;
}

std::string copied_text(const std::string& text) {
    for (const auto& ligature : model::ligature_names)
        if (text == names::text_named(ligature.glyph))
            return std::string(ligature.letters);
    return text == "\u2010" ? "-" : text == "\u02c6" ? "^" : text == "\u02dc" ? "~" : text;
}

} // namespace ditfont::page
