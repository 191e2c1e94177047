// Tells two tables apart in a user's terms: "width of 'a' is 60 in CW.out, 68 in CW".
#pragma once

#include "table/device_table.hpp"

namespace ditfont::recover {

struct FontSide {
    std::string label; ///< What the user calls it: `CW.out`, `CW`.
    const table::FontView& view;
    const table::Charset& charset;
};

struct DeviceSide {
    std::string label;
    const model::Device& device;
};

/// A few lines, at least one, for two fonts whose bytes differ. Like differences share a line.
std::vector<std::string> font_differences(const FontSide& a, const FontSide& b);

/// The same for what DESC says, leaving the mounted fonts aside. Empty if there is none.
std::vector<std::string> device_differences(const DeviceSide& a, const DeviceSide& b);

/// Where two runs of bytes first differ.
std::string byte_difference(std::string_view a, std::string_view a_label, std::string_view b,
                            std::string_view b_label);

} // namespace ditfont::recover
