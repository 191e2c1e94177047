// Turns a file into text that the grammars can read. All decoding happens here.
#pragma once

#include "fault/diagnostics.hpp"

namespace ditfont::syntax {

/// Drops a byte-order mark, a closing Ctrl-Z and a tape's padding, decodes UTF-16 and UTF-32, and
/// ends lines with \n. Reports a file that is not text, and returns nothing.
std::optional<Source> decode_source(Source source, Diagnostics& diagnostics);

/// Reads and decodes. Throws FileError if the file cannot be read.
std::optional<Source> read_source(const std::string& path, Diagnostics& diagnostics,
                                  Subject subject = Subject::font);

} // namespace ditfont::syntax
