#pragma once

#include <ditfont/ditfont.hpp>

namespace ditfont {

/// Device::open, except that what has no table is compiled in memory from its source. Throws
/// Error or SourceErrors, as may the device's look-ups.
Device open_tables_or_sources(const std::string& directory);

} // namespace ditfont
