// Reads the classic bytes of DESC.out.
#pragma once

#include "table/classic_layout.hpp"

namespace ditfont::table {

struct ClassicDevice {
    ByteOrder order = native_order;
    model::Device device;  ///< All but `fonts`, whose file names are not stored.
    std::string_view head; ///< The bytes before the first font.
    std::vector<std::string_view> fonts;
};

/// True if the parts add up to `filesize`, and that to the size, in either byte order.
bool is_classic_device(std::string_view bytes);

/// Finds the byte order. Throws Error.
ClassicDevice read_classic_device(std::string_view bytes, const std::string& path);

} // namespace ditfont::table
