#include "names/postscript_names.hpp"

#include "glyph_lists.hpp"
#include "names/numbering.hpp"
#include "text.hpp"

#include <algorithm>
#include <array>

namespace ditfont::names {
namespace {

using Entry = std::pair<std::string_view, std::string_view>;
using Digits =
    std::vector<Entry>; ///< Sorted. A hash table would take longer to make than it saves.

const Entry* find_entry(const Digits& list, std::string_view key) {
    const auto entry = std::ranges::lower_bound(list, key, {}, &Entry::first);
    return entry != list.end() && entry->first == key ? &*entry : nullptr;
}

// From the space to the tilde. `-` stands for a letter, which is its own name.
constexpr std::string_view ascii_names =
    "space exclam quotedbl numbersign dollar percent ampersand quotesingle parenleft parenright "
    "asterisk plus comma hyphen period slash zero one two three four five six seven eight nine "
    "colon semicolon less equal greater question at - - - - - - - - - - - - - - - - - - - - - - - "
    "- - - bracketleft backslash bracketright asciicircum underscore grave - - - - - - - - - - - - "
    "- - - - - - - - - - - - - - braceleft bar braceright asciitilde";

const std::vector<std::string_view>& ascii() {
    static const auto names = [] {
        auto words = split_words(ascii_names);
        for (std::size_t i = 0; i < words.size(); ++i)
            words[i] = words[i] == "-" ? single_byte(' ' + i) : words[i];
        return words;
    }();
    return names;
}

// A list has lines of `KEY;VALUE`, perhaps with more fields, and comments.
Digits read_list(std::string_view text) {
    Digits entries;
    entries.reserve(text.size() / 16);
    while (!text.empty()) {
        const auto line = take_line(text);
        if (const auto mark = line.find(';'); mark != std::string_view::npos && line[0] != '#')
            entries.emplace_back(line.substr(0, mark),
                                 line.substr(mark + 1, line.find(';', mark + 1) - mark - 1));
    }
    if (!std::ranges::is_sorted(entries, {}, &Entry::first))
        std::ranges::stable_sort(entries, {}, &Entry::first);
    return entries;
}

// How the key of a `KEY;VALUE` line sorts against `name`.
int compare_key(const char* line, std::string_view name) {
    for (const char c : name) {
        if (*line == ';' || *line == '\n')
            return -1;
        if (*line != c)
            return byte_of(*line) - byte_of(c);
        ++line;
    }
    return *line == ';' ? 0 : 1;
}

// The long list is published in order, so it is searched where it lies. read_list() would
// split thousands of lines that no font asks for.
std::string_view find_in_long_list(std::string_view name) {
    using glyph_lists::all;
    static const auto starts = [] {
        std::vector<std::uint32_t> offsets;
        offsets.reserve(glyph_lists::all.size() / 16);
        for (std::size_t start = 0, end = 0;
             (end = glyph_lists::all.find('\n', start)) != std::string_view::npos; start = end + 1)
            if (start != end && glyph_lists::all[start] != '#')
                offsets.push_back(start);
        return offsets;
    }();
    const auto line = std::ranges::partition_point(starts, [&](std::uint32_t start) {
        return compare_key(&glyph_lists::all[start], name) < 0;
    });
    if (line == starts.end() || compare_key(&glyph_lists::all[*line], name) != 0)
        return {};
    const auto value = glyph_lists::all.substr(*line + name.size() + 1);
    return value.substr(0, value.find('\n'));
}

// Adds the code points in `digits`, each of `width` digits. False if any is no character.
bool add_codes(std::u32string& codes, std::string_view digits, std::size_t width) {
    if (digits.empty() || digits.size() % width != 0 ||
        digits.find_first_not_of("0123456789ABCDEF") != std::string_view::npos)
        return false;
    for (; !digits.empty(); digits.remove_prefix(width)) {
        const auto code = to_integer(digits.substr(0, width), 16).value_or(0);
        if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff))
            return false;
        codes += static_cast<char32_t>(code);
    }
    return true;
}

bool add_listed(std::u32string& codes, std::string_view list) {
    for (auto rest = list; !rest.empty();)
        if (const auto digits = take_word(rest); !add_codes(codes, digits, digits.size()))
            return false;
    return !list.empty();
}

bool add_part(std::u32string& codes, std::string_view name, GlyphList list) {
    if (list == GlyphList::dingbats) {
        static const auto dingbats = read_list(glyph_lists::dingbats);
        if (const auto* entry = find_entry(dingbats, name))
            return add_listed(codes, entry->second);
    }
    // No name in the list has the form of `uni0416`.
    const bool is_spelt = name.size() == 7 && name.starts_with("uni") && is_digit(name[3]);
    if (!is_spelt && add_listed(codes, find_in_long_list(name)))
        return true;
    if (const auto place = is_spelt ? ascii().end() : std::ranges::find(ascii(), name);
        place != ascii().end()) {
        codes += static_cast<char32_t>(' ' + (place - ascii().begin()));
        return true;
    }
    if (name.starts_with("uni"))
        return add_codes(codes, name.substr(3), 4);
    return name.starts_with('u') && name.size() >= 5 && name.size() <= 7 &&
           add_codes(codes, name.substr(1), name.size() - 1);
}

struct NameRun {
    std::string_view font; ///< One that has the encoding.
    std::int32_t first;
    std::string_view names; ///< For that code and those after it.
};

constexpr auto name_runs = std::to_array<NameRun>({
    {"cmsy", 5,
     "diamondmath plusminus minusplus circleplus circleminus circlemultiply circledivide circledot "
     "circlecopyrt openbullet bullet equivasymptotic"},
    {"cmsy", 22, "precedesequal followsequal"},
    {"cmsy", 28, "lessmuch greatermuch precedes follows"},
    {"cmsy", 37, "arrownortheast arrowsoutheast similarequal"},
    {"cmsy", 45, "arrownorthwest arrowsouthwest proportional prime"},
    {"cmsy", 51, "owner triangle triangleinv"},
    {"cmsy", 60, "Rfractur Ifractur latticetop"},
    {"cmsy", 93,
     "unionmulti logicaland logicalor turnstileleft turnstileright floorleft floorright "
     "ceilingleft ceilingright braceleft braceright angbracketleft angbracketright bar bardbl "
     "arrowbothv arrowdblbothv backslash wreathproduct radical coproduct nabla integral unionsq "
     "intersectionsq subsetsqequal supersetsqequal"},
    {"cmmi", 15, "epsilon1"},
    {"cmmi", 36,
     "pi1 rho1 sigma1 phi1 arrowlefttophalf arrowleftbothalf arrowrighttophalf arrowrightbothalf"},
    {"cmmi", 63, "star"},
    {"cmmi", 91, "flat natural sharp slurbelow slurabove lscript"},
    {"cmex", 88, "summationdisplay productdisplay integraldisplay"},
    {"cmex", 97, "coproductdisplay"},
});

} // namespace

bool has_glyph_lists() {
    return !glyph_lists::all.empty();
}

std::u32string characters_of_postscript_name(std::string_view name, GlyphList list) {
    std::u32string codes;
    while (!name.empty())
        if (!add_part(codes, take_until(name, "_"), list))
            return {};
    return codes;
}

std::string postscript_name_of(char32_t code) {
    static const auto recommended = read_list(glyph_lists::recommended);
    if (code >= ' ' && code <= '~')
        return std::string(ascii().at(code - ' '));
    const auto digits = formatted("{:04X}", static_cast<std::uint32_t>(code));
    const auto* entry = find_entry(recommended, digits);
    return entry != nullptr ? std::string(entry->second) : (code > 0xffff ? "u" : "uni") + digits;
}

std::vector<std::string> troff_names_of_tex_glyph(std::string_view name) {
    // Most fonts have no such glyph, so an encoding is made only for a name that is found.
    static const auto places = [] {
        std::map<std::string_view, std::pair<std::string_view, std::int32_t>> all;
        for (auto [font, code, names] : name_runs)
            for (const auto word : split_words(names))
                all[word] = {font, code++};
        return all;
    }();
    const auto found = places.find(name);
    if (found == places.end())
        return {};
    const auto& [font, code] = found->second;
    return tex_numbering("", font).value_or(Numbering{})[code];
}

} // namespace ditfont::names
