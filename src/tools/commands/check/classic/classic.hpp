// Whether a classic troff and its driver can use a device.
#pragma once

#include "device/models.hpp"

namespace ditfont::commands::check::classic {

/// The paths that dpost is run with. Each is empty if it is not known.
struct DpostOptions {
    std::string host_fonts; ///< Its -H.
    std::string prologue;   ///< Its -L.
};

void check_classic(const device::StoredDevice& stored, const device::DeviceModels& folder,
                   const troff::Troff& troff, const DpostOptions& dpost,
                   fault::Diagnostics& diagnostics);
/// As read_models, for a folder with a sound DESC.out. The errors of its sources become warnings.
device::DeviceModels read_beside_tables(const device::StoredDevice& stored,
                                        fault::Diagnostics& diagnostics);

} // namespace ditfont::commands::check::classic
