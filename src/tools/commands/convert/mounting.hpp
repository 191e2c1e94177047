// Which fonts a classic device gets, under which two-byte names, and which of them are mounted.
#pragma once

#include "device/models.hpp"

namespace ditfont::commands::convert {

struct Placement {
    const device::NamedFont* source;
    std::string name;
    std::string internal_name;
};

struct Mounting {
    std::vector<Placement> fonts; ///< A style's font stands twice: as `R` and as `TR`.
    std::vector<std::string> mounted;
};

/// Throws Error if two bytes cannot name so many fonts.
Mounting plan_mounting(const device::DeviceModels& folder, std::vector<std::string>& report);

} // namespace ditfont::commands::convert
