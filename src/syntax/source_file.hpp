// Turns a file into text that the grammars can read. All decoding happens here.
#pragma once

#include "model/diagnostics.hpp"

namespace ditfont::syntax {

/// Drops a byte-order mark and a closing Ctrl-Z, decodes UTF-16 and UTF-32, and ends lines with \n.
/// Reports a file that is not text, and returns nothing.
std::optional<Source> decode_source(std::string path, std::string bytes, Diagnostics& diagnostics);

/// Reads and decodes. Throws io::FileError if the file cannot be read.
std::optional<Source> read_source(const std::string& path, Diagnostics& diagnostics);

/// The font sources in a directory, in order: no scripts, notes, backups or tables.
std::vector<std::string> find_font_sources(const std::string& directory);

/// False for a name that find_font_sources passes over, whatever the file holds.
bool may_name_font_source(std::string_view name);

} // namespace ditfont::syntax
