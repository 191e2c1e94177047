// A DESC for a font's table that has lost its own.
#pragma once

#include "directory/listing.hpp"

namespace ditfont::device {

/// A device under which the table can be read: its numbers and special names are made up, and only
/// their count is true. It mounts the font as `name`. Nothing for a table whose block was built
/// with special names or a code set, since it holds a checksum of them. Throws FileError.
std::optional<model::Device> invent_desc(const directory::Files& files, const std::string& name);

} // namespace ditfont::device
