// The parts of a classic DESC.out, as one byte order and one shape of font would have them.
#pragma once

#include "model/target.hpp"

#include <string_view>
#include <vector>

namespace ditfont::table {

struct DeviceReading {
    /// `bytes` has at least a header.
    DeviceReading(std::string_view bytes, model::ByteOrder order, const model::FontShape& shape);

    /// True if the parts add up to `filesize`, and that to the size.
    [[nodiscard]] bool is_whole() const {
        return fonts.size() == nfonts && parts == claimed && claimed == size;
    }

    /// Berkeley's compiler ends the file with the names of its stipples. Empty if `rest` is
    /// anything else.
    [[nodiscard]] std::vector<std::string_view> stipples_in(std::string_view rest) const;

    model::ByteOrder order;
    const model::FontShape* shape;
    std::size_t size;        ///< Of the bytes.
    std::size_t claimed = 0; ///< The file's size, by `filesize`.
    std::size_t head = 0;    ///< Where the fonts begin.
    std::size_t parts = 0;   ///< The file's size, by its parts, as far as the bytes go.
    std::size_t nfonts = 0, nchtab = 0, lchname = 0;
    int short13 = 0;
    std::vector<std::string_view> fonts; ///< The last may be cut short.
    std::vector<std::string_view> stipples;
    std::size_t convincing_fonts = 0;
    bool has_units = false;    ///< `res` and `unitwidth` are above 0.
    bool is_plausible = false; ///< Besides, `filesize` has room for the fonts.
};

/// Of readings that are as good, the first wins: AT&T's shape, and little-endian. Only the shape
/// of a `stated` dialect is tried.
DeviceReading best_reading(std::string_view bytes, const model::Dialect* stated = nullptr);

} // namespace ditfont::table
