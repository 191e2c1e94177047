// The font tables of a directory, opened as far as they can be.
#pragma once

#include "directory/listing.hpp"
#include "table/device_table.hpp"

#include <functional>

namespace ditfont::directory {

/// An open F.out, with the F.add beside it. The charset must outlive it.
struct FontFile {
    /// Without a `charset`, the table must have a block. Throws FileError.
    FontFile(const Files& files, const table::Charset* charset);
    /// With `table` in place of the bytes of F.out.
    FontFile(const Files& files, const table::Charset* charset, io::Bytes table);

    std::string path;
    io::Bytes bytes;
    table::Frame frame;
    table::FontView view;
    std::optional<std::string> add;
};

struct Tables {
    Tables() = default;
    /// Opens every F.out against `charset`, and notes in `faults` those that fail.
    Tables(const Listing& listing, const table::Charset& charset);

    /// Opening does not read a block whole. This does, and moves the damaged ones to `faults`.
    void read_whole();

    /// What table::identify makes of `desc`, these fonts and `source`.
    [[nodiscard]] std::vector<model::Target> identify(const table::DeviceTable& desc) const;
    [[nodiscard]] model::Target target_of(const table::DeviceTable& desc) const {
        return identify(desc).front();
    }

    /// The file that a mounted font came from, if DESC gives `listed` for its position; that is
    /// empty if there is no DESC to go by.
    [[nodiscard]] std::string file_of_mounted(const table::DeviceTable& desc, std::size_t index,
                                              const model::Dialect& dialect,
                                              std::string_view listed) const;
    /// mounted_files(), by these tables and `source`.
    [[nodiscard]] std::vector<std::string> mounted_files(const table::DeviceTable& desc) const;

    std::map<std::string, FontFile, std::less<>> fonts; ///< By name: `R` for R.out.
    std::map<std::string, FileError> faults;            ///< Likewise.
    std::optional<model::Device> source; ///< The directory's DESC, if it has a sound one.

private:
    std::multimap<std::string, std::string> by_name_line_; ///< The names in `fonts`.
    std::set<std::string> names_; ///< Of all sources and tables in the directory.
};

/// The file name of the font on each position of DESC.out. A classic one keeps only `name` lines,
/// so the names are those of `source`, its DESC, unless the fonts' tables show that its `fonts`
/// line has changed since. `tables` is called only if DESC's names and the `name` lines differ.
std::vector<std::string> mounted_files(const table::DeviceTable& desc, const model::Device* source,
                                       const std::function<const Tables&()>& tables);

/// The tables in a directory. None if it cannot be listed: it may still give up a file by name.
Tables tables_in(const std::string& directory, const table::Charset& charset);

/// `skip` is for a caller that tests the checksum itself, or only glances at the table.
enum class Checksum : bool { skip, test };

/// Throws FileError.
std::unique_ptr<table::DeviceTable> open_device_table(const std::string& path,
                                                      Checksum checksum = Checksum::test);

/// The DESC at `path`; nothing if that is empty, or the file has an error.
std::optional<model::Device> sound_desc(const std::string& path);

/// Which compiler made the DESC.out at `path`, by that file and those beside it. Throws FileError.
model::Target target_of(const std::string& path);

} // namespace ditfont::directory
