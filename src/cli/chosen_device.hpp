#pragma once

#include "cli/subcommand.hpp"
#include "view/device.hpp"

namespace ditfont::cli {

/// The device that -C or -T names; else `name` on the search path; else the current directory.
std::unique_ptr<view::Device> open_device(const Arguments& arguments, std::string_view name = {});

} // namespace ditfont::cli
