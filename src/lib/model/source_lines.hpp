// A glance at a source, for code that needs one fact of it and not its model.
//
// It parts lines and words as the parser does: a line ends with LF, CRLF or CR, a byte-order mark
// is skipped, and a keyword may be in any case. It checks nothing, and needs no X3.
#pragma once

#include "text.hpp"

namespace ditfont::model {

struct SourceLine {
    std::string_view text;
    std::vector<std::string_view> words; ///< Never empty.

    [[nodiscard]] bool is_comment() const { return words[0].starts_with('#'); }
    [[nodiscard]] bool begins(std::string_view keyword) const {
        return equal_ignoring_case(words[0], keyword);
    }
    /// It is that keyword, and no more.
    [[nodiscard]] bool is(std::string_view keyword) const {
        return words.size() == 1 && begins(keyword);
    }
};

/// Takes lines from `text` up to one that has a word. Nothing at the end.
std::optional<SourceLine> take_source_line(std::string_view& text);
/// The same, passing over comments too.
std::optional<SourceLine> take_statement(std::string_view& text);
/// The word after the last `keyword` above a font's glyphs and pairs. Empty if there is none.
std::string_view header_value(std::string_view text, std::string_view keyword);

} // namespace ditfont::model
