#include "syntax/keywords.hpp"

#include "model/device.hpp"
#include "model/source_lines.hpp"

#include <algorithm>

namespace ditfont::syntax {
namespace {

constexpr auto desc_keywords = [] {
    std::array<std::string_view, 4 + model::number_keywords.size() + model::groff_keywords.size()>
        all{"sizes", "fonts", "charset", "codeset"};
    auto* next =
        std::ranges::transform(model::number_keywords, all.begin() + 4, &model::NumberKeyword::name)
            .out;
    std::ranges::copy(model::groff_keywords, next);
    return all;
}();

constexpr auto font_keywords = std::to_array<std::string_view>(
    {"name", "internalname", "special", "ligatures", "spacewidth", "spare1", "charset", "kernpairs",
     "charset-range", "slant", "defaultwidth", "default_slant", "alternate_font", "max_range"});

constexpr auto known_keys = std::to_array<std::string_view>(
    {"PDL", "Encoding", "fontname", "named", "sync", "X11", "broken", "orientation", "checksum",
     "designsize", "lbpname", "debug", "stipples", "fonttab"});

bool is_among(std::span<const std::string_view> words, std::string_view word) {
    return std::ranges::any_of(words, [word](std::string_view known) {
        return known.size() == word.size() && equal_ignoring_case(known, word);
    });
}

// Insertions, deletions, changes and swaps of neighbours.
bool within_edits(std::string_view a, std::string_view b, std::size_t edits) {
    while (!a.empty() && !b.empty() && to_lower(a[0]) == b[0]) {
        a.remove_prefix(1);
        b.remove_prefix(1);
    }
    if (a.empty() || b.empty())
        return a.size() + b.size() <= edits;
    if (edits-- == 0)
        return false;
    const bool swapped =
        a.size() > 1 && b.size() > 1 && to_lower(a[0]) == b[1] && to_lower(a[1]) == b[0];
    return within_edits(a.substr(1), b, edits) || within_edits(a, b.substr(1), edits) ||
           within_edits(a.substr(1), b.substr(1), edits) ||
           (swapped && within_edits(a.substr(2), b.substr(2), edits));
}

std::string_view nearest(std::span<const std::string_view> keywords, std::string_view word) {
    for (std::size_t edits = 1; edits <= (word.size() < 8 ? 1 : 2); ++edits)
        for (const auto keyword : keywords)
            if (within_edits(word, keyword, edits))
                return keyword;
    return {};
}

struct Sign {
    std::string_view span;
    std::string_view troff;
    std::string_view habit;
    std::string_view advice;
};

std::optional<Sign> sign_in_line(const model::SourceLine& line) {
    const auto& words = line.words;
    constexpr std::array<std::string_view, 5> metric_files{".afm", ".otf", ".ttf", ".pfb", ".pfa"};
    if (words.size() == 2 && line.begins("name") &&
        std::ranges::any_of(metric_files,
                            [&](auto suffix) { return lower_case(words[1]).ends_with(suffix); }))
        return Sign{words[1], "Heirloom troff", "takes its widths from the file that 'name' gives",
                    "'ditfont import' makes a source for another troff from that file"};
    // `char a 44 0 a 97`: a name, a width, a type and the glyph's own name.
    if (words.size() >= 5 && line.begins("char") &&
        to_integer(words[2].substr(0, words[2].find(','))) && to_integer(words[3]))
        return Sign{words[0], "neatroff", "gives each glyph on a 'char' line",
                    "'ditfont import' makes a source for another troff from the font's own file"};
    return std::nullopt;
}

std::optional<Sign> sign_in(std::string_view text) {
    while (const auto line = model::take_statement(text))
        if (const auto sign = sign_in_line(*line))
            return sign;
    return std::nullopt;
}

} // namespace

bool is_desc_keyword(std::string_view word) {
    return is_among(desc_keywords, word);
}

bool is_font_keyword(std::string_view word) {
    return is_among(font_keywords, word);
}

bool is_keyword(std::string_view word, model::Subject file) {
    return file == model::Subject::device ? is_desc_keyword(word) : is_font_keyword(word);
}

bool is_known_key(std::string_view word) {
    return is_among(known_keys, word);
}

bool begins_line(const model::Place& place) {
    const auto above = place.text.substr(0, place.span.data() - place.text.data());
    const auto last = above.find_last_not_of(" \t\v\f");
    return last == std::string_view::npos || above[last] == '\n';
}

bool report_odd_blank(const model::Place& word, fault::Diagnostics& diagnostics) {
    struct Blank {
        std::string_view bytes, name;
    };
    constexpr auto blanks =
        std::to_array<Blank>({{"\u00a0", "a no-break space (U+00A0)"},
                              {"\xa0", "a no-break space (byte A0, in Latin-1)"},
                              {"\u202f", "a narrow no-break space (U+202F)"},
                              {"\u2002", "an en space (U+2002)"},
                              {"\u2003", "an em space (U+2003)"},
                              {"\u2009", "a thin space (U+2009)"},
                              {"\u200b", "a zero-width space (U+200B)"},
                              {"\u3000", "an ideographic space (U+3000)"}});
    if (is_ascii(word.span))
        return false;
    // Alone it may be a glyph's name, and beside other bytes above 127 a part of a character.
    for (const auto& [bytes, name] : blanks) {
        auto rest = std::string(word.span);
        for (auto at = rest.find(bytes); at != std::string::npos; at = rest.find(bytes))
            rest.erase(at, bytes.size());
        if (!rest.empty() && is_ascii(rest)) {
            auto place = word;
            place.span = word.span.substr(word.span.find(bytes), bytes.size());
            diagnostics.report(fault::odd_blank, place, name, clip(word.span, 80));
            return true;
        }
    }
    return false;
}

void check_unknown_key(const model::Place& key, fault::Diagnostics& diagnostics) {
    const auto word = key.span;
    if (is_known_key(word) || is_keyword(word, key.subject) || report_odd_blank(key, diagnostics))
        return;
    const auto meant = key.subject == model::Subject::device ? nearest(desc_keywords, word)
                                                             : nearest(font_keywords, word);
    if (!meant.empty())
        diagnostics.report(fault::misspelt_keyword, key, word, meant);
    else if (word.size() <= 2 || !is_letter(word[0]) || !is_ascii(word) || !begins_line(key))
        diagnostics.report(fault::stray_word, key, word);
}

bool report_other_troff(const model::Storage& source, fault::Diagnostics& diagnostics) {
    const auto sign = sign_in(source.text().substr(0, 65'536)); // Either shows early.
    if (sign)
        diagnostics.report(fault::other_troff, source.at(sign->span), sign->troff, sign->habit,
                           sign->advice);
    return sign.has_value();
}

} // namespace ditfont::syntax
