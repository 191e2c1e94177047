// Checksums of what the original compilers write for our own devices. testdata/originals/README
// gives the method.
#include "support/support.hpp"

#include <boost/crc.hpp>

using namespace test;

namespace {

// Each file as NAME:SIZE:CRC, with the numbers that POSIX's cksum prints.
Words checksums_of(const Files& files) {
    Words sums;
    for (const auto& [name, bytes] : files) {
        boost::crc_optimal<32, 0x04C11DB7, 0, 0xFFFFFFFF, false, false> crc;
        crc.process_bytes(bytes.data(), bytes.size());
        for (auto size = bytes.size(); size != 0; size >>= 8)
            crc.process_byte(static_cast<unsigned char>(size));
        sums.push_back(name + ':' + std::to_string(bytes.size()) + ':' +
                       std::to_string(crc.checksum()));
    }
    return sums;
}

} // namespace

TEST_CASE("our own devices compile to the bytes that the original compilers wrote" *
          doctest::test_suite("portable")) {
    const auto runs = split(read(testdata("originals/checksums")), '\n');
    REQUIRE_FALSE(runs.empty());
    for (const auto& line : runs) {
        const auto fields = split(line, '\t');
        REQUIRE(fields.size() == 5);
        INFO(fields[0], ' ', fields[1], ' ', fields[2], ": ", fields[3]);
        const Scratch out;
        compile(testdata(fields[0]),
                Words{"-o", out.path(), "--dialect=" + fields[1], "--byte-order=" + fields[2]} +
                    split(fields[3], ' '));
        const auto ours = checksums_of(out.files());
        const auto theirs = split(fields[4], ' ');
        REQUIRE(ours.size() == theirs.size());
        for (std::size_t i = 0; i < ours.size(); ++i)
            CHECK(ours[i] == theirs[i]);
    }
}
