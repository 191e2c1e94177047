// Whether Plan 9's troff can use a device.
#pragma once

#include "device/stored_device.hpp"

namespace ditfont::commands::check::plan9 {

void check_plan9(const device::StoredDevice& stored, const troff::Troff& troff,
                 fault::Diagnostics& diagnostics);

} // namespace ditfont::commands::check::plan9
