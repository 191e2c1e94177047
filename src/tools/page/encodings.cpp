#include "page/encodings.hpp"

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

// Runs of characters, in which a blank stands for a gap. The low one starts at code 32, the accents
// at 144, and the high ones at 161.
constexpr std::u32string_view latin1_accents = U"ı`´ˆ˜¯˘˙¨ ˚¸ ˝˛ˇ";
constexpr std::u32string_view standard_high =
    U"¡¢£⁄¥ƒ§¤'“«‹›ﬁﬂ –†‡· ¶•‚„”»…‰ ¿ `´ˆ˜¯˘˙¨ ˚¸ ˝˛ˇ—                Æ ª    ŁØŒº     æ   ı  "
    U"łøœß";
constexpr std::u32string_view symbol_low =
    U" !∀#∃%&∋()∗+,−./"
    U"0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼";
constexpr std::u32string_view symbol_high = U"ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇"
                                            U"®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊⟨®©™∑⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪ ⟩∫⌠⎮⌡⎞⎟⎠⎤⎥⎦⎫⎬⎭";
static_assert(standard_high.size() == 91 && symbol_low.size() == 95 && symbol_high.size() == 94);

Text from_run(std::u32string_view run, std::int32_t first, std::int32_t code) {
    const auto place = static_cast<std::size_t>(std::int64_t{code} - first);
    return place < run.size() && run[place] != ' ' ? Text(encode_utf8(run[place])) : std::nullopt;
}

Text in_text_font(Encoding encoding, std::int32_t code) {
    constexpr std::int32_t latin1_hyphen = 173;
    if (code == '`' || code == '\'')
        return code == '`' ? "\u2018" : "\u2019";
    if (code > ' ' && code <= '~')
        return std::string(single_byte(code));
    if (encoding == Encoding::standard)
        return from_run(standard_high, 161, code);
    if (code >= 161 && code <= UINT8_MAX)
        return encode_utf8(code == latin1_hyphen ? U'-' : static_cast<char32_t>(code));
    return from_run(latin1_accents, 144, code);
}

// One glyph may have its code by chance. So it takes three, and none with another code.
bool has_codes(const view::Font& font,
               std::initializer_list<std::pair<std::string_view, std::int32_t>> glyphs) {
    int count = 0;
    for (const auto& [name, code] : glyphs) {
        const auto hit = font.find(name);
        if (hit && hit->fields().code != code)
            return false;
        count += hit ? 1 : 0;
    }
    return count >= 3;
}

} // namespace

Encoding encoding_of(const face::file::Typeface& typeface, const view::Font& font,
                     const view::Device& device) {
    using Kind = face::file::Typeface::Kind;
    if (typeface.kind == Kind::dingbats)
        return Encoding::dingbats;
    // PostScript names a font in one word.
    if (typeface.name.empty() || typeface.name.find(' ') != std::string::npos ||
        device.has_all_unicode())
        return Encoding::unknown;
    if (typeface.kind == Kind::symbols)
        return has_codes(font, {{"*a", 97}, {"*b", 98}, {"*W", 87}}) ? Encoding::symbol
                                                                     : Encoding::unknown;
    if (has_codes(font,
                  {{"ct", 162}, {"sc", 167}, {"en", 177}, {"dg", 178}, {"dd", 179}, {"em", 208}}))
        return Encoding::standard;
    return has_codes(font, {{"ga", 145}, {"ct", 162}, {"sc", 167}, {"AE", 198}})
               ? Encoding::latin1
               : Encoding::unknown;
}

Text text_of_code(Encoding encoding, std::int32_t code) {
    switch (encoding) {
    case Encoding::standard:
    case Encoding::latin1:
        return in_text_font(encoding, code);
    case Encoding::symbol:
        return code > '~' ? from_run(symbol_high, 161, code) : from_run(symbol_low, ' ', code);
    case Encoding::dingbats:
        return dingbat(code);
    case Encoding::unknown:
        break;
    }
    return std::nullopt;
}

} // namespace ditfont::page
