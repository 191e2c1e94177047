// Whether Plan 9's troff can use a device.
#pragma once

#include "device/stored_device.hpp"

namespace ditfont::audit {

void check_plan9(const StoredDevice& stored, Diagnostics& diagnostics);

} // namespace ditfont::audit
