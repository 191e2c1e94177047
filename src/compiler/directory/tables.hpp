// The font tables of a directory, opened as far as they can be.
#pragma once

#include "directory/listing.hpp"
#include "table/device_table.hpp"

namespace ditfont::directory {

/// An open F.out, with the F.add beside it. The charset must outlive it.
struct FontFile {
    /// Without a `charset`, the table must have a block. Throws FileError.
    FontFile(const Files& files, const table::Charset* charset);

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

    /// The name of the source that a mounted font came from. Classic tables keep only its `name`
    /// line, so an F.out with the same contents under another name is taken over none.
    [[nodiscard]] std::string source_of_mounted(const table::DeviceTable& desc, std::size_t index,
                                                const model::Dialect& dialect) const;

    std::map<std::string, FontFile, std::less<>> fonts; ///< By name: `R` for R.out.
    std::map<std::string, FileError> faults;            ///< Likewise.
    std::optional<model::Device> source; ///< The directory's DESC, if it has a sound one.

private:
    std::multimap<std::string, std::string> by_name_line_; ///< The names in `fonts`.
};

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
