// Records at any offset, and the header of a classic DESC.out field by field. See ditfont(5).
#pragma once

#include "model/device.hpp"
#include "name_index.hpp"

#include <boost/endian/arithmetic.hpp>

namespace ditfont::table {

/// The record at `offset`. The caller has checked that it lies inside `bytes`.
template <class Record>
const Record& record_at(std::string_view bytes, std::size_t offset = 0) {
    static_assert(alignof(Record) == 1);
    return *reinterpret_cast<const Record*>(bytes.data() + offset);
}

template <class Record>
Record& writable_at(std::string& bytes, std::size_t offset = 0) {
    static_assert(alignof(Record) == 1);
    return *reinterpret_cast<Record*>(bytes.data() + offset);
}

template <class Record>
void append_record(std::string& bytes, const Record& record) {
    bytes.append(reinterpret_cast<const char*>(&record), sizeof record);
}

template <model::ByteOrder Order, class Integer>
using Ordered =
    boost::endian::endian_arithmetic<Order == model::ByteOrder::big ? boost::endian::order::big
                                                                    : boost::endian::order::little,
                                     Integer, sizeof(Integer) * 8>;

template <model::ByteOrder Order>
struct DeviceHeader {
    using Short = Ordered<Order, std::int16_t>;
    using Count = Ordered<Order, std::uint16_t>;

    Count filesize;
    Short res, hor, vert, unitwidth;
    Count nfonts, nsizes;
    Short sizescale, paperwidth, paperlength;
    Count nchtab, lchname;
    Short short13, short14; ///< The dialect says what these hold.
};
constexpr std::size_t device_header_size = 28;
static_assert(sizeof(DeviceHeader<model::ByteOrder::big>) == device_header_size);

/// F.add: a 32-bit font number for each slot, then a code byte for each.
constexpr std::size_t add_file_size(std::size_t slots) {
    return slots * 5;
}

} // namespace ditfont::table
