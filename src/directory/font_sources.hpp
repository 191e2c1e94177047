// Tells font sources from the other files of a font directory.
#pragma once

#include <string>
#include <string_view>

namespace ditfont::directory {

/// False for the name of a table, a backup or a hidden file, whatever the file holds.
bool may_name_font_source(std::string_view name);

/// True if the file begins as a font source does.
bool is_font_source(const std::string& path);

} // namespace ditfont::directory
