#include "face/file/typeface.hpp"

#include "model/source_lines.hpp"
#include "read/source_file.hpp"
#include "text.hpp"
#include "troff/choice.hpp"

#include <algorithm>
#include <array>

namespace ditfont::face::file {
namespace {

using Kind = Typeface::Kind;

// One of PostScript's standard families.
struct KnownFamily {
    std::string_view words;    ///< Its names, and those of typefaces like it, with no blanks.
    std::string_view families; ///< Adobe's, then URW's.
    Kind kind;
};

// The first that fits is taken, so `Times-Roman special` is Times, and `NimbusMono` no Nimbus
// Roman.
constexpr auto known_families = std::to_array<KnownFamily>({
    {"dingbats d050000", "ITC Zapf Dingbats,D050000L", Kind::dingbats},
    {"symbol standardsym", "Standard Symbols PS,Symbol", Kind::symbols},
    {"courier nimbusmon constantwidth fixedwidth typewriter printout", "Courier,Nimbus Mono PS",
     Kind::monospaced},
    {"avantgarde urwgothic futura techno", "ITC Avant Garde Gothic,URW Gothic", Kind::sans},
    {"helvetica nimbussan geneva arial megaron optima eurostyle eurostile gothic sans",
     "Helvetica,Nimbus Sans", Kind::sans},
    {"palatino palladio p052 malibu", "Palatino,P052", Kind::serif},
    {"century schoolbook c059 memphis stymie", "New Century Schoolbook,C059", Kind::serif},
    {"bookman souvenir korinna", "ITC Bookman,URW Bookman", Kind::serif},
    {"chancery z003 script", "ITC Zapf Chancery,Z003", Kind::serif},
    {"times nimbusrom baskerville bembo caslon garamond bodoni", "Times,Nimbus Roman", Kind::serif},
});

constexpr std::string_view bold_words = "bold demi black heavy",
                           italic_words = "ital oblique obli slanted",
                           narrow_words = "narrow condensed";

// In small letters, and with only letters and digits.
std::string squeezed(std::string_view text) {
    auto letters = lower_case(text);
    std::erase_if(letters, [](char c) { return !is_letter(c) && !is_digit(c); });
    for (const std::string_view word : {"postscript", "descript", "subscript", "superscript",
                                        "digital", "capital", "academi", "technolog"})
        for (auto at = letters.find(word); at != std::string::npos; at = letters.find(word))
            letters.erase(at, word.size());
    return letters;
}

// The first of the words that it has, or empty.
std::string_view word_in(const std::string& text, std::string_view words) {
    for (const auto word : split_words(words))
        if (text.find(word) != std::string::npos)
            return word;
    return {};
}

const KnownFamily* family_in(const std::string& text) {
    const auto* found = std::ranges::find_if(
        known_families, [&](const auto& each) { return !word_in(text, each.words).empty(); });
    return found != known_families.end() ? found : nullptr;
}

// A licence may come first, so the remark must name a typeface or a style.
std::string remark_in(std::string_view text) {
    std::string styled, known;
    while (!text.empty() && !text.starts_with("charset")) {
        auto line = take_line(text);
        if (!line.starts_with('#') || line.starts_with("#:"))
            continue;
        line.remove_prefix(std::min(line.find_first_not_of("# \t"), line.size()));
        for (const std::string_view start : {typeface_remark, std::string_view("was: fontname "),
                                             std::string_view("was: internalname ")})
            if (line.starts_with(start) && !to_integer(line.substr(start.size())))
                return std::string(line.substr(start.size()));
        const auto letters = squeezed(line);
        if (known.empty() && family_in(letters) != nullptr)
            known = line.substr(0, line.find(", from "));
        if (styled.empty() &&
            !(word_in(letters, bold_words).empty() && word_in(letters, italic_words).empty()))
            styled = line;
    }
    return known.empty() ? styled : known;
}

// The names that DWB, Solaris and groff give PostScript's fonts.
std::string_view customary_family(std::string_view font) {
    constexpr auto customs = std::to_array<std::pair<std::string_view, std::string_view>>(
        {{"ZD ZDR", "dingbats"},
         {"ZI ZCMI", "chancery"},
         {"S SS GR", "symbol"},
         {"C CW CS CO CR CB CBI PO L", "courier"},
         {"AR AI AB AX ABI", "avantgarde"},
         {"KR KI KB KX BMR BMI BMB BMBI", "bookman"},
         {"NR NI NB NX NBI", "century"},
         {"PA PR PI PB PX PBI", "palatino"},
         {"TR TI TBI", "times"},
         {"Hr Hi Hb Hx HNR HNI HNB HNBI", "helveticanarrow"}});
    for (const auto& [fonts, family] : customs)
        if (contains(split_words(fonts), font))
            return family;
    return font.starts_with('H') || font == "G" || font == "GI" || font == "GB" ? "helvetica" : "";
}

// In a face with no serifs, i is narrow or s is wide, beside n.
std::string_view family_by_widths(const std::optional<LetterWidths>& widths,
                                  std::string_view font) {
    if (!widths)
        return font == "CI" || font == "CX" ? "courier" : "times";
    return widths->i < 0.43 * widths->n || widths->s > 0.87 * widths->n ? "helvetica" : "times";
}

// "Bembo Bold Italic" is of the family Bembo, and "DejaVuSerif-Bold" of DejaVuSerif.
std::string own_family(std::string_view description) {
    auto name = description.substr(0, description.find_first_of("-,("));
    std::vector<std::string_view> words;
    for (const auto word : split_words(name))
        if (const auto letters = squeezed(word);
            word.size() > 2 && !is_digit(word[0]) && word_in(letters, bold_words).empty() &&
            word_in(letters, italic_words).empty() &&
            !contains(split_words("regular medium light book"), letters))
            words.push_back(word);
    return join(words, " ");
}

} // namespace

std::string_view typeface_key(const model::Device& device, std::optional<std::string_view> fontname,
                              std::string_view internal_name) {
    const bool is_name = troff::reader_of(device).input == troff::Input::groff_sources &&
                         internal_name.size() > 2 && !to_integer(internal_name);
    return fontname.value_or(is_name ? internal_name : "");
}

std::string description_of(const directory::FontPath& device, const std::string& font,
                           std::string_view key) {
    const auto start_of = [&](const std::string& file) {
        const auto path = model::is_plain_file_name(file) ? device.find(file) : "";
        return path.empty() ? "" : read::read_text_start(path, 16'384);
    };
    const auto name_file = start_of(font + ".name");
    std::string_view rest = name_file;
    if (const auto name = take_word(rest); !name.empty())
        return std::string(name);
    if (!key.empty())
        return std::string(key);
    const auto source = start_of(font);
    const auto name = model::header_value(source, "fontname");
    return name.empty() ? join(split_words(remark_in(source)), " ") : std::string(name);
}

Typeface typeface_of(std::string_view description, std::string_view font,
                     const std::optional<LetterWidths>& widths) {
    const auto told = squeezed(description);
    const bool is_monospaced = widths && widths->i == widths->m;
    // A special font with letters is no Symbol.
    const auto custom = customary_family(font) == "symbol" && widths ? "" : customary_family(font);
    auto family = family_in(told) != nullptr
                      ? told
                      : std::string(custom.empty() ? family_by_widths(widths, font) : custom);
    if (is_monospaced && family_in(family)->kind < Kind::monospaced)
        family = "courier";
    const auto& known = *family_in(family);
    Typeface typeface{std::string(description), {}, known.kind};
    if (const auto own = own_family(description);
        !own.empty() && known.kind < Kind::symbols && !is_monospaced)
        typeface.families.push_back(own);
    // A PostScript name tells the style by its silence too.
    const bool is_told =
        !word_in(told, bold_words).empty() || !word_in(told, italic_words).empty() ||
        (family_in(told) != nullptr && description.find(' ') == std::string_view::npos);
    const bool names_style = !is_told || font.size() <= 1 || font == "BI";
    const auto last = font.empty() ? ' ' : to_lower(font.back());
    const bool is_both = font.ends_with("BI") || (font.size() == 2 && last == 'x');
    typeface.is_bold =
        !word_in(told, bold_words).empty() || (names_style && (is_both || last == 'b'));
    typeface.is_italic = !word_in(told, italic_words).empty() ||
                         (names_style && (is_both || last == 'i')) ||
                         known.words.starts_with("chancery");
    typeface.is_narrow = !word_in(told + family, narrow_words).empty();
    if (typeface.is_narrow && known.kind == Kind::sans)
        typeface.families = {"Helvetica Narrow", "Nimbus Sans Narrow"};
    for (auto rest = known.families; !rest.empty();)
        if (const std::string name(take_until(rest, ",")); !contains(typeface.families, name))
            typeface.families.push_back(name);
    return typeface;
}

} // namespace ditfont::face::file
