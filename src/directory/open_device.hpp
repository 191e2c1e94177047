#pragma once

#include "view/device.hpp"

namespace ditfont {

/// Opens a device. What has no table is compiled in memory from its source. Throws
/// Error or SourceErrors, as may the device's look-ups.
std::unique_ptr<view::Device> open_tables_or_sources(const std::string& directory);

} // namespace ditfont
