// The font tables of a directory, for programs that go through all of them.
#pragma once

#include "table/device_table.hpp"

#include <map>

namespace ditfont::table {

/// An open F.out, with the F.add beside it. The charset must outlive it.
struct FontFile {
    /// Without a `charset`, the table must have a block. Throws Error.
    FontFile(const std::string& path, const Charset* charset);

    std::string path;
    io::Bytes bytes;
    Frame frame;
    FontView view;
    std::optional<std::string> add;
};

/// By name: `R` for R.out.
using FontFiles = std::map<std::string, FontFile, std::less<>>;

/// The name of each F.out in a directory, in order.
std::vector<std::string> list_font_tables(const std::string& directory);

/// The F.add that belongs to a path without its suffix, if there is one.
std::optional<std::string> read_add_file(const std::string& stem);

/// True if a mounted font and an F.out could come from one source, by one command.
bool same_font(const FontView& mounted, const FontView& file);

/// The file that a mounted font came from. Classic tables keep only its `name` line, so an F.out
/// with the same contents under another name is taken over none.
std::string mounted_file_name(const DeviceTable& desc, std::size_t index, const FontFiles& files);

} // namespace ditfont::table
