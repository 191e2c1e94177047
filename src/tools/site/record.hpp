// What `add` has done in a place, and from what. ditfont(5) gives the file's format.
//
// A file is add's only while the record has its checksum. Everything else is the user's.
#pragma once

#include "site/place.hpp"

#include <optional>

namespace ditfont::site {

constexpr std::string_view record_name = ".ditfont-record";
/// While a run is at work, this is the record. It has what was true before the run and what will be
/// true after it, so it holds wherever the run is killed.
constexpr std::string_view journal_name = ".ditfont-journal";

/// Raise it whenever `add` comes to write other bytes for the same font and options. Fonts of a
/// lower one are then out of date.
constexpr int revision_of_add = 2;

std::string checksum_of(std::string_view bytes);
/// Stands for the checksum of a file that a release with no record wrote.
constexpr std::string_view unknown_checksum = "unknown";

/// A file that a font was made from.
struct Input {
    /// An `other` is one that those led to: an AFM, or a file that a document reads. A `size` is
    /// one more file of bitmaps, after the first.
    enum class Role { font, document, map, other, size };

    Input() = default;
    /// Reads the file. Throws FileError.
    Input(Role role, const std::string& path, const Place& place);
    /// For a file that has been read.
    Input(Role role, const std::string& path, std::string_view bytes, const Place& place);

    /// The first of `paths` that is there, or else the first.
    [[nodiscard]] std::string path_from(const Place& place) const;
    bool operator==(const Input&) const = default;

    Role role = Role::font;
    std::string checksum;
    /// One starts from the place, and one from the root, since either may be moved without the
    /// other.
    std::vector<std::string> paths;
};

/// A file of the place, by its name, and one thing about it.
struct Entry {
    std::string file, value;

    bool operator==(const Entry&) const = default;
};

struct FontRecord {
    /// How --fill made up a style from the file of another.
    enum class Filling { none, copied, slanted };

    std::string name;
    int revision = revision_of_add;
    bool is_unfinished = false;            ///< A run that was to change it was killed.
    std::optional<std::size_t> style = {}; ///< In a family: 1 for italic, plus 2 for bold.
    std::string family = {};
    Filling filling = Filling::none;
    std::vector<std::string> options = {}; ///< Those that name no file, as in `--pairs=all`.
    std::vector<Input> inputs = {};        ///< The font file first. None from an earlier release.
    std::vector<Entry> files = {};         ///< What was written, with its checksum.
    std::vector<Entry> found = {};         ///< The user's files that serve the font as they are.
    std::vector<Entry> lines = {};         ///< Of a `download` or a `fontmap`, without their ends.

    [[nodiscard]] bool has_bitmaps() const;

    /// The same options and files, whatever those files now hold.
    [[nodiscard]] bool asks_the_same(const FontRecord& other, const Place& place) const;
    bool operator==(const FontRecord&) const = default;
};

struct Record {
    std::vector<FontRecord> fonts; ///< In the order of their names.
    std::vector<Entry> replaced;   ///< A file of the user's, and its copy. The latest comes last.
    std::vector<Entry> begun; ///< A `download` or `fontmap` that was not there, and its checksum
                              ///< but for our lines.
    std::vector<std::string> made;  ///< A folder or a DESC.out that was not there.
    std::string bitmap_folder = {}; ///< From the device's. Empty while no font has bitmaps.

    /// Null if it has none of that name.
    [[nodiscard]] const FontRecord* font(std::string_view name) const;
    /// True if some font has that file, with any checksum.
    [[nodiscard]] bool lists(std::string_view file) const;
    [[nodiscard]] bool lists(const Entry& file) const;
    [[nodiscard]] bool lists_line(const Entry& line) const;
    bool operator==(const Record&) const = default;
};

/// The path of the journal if there is one, and else of the record, which need not exist.
std::string record_path(const Place& place);
/// Empty if there is none. Throws FileError, which names the line.
Record read_record(const Place& place);
Record parse_record(std::string_view text, const std::string& path);
std::string print_record(const Record& record);

} // namespace ditfont::site
