// groff's `download` files: as its two drivers read them, and as `add` and `remove` edit them. All
// views point into the files' texts.
#pragma once

#include "directory/font_path.hpp"
#include "site/groff_release.hpp"

namespace ditfont::site {

struct GropsEntry {
    std::string_view name, file;

    GropsEntry(std::string_view line, std::string_view separators)
        : name(take_token(line, separators)), file(take_token(line, separators)) {}
    [[nodiscard]] bool is_comment() const { return name.empty() || name[0] == '#'; }
};

/// Up to 1.23 any blank parts the fields, and from 1.24 only a tab.
struct GropsLine {
    GropsEntry old, now;

    /// With any blanks that it has within it.
    [[nodiscard]] std::string_view whole_file() const {
        return now.name == old.name && !now.file.empty() ? now.file : old.file;
    }
};

/// grops reads only the first on the path.
struct GropsDownload {
    explicit GropsDownload(std::string_view text);

    std::vector<GropsLine> lines;
    std::map<std::string_view, GropsLine> by_name; ///< The last line for a name counts.
};

/// The path of a file that such a line names. Empty if there is none.
std::string find_for_grops(const directory::FontPath& path, std::string_view file);

struct GropdfEntry {
    std::size_t download;  ///< Which of those that were read has it, from 0.
    std::string_view line; ///< Less any comment.
    std::string_view name = {};
    std::string_view file = {}; ///< Empty if the line has too few fields.
    std::string path = {};      ///< Empty if there is no such file.

    /// It is embedded only under gropdf's -e.
    [[nodiscard]] bool is_optional() const { return file.starts_with('*'); }
};

/// gropdf reads every one on the path.
class GropdfDownloads {
public:
    /// Takes the next one, which lies in `folder`. Gives the lines that gropdf does not pass over.
    std::vector<GropdfEntry> read(std::string_view text, const std::string& folder);
    /// The entry that counts for a font, by troff's name for it and its PostScript name; or null.
    /// That is the last one in 1.22, and since then the first whose file is there.
    [[nodiscard]] const GropdfEntry* find(std::string_view font, std::string_view name,
                                          Release release) const;

private:
    using Entries = std::map<std::pair<std::string_view, std::string_view>, GropdfEntry>;

    std::size_t count_ = 0;
    Entries first_found_, last_;
};

/// What stands before a hyphen in troff's name for a font. From 1.24, only one character can.
std::string_view foundry_of(std::string_view font, Release release);

enum class Driver : bool { grops, gropdf };

/// A line that gives the driver a file for a font with no foundry.
struct Download {
    std::string_view line; ///< Without its end.
    std::string_view name, file;

    /// It names the file that `add` makes for this name.
    [[nodiscard]] bool is_ours() const;
};

std::vector<Download> downloads_in(std::string_view text, Driver driver);

/// Its name in a place.
std::string download_name(Driver driver);
/// The line that `add` writes, without its end.
std::string download_line(Driver driver, std::string_view name, std::string_view file);

// These take a whole line, with either end or none. Every other byte of `text` stays.

bool has_line(std::string_view text, std::string_view line);
/// At the end; but before a last line that has no newline, which then needs none.
std::string with_line(std::string_view text, std::string_view line);
std::string without_line(std::string_view text, std::string_view line);

} // namespace ditfont::site
