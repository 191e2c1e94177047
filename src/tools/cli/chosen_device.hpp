// The device that -C, -T and -F choose.
#pragma once

#include "cli/subcommand.hpp"
#include "device/look_up.hpp"
#include "face/bitmap/folder.hpp"

namespace ditfont::cli {

/// Where the device is that -C or -T names; else `name` on the search path; else the current
/// directory.
directory::FontPath chosen_path(const Arguments& arguments, std::string_view name = {});
/// Opens that device.
device::OpenDevice open_device(const Arguments& arguments, std::string_view name = {});
/// The device's, or the one that --bitmap-dir names. Throws FileError.
face::bitmap::Folder bitmap_folder(const Arguments& arguments, const std::string& device_directory);

/// The troff that --for names, or null.
const troff::Troff* asked_troff(const Arguments& arguments);

/// For a command that takes a directory as its first operand, or -T in its place; with neither,
/// the current directory. `others` operands follow the directory.
directory::FontPath chosen_folder(const Arguments& arguments, std::size_t others = 0);

/// For verify and check: the devices in the operands, if those are several, or one is a tree. Empty
/// if the command is about one device.
std::vector<std::string> chosen_devices(const Arguments& arguments);

/// Prints a note for each file that is padded, gzipped or renamed.
void tell_untidy_files(const device::StoredDevice& stored);

/// The folder that the user named; for -T, the first on the path that holds a table.
std::string folder_of_tables(const directory::FontPath& path);

/// Prints a note if the folder takes its DESC from the path.
void tell_borrowed_desc(const directory::FontPath& path);

/// Adds a note if the troff is only a guess, and DESC has a line that DWB's devices have.
void suggest_dwb(const device::StoredDevice& stored, fault::Diagnostics& diagnostics);
/// Prints that note.
void tell_dwb_hint(const device::StoredDevice& stored);

/// Prints the error, and the fonts that there are.
void tell_unknown_font(const device::UnknownFont& error);

// Every font of a device, mounted or not.

struct PlacedFont {
    const view::Font* font;
    std::size_t position; ///< The first that DESC mounts it on; 0 for none.
};

struct AllFonts {
    std::vector<PlacedFont> fonts; ///< The mounted ones by position, and then the rest by name.
    bool is_whole = true;          ///< False if one could not be read.
};

/// A font that has a glyph of its own for what the user asked.
struct Holder {
    std::string asked;
    view::Hit glyph;
    std::size_t position; ///< Of its font.
};

/// Says which fonts cannot be read, and leaves them out.
AllFonts open_all_fonts(const device::OpenDevice& opened);

} // namespace ditfont::cli
