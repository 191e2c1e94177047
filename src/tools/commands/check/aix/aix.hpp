// Whether a device's sources keep to IBM's manual.
#pragma once

#include "device/models.hpp"
#include "face/bitmap/folder.hpp"

namespace ditfont::commands::check::aix {

void check_aix(const device::DeviceModels& folder, const face::bitmap::Folder& bitmaps,
               fault::Diagnostics& diagnostics);

} // namespace ditfont::commands::check::aix
