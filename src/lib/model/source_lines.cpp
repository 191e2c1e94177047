#include "model/source_lines.hpp"

namespace ditfont::model {

std::optional<SourceLine> take_source_line(std::string_view& text) {
    if (text.starts_with(utf8_mark))
        text.remove_prefix(utf8_mark.size());
    while (!text.empty()) {
        const auto line = take_until(text, "\r\n");
        if (auto words = split_words(line); !words.empty())
            return SourceLine{line, std::move(words)};
    }
    return std::nullopt;
}

std::optional<SourceLine> take_statement(std::string_view& text) {
    auto line = take_source_line(text);
    while (line && line->is_comment())
        line = take_source_line(text);
    return line;
}

std::string_view header_value(std::string_view text, std::string_view keyword) {
    std::string_view value;
    for (auto line = take_statement(text);
         line && !line->begins("charset") && !line->begins("kernpairs");
         line = take_statement(text))
        for (std::size_t i = 1; i < line->words.size() && !line->words[i].starts_with('#'); ++i)
            if (equal_ignoring_case(line->words[i - 1], keyword))
                value = line->words[i++];
    return value;
}

} // namespace ditfont::model
