#pragma once

#include <cstdint>
#include <string_view>

namespace ditfont::table {

/// gzip's checksum.
std::uint32_t crc32(std::string_view bytes) noexcept;

} // namespace ditfont::table
