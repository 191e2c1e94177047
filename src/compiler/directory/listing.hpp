// A font directory: which sources and tables it holds.
//
// Every command finds a device's files through one Listing, and then says which of a font's files
// it prefers. Making a Listing reads the directory once. Files are known by troff's names for
// them, even where a disc or gzip has changed those (restored_names.hpp); paths are the real ones.
#pragma once

#include "fault/diagnostics.hpp"
#include "model/device.hpp"

#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ditfont::directory {

/// The paths of one font's files, or of DESC's. A path is empty if there is no such file.
struct Files {
    std::string source;
    std::string table;
    std::string add;
};

enum class Forms : bool { sources, sources_and_tables };

class Listing {
public:
    /// Throws FileError.
    explicit Listing(std::string path);

    [[nodiscard]] const std::string& path() const { return path_; }
    [[nodiscard]] Files desc() const;
    /// Any file of that name counts as the font's source here, whatever it holds.
    [[nodiscard]] Files font(std::string_view name) const;

    /// The name that troff would know the file at `path` by, which lies in this directory.
    [[nodiscard]] std::string name_of(std::string_view path) const;
    /// Every name, with its files, which may be directories.
    [[nodiscard]] const std::map<std::string, Files, std::less<>>& all() const { return files_; }

    /// The names of the fonts that have a table, in order.
    [[nodiscard]] std::vector<std::string> font_tables() const;
    /// The names of the files that may be font sources, in order: no scripts, notes or backups.
    [[nodiscard]] std::vector<std::string> font_sources() const;
    /// Those of them that cannot be read.
    [[nodiscard]] std::vector<std::string> unreadable_sources() const;
    /// font_sources(), less the faulty ones that `device` does not mount and the user has not
    /// `named`. A half-made font gets a warning, and one that cannot be read an error.
    [[nodiscard]] std::vector<std::string> whole_fonts(const model::Device& device,
                                                       std::span<const std::string> named,
                                                       fault::Diagnostics& diagnostics) const;

    /// Reports the files that are gzipped or renamed, and two files that stand for one.
    void report_names(fault::Diagnostics& diagnostics,
                      Forms forms = Forms::sources_and_tables) const;

private:
    std::vector<fault::Fault> collisions_;
    bool lost_case_ = false;
    std::string path_;
    std::map<std::string, Files, std::less<>> files_; ///< By the name of the source.
};

} // namespace ditfont::directory
