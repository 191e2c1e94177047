// The two halves of `ditfont list`.
#pragma once

#include "cli/subcommand.hpp"
#include "device/look_up.hpp"

namespace ditfont::cli {

Status list_device(const Arguments& arguments, const OpenDevice& device);
/// `operand` may be the name of an installed font.
Status list_font_file(const Arguments& arguments, const std::string& operand);

} // namespace ditfont::cli
