// What is left of a damaged table, as a sound one. `dump` recovers sources from that, and `verify`
// reads the other fonts with it. Nothing is guessed: what the bytes lack is left out, and named.
#pragma once

#include "directory/tables.hpp"

namespace ditfont::device {

template <class Table>
struct Salvage {
    Table table;
    fault::Fault fault; ///< The damage, and what is lost by it.
};

/// For a DESC.out that failed to open with that error: one that was cut short or left unfinished
/// keeps its whole fonts, and one with a font that its compiler cut short keeps the rest of that.
std::optional<Salvage<std::unique_ptr<table::DeviceTable>>> salvage_device(const FileError& error);

/// The same for an F.out: it keeps the glyphs that it has slots for, and the names that it still
/// has.
std::optional<Salvage<io::Bytes>> salvage_font(const FileError& error,
                                               const table::Charset& charset);

/// These open a table, or else what is left of it, and then add the fault. They throw FileError if
/// nothing is left.
std::unique_ptr<table::DeviceTable> open_or_salvage(const io::Bytes& bytes, const std::string& path,
                                                    std::vector<fault::Fault>& faults);
directory::FontFile open_or_salvage(const directory::Files& files, const table::Charset& charset,
                                    std::vector<fault::Fault>& faults);

} // namespace ditfont::device
