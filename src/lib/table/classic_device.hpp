// Reads the classic bytes of DESC.out.
#pragma once

#include "table/classic_font.hpp"

namespace ditfont::table {

struct ClassicDevice {
    model::ByteOrder order = model::native_order;
    const model::FontShape* shape = &model::att_shape;
    std::int32_t short13 = 0;
    std::int32_t short14 = 0;
    model::Device device;  ///< All but `fonts`, whose file names are not stored.
    std::string_view head; ///< The bytes before the first font.
    std::vector<std::string_view> fonts;
    std::size_t stipples = 0; ///< How many of Berkeley's stipple names follow the fonts.

    /// True if the dialect lays out a table in this way. Its rule for slots may still not fit.
    [[nodiscard]] bool has_layout_of(const model::Dialect& dialect) const;
};

/// The size of a DESC.out without the NULs that fill a tape's block.
std::size_t unpadded_device_size(std::string_view bytes);

/// True if the parts add up to `filesize`, and that to the size, in either byte order.
bool is_classic_device(std::string_view bytes);

/// Finds the byte order, and the shape of the fonts unless a block has `stated` the dialect. Reads
/// the last two shorts as the first dialect with that layout means them. Throws FileError.
ClassicDevice read_classic_device(std::string_view bytes, const std::string& path,
                                  const model::Dialect* stated = nullptr);

} // namespace ditfont::table
