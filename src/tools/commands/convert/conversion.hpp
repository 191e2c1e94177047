// Devices between groff's form and the classic one.
#pragma once

#include "device/models.hpp"

namespace ditfont::commands::convert {

struct Conversion {
    model::Device device;
    std::vector<device::NamedFont> fonts;
    std::vector<std::string> report; ///< What was renamed, dropped and rounded; a sentence each.
};

/// What the user asked for.
struct Wishes {
    std::optional<std::int32_t> res;
    std::optional<std::int32_t> unitwidth;
    bool fit = false;   ///< To ditroff: drop glyphs until troff can load every font.
    bool ranges = true; ///< To groff: `charset-range` may be used, which needs groff 1.24.
};

// Both throw Error if the wishes cannot be met.
Conversion to_ditroff(const device::DeviceModels& folder, const Wishes& wishes);
Conversion to_groff(const device::DeviceModels& folder, const Wishes& wishes);

} // namespace ditfont::commands::convert
