// A file of a groff device, read as groff reads it: by lines, with numbers as C's scanf takes them.
//
// Our own grammars are kinder than groff in some things and stricter in others, and see a file only
// once it is decoded. So they cannot tell whether groff would fail.
#pragma once

#include "fault/diagnostics.hpp"
#include "site/groff_release.hpp"

namespace ditfont::commands::check::groff {

using site::oldest_release, site::newest_release;

/// Some releases in a row. The oldest and the newest stand for those beyond them too.
struct Releases {
    site::Release first, last;

    [[nodiscard]] bool has(site::Release release) const;
};

/// The number that a word begins with, as groff takes it: `12pt` is 12.
std::optional<std::int32_t> leading_number(std::string_view word);

class GroffText {
public:
    enum class Comments : bool { skip, keep };

    /// Reports a file that cannot be read, as `reader`'s trouble, and returns nothing.
    static std::optional<GroffText> open(const std::string& path, std::string_view reader,
                                         fault::Diagnostics& diagnostics);

    /// troff complains of some control bytes, and then reads the file without them.
    void drop_invalid_bytes();

    /// Moves to the next line that has a word. False at the end of the file.
    bool next_line(Comments comments = Comments::skip);
    /// Takes the line's next word; empty if there is none.
    std::string_view word();
    /// What is left of the line, without blanks at either end.
    [[nodiscard]] std::string_view rest() const;

    [[nodiscard]] const model::Storage& source() const { return source_; }
    /// The newest, unless the file lies in an installed groff's own `groff/1.N.n/font`.
    [[nodiscard]] site::Release release() const { return owner_.value_or(newest_release); }
    [[nodiscard]] bool has_failed() const { return has_failed_; }

    /// The reader fails here. `advice` also tells kinds of fault apart: each is reported once.
    void refuse(std::string_view span, std::string_view what, std::string_view advice);
    /// The same from that release on, so only a warning in an older release's own file.
    void refuse_since(site::Release first, std::string_view span, std::string_view what,
                      std::string_view advice);
    /// Only those releases fail here: an error if the groff on PATH is one, and else a warning. A
    /// file in a groff's own folder is judged by that groff alone.
    void refuse_in(Releases releases, std::string_view span, std::string_view what,
                   std::string_view advice);
    /// True if the groff that will read the file is one of those.
    [[nodiscard]] bool is_read_by(Releases releases) const;
    /// The reader goes on, but does not do what the line seems to say.
    void tolerate(std::string_view span, std::string_view what, std::string_view advice,
                  const fault::ShortList& group = {});
    /// Warns if a line that groff passes over, or a word left on a line, is a keyword to us.
    void check_ignored(std::string_view word, bool (*is_keyword)(std::string_view));

private:
    GroffText(model::Source source, std::string_view reader, fault::Diagnostics& diagnostics);

    void fail(std::string_view who, std::string_view span, std::string_view what,
              std::string_view advice);
    bool is_new(std::string_view advice) { return told_.emplace(advice).second; }

    model::Storage source_;
    std::string_view reader_;
    fault::Diagnostics* diagnostics_;
    std::optional<site::Release> owner_;
    std::string_view below_; ///< The lines not yet read.
    std::string_view line_;
    std::set<std::string, std::less<>> told_;
    bool has_failed_ = false;
};

/// A word for a message: in quotes, and cut short if it is long.
std::string quote(std::string_view word);

} // namespace ditfont::commands::check::groff
