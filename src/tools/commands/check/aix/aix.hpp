// Whether a device's sources keep to IBM's manual.
#pragma once

#include "device/models.hpp"

namespace ditfont::audit {

void check_aix(const DeviceModels& folder, Diagnostics& diagnostics);

} // namespace ditfont::audit
