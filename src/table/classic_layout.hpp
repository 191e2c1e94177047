// The classic tables, field by field, for the emitter and the loader alike. See ditfont(5).
#pragma once

#include "model/device.hpp"
#include "model/name_index.hpp"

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

template <ByteOrder Order, class Integer>
using Ordered =
    boost::endian::endian_arithmetic<Order == ByteOrder::big ? boost::endian::order::big
                                                             : boost::endian::order::little,
                                     Integer, sizeof(Integer) * 8>;

template <ByteOrder Order>
struct DeviceHeader {
    using Short = Ordered<Order, std::int16_t>;
    using Count = Ordered<Order, std::uint16_t>;

    Count filesize;
    Short res, hor, vert, unitwidth;
    Count nfonts, nsizes;
    Short sizescale, paperwidth, paperlength;
    Count nchtab, lchname;
    Short biggestfont, spare2;
};
constexpr std::size_t device_header_size = 28;
static_assert(sizeof(DeviceHeader<ByteOrder::big>) == device_header_size);

struct FontHeader {
    std::uint8_t slots;
    std::uint8_t special;
    std::uint8_t ligatures;
    std::uint8_t spare1;
    NameFields fields;
};
static_assert(sizeof(FontHeader) == 24);

/// Where the columns of a font table with `slots` slots begin.
struct FontColumns {
    std::size_t widths, kerns, codes, index;

    explicit constexpr FontColumns(std::size_t slots)
        : widths(sizeof(FontHeader)), kerns(widths + slots), codes(kerns + slots),
          index(codes + slots) {}
    [[nodiscard]] constexpr std::size_t size(std::size_t nchtab) const {
        return index + NameIndex::ascii_entries + nchtab;
    }
};

/// F.add: a 32-bit font number for each slot, then a code byte for each.
constexpr std::size_t add_file_size(std::size_t slots) {
    return slots * 5;
}

/// The slots that a dialect gives a font, however few its glyphs; 0 if it has no such rule.
constexpr std::int64_t reserved_slots(Dialect dialect, std::int32_t biggestfont) {
    if (dialect == Dialect::dwb)
        return biggestfont > 0 ? std::int64_t{biggestfont} + 1 : 254;
    return dialect == Dialect::first ? 0 : biggestfont;
}

/// A name field's text: up to its NUL, or all ten bytes.
inline std::string_view field_text(const std::array<char, 10>& field) {
    const std::string_view bytes(field.data(), field.size());
    return bytes.substr(0, bytes.find('\0'));
}

} // namespace ditfont::table
