#pragma once

#include "cli/subcommand.hpp"
#include "directory/font_path.hpp"
#include "view/device.hpp"

namespace ditfont::cli {

/// The device that -C or -T names; else `name` on the search path; else the current directory.
std::unique_ptr<view::Device> open_device(const Arguments& arguments, std::string_view name = {});

/// Prints a note if the folder takes its DESC from the path.
void tell_borrowed_desc(const directory::FontPath& path);

} // namespace ditfont::cli
