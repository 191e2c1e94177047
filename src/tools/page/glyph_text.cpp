#include "page/glyph_text.hpp"

#include "names/characters.hpp"
#include "names/postscript_names.hpp"

namespace ditfont::page {
namespace {

using Text = std::optional<std::string>;

// Unicode's block of dingbats follows the font's codes, but for those that it had elsewhere.
Text dingbat(std::int32_t code) {
    constexpr auto elsewhere = std::to_array<std::pair<std::int32_t, char32_t>>({{37, 0x260e},
                                                                                 {42, 0x261b},
                                                                                 {43, 0x261e},
                                                                                 {72, 0x2605},
                                                                                 {108, 0x25cf},
                                                                                 {110, 0x25a0},
                                                                                 {115, 0x25b2},
                                                                                 {116, 0x25bc},
                                                                                 {117, 0x25c6},
                                                                                 {119, 0x25d7},
                                                                                 {168, 0x2663},
                                                                                 {169, 0x2666},
                                                                                 {170, 0x2665},
                                                                                 {171, 0x2660},
                                                                                 {213, 0x2192},
                                                                                 {214, 0x2194},
                                                                                 {215, 0x2195}});
    struct Run {
        std::int32_t first, last, start;
    };
    constexpr auto runs = std::to_array<Run>(
        {{33, 126, 0x2701}, {128, 141, 0x2768}, {172, 181, 0x2460}, {161, 254, 0x2761}});
    for (const auto& [own, character] : elsewhere)
        if (own == code)
            return encode_utf8(character);
    for (const auto& [first, last, start] : runs)
        if (code >= first && code <= last)
            return encode_utf8(static_cast<char32_t>(start + code - first));
    return std::nullopt;
}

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

// Adobe's encodings, from the space and from code 161. A blank stands for a gap.
Text by_adobe_code(Codes codes, std::int32_t code) {
    constexpr std::u32string_view standard_high =
        U"¡¢£⁄¥ƒ§¤'“«‹›ﬁﬂ –†‡· ¶•‚„”»…‰ ¿ `´ˆ˜¯˘˙¨ ˚¸ ˝˛ˇ—                Æ ª    ŁØŒº     æ   ı  "
        U"łøœß";
    constexpr std::u32string_view symbol_low =
        U" !∀#∃%&∋()∗+,−./"
        U"0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼";
    constexpr std::u32string_view symbol_high = U"ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇"
                                                U"®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊⟨®©™∑⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪ ⟩∫⌠⎮⌡⎞⎟⎠⎤⎥⎦⎫⎬⎭";
    static_assert(standard_high.size() == 91 && symbol_low.size() == 95 &&
                  symbol_high.size() == 94);
    if (codes == Codes::adobe_standard && code > ' ' && code <= '~')
        return std::string(single_byte(code));
    const auto run =
        codes == Codes::symbol ? (code > '~' ? symbol_high : symbol_low) : standard_high;
    const auto place = static_cast<std::size_t>(std::int64_t{code} - (code > '~' ? 161 : ' '));
    return (codes == Codes::symbol || (codes == Codes::adobe_standard && code > '~')) &&
                   place < run.size() && run[place] != ' '
               ? Text(encode_utf8(run[place]))
               : std::nullopt;
}

// DWB's PostScript device has these names for other glyphs than groff has. Their codes tell.
Text by_dwb_name(std::string_view name, std::int32_t code) {
    constexpr auto in_symbol = std::to_array<std::pair<std::string_view, std::int32_t>>(
        {{"ab", 171}, {"ah", 190}, {"an", 208}});
    constexpr auto in_text = std::to_array<std::pair<std::string_view, std::int32_t>>(
        {{"ps", 163}, {"oa", 202}, {"va", 207}, {"^a", 195}, {"~a", 196}, {":a", 200}});
    const std::pair glyph(name, code);
    return by_adobe_code(contains(in_symbol, glyph) ? Codes::symbol
                         : contains(in_text, glyph) ? Codes::adobe_standard
                                                    : Codes::unknown,
                         code);
}

// Names of the older typesetters, which groff lacks.
Text by_old_name(std::string_view name) {
    static const std::map<std::string_view, std::string_view> texts{
        {"..", "¨"}, {"hc", "ˇ"}, {"cd", "¸"}, {"fe", "♀"}, {"ma", "♂"}, {"al", "ℵ"},
        {"l.", "."}, {"L.", "•"}, {"vr", "│"}, {"O+", "⊕"}, {"Ox", "⊗"}, {"OX", "⊗"},
        {"!<", "≮"}, {"!>", "≯"}, {"!!", "¡"}, {"??", "¿"}, {"lH", "☜"}, {"rH", "☞"},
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

Text text_of(const view::Device& device, const view::Hit& hit, Codes codes) {
    const bool is_dingbat = codes == Codes::dingbats;
    const auto glyph = hit.glyph();
    const auto name = model::groff_name(glyph.name);
    if (device.has_all_unicode() && glyph.code > 0 && glyph.code <= 0x10ffff)
        return encode_utf8(static_cast<char32_t>(glyph.code));
    if (name == "`" || name == "'")
        return is_dingbat ? dingbat(glyph.code) : quote(hit, name);
    if (auto text = by_dwb_name(name, glyph.code))
        return text;
    if (auto text = by_eqnchar_name(*hit.font, name))
        return text;
    // A dingbat may be named after its key, and ^ and ~ may be the small accents.
    Text text = name.size() == 1 && (is_dingbat || name == "^" || name == "~")
                    ? std::nullopt
                    : by_name(device, name);
    if (!text)
        text = by_postscript_name(glyph.entity, is_dingbat ? names::GlyphList::dingbats
                                                           : names::GlyphList::general);
    if (!text)
        text = is_dingbat ? dingbat(glyph.code) : by_name(device, name);
    return text ? text : by_adobe_code(codes, glyph.code);
}

std::string copied_text(const std::string& text) {
    for (const auto& ligature : model::ligature_names)
        if (text == names::text_named(ligature.glyph))
            return std::string(ligature.letters);
    return text == "\u2010" ? "-" : text;
}

} // namespace ditfont::page
