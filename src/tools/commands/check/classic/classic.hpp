// Whether a classic troff and its driver can use a device.
#pragma once

#include "device/models.hpp"

namespace ditfont::audit {

/// The paths that dpost is run with. Each is empty if it is not known.
struct DpostOptions {
    std::string host_fonts; ///< Its -H.
    std::string prologue;   ///< Its -L.
};

void check_classic(const StoredDevice& stored, const DeviceModels& folder,
                   const troff::Troff& troff, const DpostOptions& dpost, Diagnostics& diagnostics);
/// As read_models, for a folder with a sound DESC.out. The errors of its sources become warnings.
DeviceModels read_beside_tables(const StoredDevice& stored, Diagnostics& diagnostics);

} // namespace ditfont::audit
