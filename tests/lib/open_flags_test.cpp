// The library's OpenFlags.
#include "support/support.hpp"
#include "table/frame.hpp"

#include <boost/crc.hpp>
#include <ditfont/ditfont.hpp>

#include <fstream>

using namespace test;
using ditfont::Device;
using ditfont::Error;
using ditfont::OpenFlags;

namespace {

// What opening the device and its font U throws; nothing if they open.
std::optional<Error::Kind> fault_of_opening(const std::string& directory, OpenFlags flags) {
    try {
        static_cast<void>(Device::open(directory, flags).font("U"));
        return std::nullopt;
    } catch (const Error& error) {
        return error.kind();
    }
}

// Flips each bit of the file's block in turn, and counts the flips that are not called damage.
std::size_t missed_flips(const std::string& directory, const std::string& name) {
    const auto path = directory + '/' + name;
    const auto bytes = read(path);
    const auto lead = bytes.find("\377ditfont");
    REQUIRE(lead != std::string::npos);
    std::fstream file(path, std::ios::in | std::ios::out | std::ios::binary);
    std::size_t missed = 0;
    for (auto at = lead; at < bytes.size(); ++at) {
        for (int bit = 0; bit < 8; ++bit) {
            file.seekp(at).put(static_cast<char>(bytes[at] ^ 1 << bit)).flush();
            missed += fault_of_opening(directory, OpenFlags::check) != Error::Kind::damaged ? 1 : 0;
        }
        file.seekp(at).put(bytes[at]).flush();
    }
    return missed;
}

} // namespace

TEST_SUITE_BEGIN("portable");

TEST_CASE("the checksum is gzip's at every length") {
    std::string bytes;
    for (int i = 0; i < 300; ++i) {
        boost::crc_32_type reference;
        reference.process_bytes(bytes.data(), bytes.size());
        CHECK(ditfont::table::crc32(bytes) == reference.checksum());
        bytes += static_cast<char>(i * 151);
    }
}

TEST_CASE("the flag check calls every flipped bit of a block damage") {
    auto files = clean_device();
    files["U"] = files["R"];
    SUBCASE("after classic bytes") {}
    SUBCASE("with no classic bytes") {
        files["DESC"] = replaced(files["DESC"], "res 720", "res 72000");
    }
    const Scratch dir(files);
    compile(dir.path(), {"--all", "--wide"});
    CHECK(missed_flips(dir.path(), "DESC.out") == 0);
    CHECK(missed_flips(dir.path(), "U.out") == 0);
    CHECK_FALSE(fault_of_opening(dir.path(), OpenFlags::check));
}

TEST_CASE(
    "the flag check passes classic and padded tables, and tells a later version from damage") {
    auto files = clean_device();
    files["U"] = files["R"];
    const Scratch dir(files);
    compile(dir.path());
    CHECK_FALSE(fault_of_opening(dir.path(), OpenFlags::check));

    compile(dir.path(), {"--all", "--wide"});
    auto bytes = read(dir / "U.out");
    write(dir / "U.out", bytes + std::string(512 - bytes.size() % 512, '\0'));
    CHECK_FALSE(fault_of_opening(dir.path(), OpenFlags::check));

    const auto summed = bytes.size() - 12;
    bytes[summed - 4] = 7;
    const auto sum = ditfont::table::crc32(std::string_view(bytes).substr(0, summed));
    for (std::size_t i = 0; i < 4; ++i)
        bytes[summed + i] = static_cast<char>(sum >> 8 * i);
    write(dir / "U.out", bytes);
    CHECK(fault_of_opening(dir.path(), OpenFlags::check) == Error::Kind::unknown_version);
    CHECK(fault_of_opening(dir.path(), static_cast<OpenFlags>(4)) == Error::Kind::invalid);
}

TEST_CASE("the flag copy keeps a large table whose file is rewritten in place") {
    auto files = clean_device();
    for (int i = 0; i < 1000; ++i)
        files["R"] += "g" + std::to_string(i) + " 7 0 " + std::to_string(1000 + i) + '\n';
    files["U"] = files["R"];
    const Scratch sources(files);
    const Scratch top;
    compile(sources.path(), {"--all", "--wide", "-o", top / "devx"});
    const auto flags = OpenFlags::copy | OpenFlags::check;
    const auto by_path = Device::open(top / "devx", flags);
    const auto by_name = Device::open_named("x", {top.path()}, flags);
    const auto fonts = {&by_path.font("R"), &by_path.font("U"), &by_name.font("R"),
                        &by_name.font("U")};
    for (const auto* name : {"devx/DESC.out", "devx/U.out"})
        std::filesystem::resize_file(top / name, 0);
    for (const auto* font : fonts) {
        CHECK(font->find("g999").value().code() == 1999);
        CHECK(font->checksum_is_valid());
    }
}

TEST_SUITE_END();
