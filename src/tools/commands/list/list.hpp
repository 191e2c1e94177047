// The two halves of `ditfont list`.
#pragma once

#include "commands/commands.hpp"
#include "device/look_up.hpp"

namespace ditfont::commands::list {

Status list_device(const Arguments& arguments, const device::OpenDevice& device);
/// `operand` may be the name of an installed font.
Status list_font_file(const Arguments& arguments, const std::string& operand);

} // namespace ditfont::commands::list
