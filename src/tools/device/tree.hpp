// The devices under a directory such as /usr/lib/font.
#pragma once

#include <string>
#include <vector>

namespace ditfont::device {

/// The directories of the devices at any depth below `root`, in order, and each once. Empty if
/// `root` is itself a device, or has none below it. A folder that cannot be read may be a device,
/// so it is among them, and so is a link to nothing that is named as one.
std::vector<std::string> devices_under(const std::string& root);

} // namespace ditfont::device
