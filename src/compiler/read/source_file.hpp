// Turns a file into text that the grammars can read. All decoding happens here.
#pragma once

#include "fault/diagnostics.hpp"

namespace ditfont::read {

/// Drops a byte-order mark, a closing Ctrl-Z and a tape's padding, decodes UTF-16 and UTF-32, and
/// ends lines with \n. Reports a file that is not text, and returns nothing.
std::optional<model::Source> decode_source(model::Source source, fault::Diagnostics& diagnostics);

/// Reads and decodes. Throws FileError if the file cannot be read.
std::optional<model::Source> read_source(const std::string& path, fault::Diagnostics& diagnostics,
                                         model::Subject subject = model::Subject::font);

/// For a glance at a file: what decode_source makes of these bytes, or "" if they are no text.
std::string text_of(std::string bytes);
/// The same for the first `count` bytes of a file; "" if it cannot be read.
std::string read_text_start(const std::string& path, std::size_t count);

} // namespace ditfont::read
