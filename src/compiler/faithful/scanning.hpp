// What the two scanners of --faithful share: input read as C's stdio reads it, and grouped
// warnings.
#pragma once

#include "fault/diagnostics.hpp"

namespace ditfont::faithful {

/// Text that is being read. All that it returns are views into that text.
class Input {
public:
    explicit Input(std::string_view text) : rest_(text) {}

    [[nodiscard]] bool at_end() const { return rest_.empty(); }
    /// The next word on any line, or its first `most` bytes, as `%s` reads it. Empty at the end.
    std::string_view word(std::size_t most = std::string_view::npos);
    [[nodiscard]] std::string_view next_word() const { return Input(*this).word(); }
    /// As `%d` or `%o` reads it: the digits that the next word begins with, modulo 2^32.
    std::optional<std::int32_t> number(unsigned base = 10);
    /// The rest of the line with its newline, or its first `most` bytes.
    std::string_view line(std::size_t most = std::string_view::npos);
    /// The words that are left on the line, up to a comment. They stay unread.
    [[nodiscard]] std::string_view line_value() const;

private:
    std::string_view take(std::size_t length);
    void skip_space();

    std::string_view rest_;
};

/// True if the word is digits of that base and nothing else, after any sign.
bool is_whole_number(std::string_view word, unsigned base = 10);

/// A kind of faulty line.
struct LineFault {
    std::string_view noun;    ///< As in "2 blank lines".
    std::string_view outcome; ///< Empty where the original stores leftover memory, and we 0.
    std::string_view advice;
};

/// Gathers a file's faulty lines, for one warning of each kind.
class LineFaults {
public:
    /// `kind` must outlive this.
    void add(const LineFault& kind, std::string_view span);
    void report(const model::Storage& source, fault::Diagnostics& diagnostics) const;

private:
    struct Group {
        const LineFault* kind;
        std::vector<std::string_view> spans = {};
    };
    std::vector<Group> groups_;
};

namespace line_fault {

inline constexpr LineFault unknown_word{"miswritten keyword",
                                        "the original compiler skips the word",
                                        "write keywords in small letters"};
inline constexpr LineFault keyword_in_value{
    "keyword", "it stands in the line of an unknown word, and is obeyed",
    "the original compiler skips only the unknown word: put '#' before a remark"};
inline constexpr LineFault bad_value{"malformed value",
                                     "its leading digits count; with none, the line has no effect",
                                     "write a whole number"};

} // namespace line_fault
} // namespace ditfont::faithful
