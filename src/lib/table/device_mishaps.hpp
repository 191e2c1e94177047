// Why the classic bytes of a DESC.out do not add up. As in font_mishaps.hpp, each mishap that we
// know is tried, and the error names all that fit.
#pragma once

#include "file_error.hpp"
#include "table/device_reading.hpp"

#include <optional>

namespace ditfont::table {

FileError device_mishap(std::string_view bytes, const std::string& path);

/// True if a transfer in text mode is among those mishaps. Then no byte can be trusted.
bool may_be_from_text_mode(std::string_view bytes);

/// The reading in which the bytes are the start of a DESC.out that was cut short, or whose
/// compiler's run did not finish. Nothing if they are neither.
std::optional<DeviceReading> reading_of_start(std::string_view bytes);

} // namespace ditfont::table
