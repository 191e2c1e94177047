// Every command sums each table that it uses, so this takes sixteen bytes at a step. Boost.CRC
// takes one, and the library may not link zlib.
#include "table/frame.hpp"

#include <boost/endian/conversion.hpp>

namespace ditfont::table {
namespace {

constexpr std::size_t crc_step = 16;
using CrcRow = std::array<std::uint32_t, 256>;

// Row n has the remainder of each byte when n NULs follow it.
constexpr auto crc_rows = [] {
    constexpr std::uint32_t polynomial = 0xedb88320;
    std::array<CrcRow, crc_step> rows{};
    for (std::uint32_t byte = 0; byte < CrcRow().size(); ++byte) {
        auto remainder = byte;
        for (auto& row : rows) {
            for (int bit = 0; bit < 8; ++bit)
                remainder = remainder >> 1 ^ (remainder & 1) * polynomial;
            row[byte] = remainder;
        }
    }
    return rows;
}();

// The remainder of four bytes when `nuls` NULs follow them.
inline std::uint32_t crc_of_word(std::uint32_t word, std::size_t nuls) {
    return crc_rows[nuls + 3][word & 0xff] ^ crc_rows[nuls + 2][word >> 8 & 0xff] ^
           crc_rows[nuls + 1][word >> 16 & 0xff] ^ crc_rows[nuls][word >> 24];
}

} // namespace

std::uint32_t crc32(std::string_view bytes) noexcept {
    std::uint32_t crc = UINT32_MAX;
    for (; bytes.size() >= crc_step; bytes.remove_prefix(crc_step)) {
        const auto word = [&](std::size_t offset) {
            return boost::endian::load_little_u32(
                reinterpret_cast<const unsigned char*>(bytes.data() + offset));
        };
        crc = crc_of_word(word(12), 0) ^ crc_of_word(word(8), 4) ^ crc_of_word(word(4), 8) ^
              crc_of_word(word(0) ^ crc, 12);
    }
    for (const char byte : bytes)
        crc = crc >> 8 ^ crc_rows[0][(crc ^ static_cast<unsigned char>(byte)) & 0xff];
    return ~crc;
}

} // namespace ditfont::table
