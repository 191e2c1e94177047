// The two halves of `ditfont import`.
#pragma once

#include "commands/commands.hpp"

namespace ditfont::commands::import {

/// From --name, or else the start of the file's name; of at most `most` bytes.
std::string font_name(const Arguments& arguments, const std::string& path, std::size_t most);

Status import_bitmaps(const Arguments& arguments, const std::string& path);
Status import_face(const Arguments& arguments, const std::string& path, const std::string& face);

} // namespace ditfont::commands::import
