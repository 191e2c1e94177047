#include "syntax/other_troffs.hpp"

#include "model/source_lines.hpp"

#include <algorithm>

namespace ditfont::syntax {
namespace {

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

bool report_other_troff(const model::Storage& source, fault::Diagnostics& diagnostics) {
    const auto sign = sign_in(source.text().substr(0, 65'536)); // Either shows early.
    if (sign)
        diagnostics.report(fault::other_troff, source.at(sign->span), sign->troff, sign->habit,
                           sign->advice);
    return sign.has_value();
}

} // namespace ditfont::syntax
