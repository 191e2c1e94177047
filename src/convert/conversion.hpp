// Devices between groff's form and the classic one.
#pragma once

#include "recover/folder.hpp"

namespace ditfont::convert {

struct Conversion {
    model::Device device;
    std::vector<recover::NamedFont> fonts;
    std::vector<std::string> report; ///< What was renamed, dropped and rounded; a sentence each.
};

/// The numbers that the user asked for.
struct Wishes {
    std::optional<std::int32_t> res;
    std::optional<std::int32_t> unitwidth;
};

// Both throw Error if the wishes cannot be met.
Conversion to_ditroff(const recover::Folder& folder, const Wishes& wishes);
Conversion to_groff(const recover::Folder& folder, const Wishes& wishes);

} // namespace ditfont::convert
