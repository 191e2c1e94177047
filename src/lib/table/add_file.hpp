// F.add, where the APS-5's driver finds the code of a glyph whose own byte holds flags.
#pragma once

#include "table/classic_layout.hpp"

namespace ditfont::table {

/// Borrows the bytes: a font number for each slot, and then a code for each.
class AddFile {
public:
    explicit AddFile(std::string_view bytes = {}, model::ByteOrder order = model::native_order)
        : bytes_(bytes), order_(order) {}

    [[nodiscard]] std::size_t slots() const { return bytes_.size() / add_file_size(1); }
    [[nodiscard]] std::uint8_t code(std::size_t slot) const {
        return byte_of(bytes_[4 * slots() + slot]);
    }
    [[nodiscard]] std::int32_t physical_font(std::size_t slot) const {
        return order_ == model::ByteOrder::big
                   ? record_at<Ordered<model::ByteOrder::big, std::int32_t>>(bytes_, 4 * slot)
                         .value()
                   : record_at<Ordered<model::ByteOrder::little, std::int32_t>>(bytes_, 4 * slot)
                         .value();
    }

private:
    std::string_view bytes_;
    model::ByteOrder order_;
};

} // namespace ditfont::table
