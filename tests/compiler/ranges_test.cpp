// groff's charset-range, from the source to each command and the library.
#include "limits.hpp"
#include "support/support.hpp"

#include <ditfont/ditfont.hpp>

using namespace test;

namespace {

std::string sample() {
    return testdata("block-v2/ranges");
}

Files with_font(const std::string& lines) {
    return {{"DESC", read(sample() + "/DESC")}, {"K", "name K\n" + lines}};
}

char version_of(const std::string& table) {
    return table.at(table.size() - 16);
}

} // namespace

TEST_CASE("a glyph wins over a range, and a later range over an earlier" *
          doctest::test_suite("portable")) {
    const auto device = ditfont::Device::open(sample());
    const auto& font = device.font("K");
    for (const auto& [name, width] : {std::pair("u4E00", 1000),
                                      {"u4E01", 600},
                                      {"u4E07", 1000},
                                      {"u4E08", 700},
                                      {"u4E09", 700},
                                      {"u4E0A", 1000},
                                      {"u9FFF", 1000},
                                      {"u2A6DF", 1100}})
        CHECK(device.find(font, name).value().width() == width);
    for (const auto* name : {"u4DFF", "uA000", "u4e00", "u4E00_3099", "->", "u2A6E0"})
        CHECK_FALSE(device.find(font, name));

    const auto before = allocated_bytes();
    const auto glyph = device.find(font, "u6F22").value();
    CHECK(allocated_bytes() == before);
    CHECK(glyph.origin() == ditfont::Origin::prototype);
    CHECK(glyph.name() == "漢");
    CHECK(glyph.code() == 0x6f22);
    CHECK_FALSE(glyph.code_bytes());
    CHECK(glyph.kern() == 3);
    CHECK(glyph.metrics().depth == 120);
    CHECK(device.find_character(font, U'漢').value().width() == 1000);
    CHECK_FALSE(font.find_code(0x6f22));
}

TEST_CASE("ranges take version 2 of the block, and their dump is exact" * needs_tools()) {
    const Scratch out;
    compile(sample(), {"--all", "--strict", "-o", out.path()});
    CHECK(out.files() == tables_in(sample()));
    CHECK(version_of(read(out / "K.out")) == 2);
    CHECK(version_of(read(out / "DESC.out")) == 2);
    tool_output({"verify", out.path()});
    tool_output({"dump", "-o", out / "dump", out / "DESC.out"});
    CHECK(read(out / "dump/K") == Has("charset-range\nu4E00..u9FFF\t1000,880,120\t3\t---\n"));
    compile(out / "dump");
    CHECK(tables_in(out / "dump") == tables_in(sample()));
    CHECK(tool_output({"dump", "--json", out / "K.out"}) ==
          Has(R"({"first":8592,"last":8703,"width":900,"kern":0})"));

    const Scratch plain(with_font("charset\nu4E01 600 0 1\n"));
    compile(plain.path());
    CHECK(version_of(read(plain / "K.out")) == 1);
}

TEST_CASE("width, show and proof find a character in a range" * needs_tools()) {
    CHECK(tool_output({"width", "-C", sample(), "-f", "K", "--kern", "\\[u4E00]",
                       "\\[u4E00]\\[u4E08]", "\\[u2196]"}) == "10000\n16500\n9000\n");
    CHECK(tool({"width", "-C", sample(), "-f", "K", "\\[u2192]"}).status == 1); // That is `->`.
    CHECK(tool_output({"show", "-C", sample(), "K"}) == Has("\nu4E08..u4E09         700    0\n"));
    CHECK(tool_output({"show", "-C", sample(), "K", "u4E09"}) == Has("range u4E08..u4E09 of K"));
    CHECK(tool_output({"show", "--json", "-C", sample(), "K", "u4E09"}) ==
          Has(R"("origin":"range")"));
    const auto page = [](const std::string& glyph) {
        return Setting{
            .input = "x T x\nx res 72000 1 1\nx init\np1\nx font 1 K\nf1\ns10000\nV9000\nH0\nC" +
                     glyph + "\nx stop\n"};
    };
    CHECK(tool({"proof", "-C", sample()}, page("u6F22")).status == 0);
    CHECK(tool({"proof", "-C", sample()}, page("uA000")).status == 1);
}

TEST_CASE("a range is a whole font, and is not doubled on a unicode device" * needs_tools()) {
    auto files = with_font("charset-range\nu4e00..u4E0F 30 0 ---\n");
    files["DESC"] += "unicode\n";
    const Scratch dir(files);
    compile(dir.path(), {"--all", "--strict"});
    CHECK(tool_output({"width", "-C", dir.path(), "-f", "K", "\\[u4E00]"}) == "300\n");
    const auto dump = tool_output({"dump", dir / "K.out"});
    CHECK(dump == Has("name K\ncharset-range\n")); // groff refuses an empty `charset`.
}

TEST_CASE("verify names the range that differs" * needs_tools()) {
    const auto files = read_all(sample());
    const auto after = [&](const std::string& from, const std::string& to) {
        const Scratch dir(files);
        write(dir / "K", replaced(files.at("K"), from, to));
        return tool({"verify", dir.path()}).all();
    };
    CHECK(after("900", "901") == Has("width of 'u2190..u21FF' is 900"));
    CHECK(after("u21FF", "u21FE") == Has("'u2190..u21FE'"));
    CHECK(after("u2190..u21FF\t900\t0\nu4E08..u4E09\t700\t0",
                "u4E08..u4E09\t700\t0\nu2190..u21FF\t900\t0") == Has("range 2 is 'u2190..u21FF'"));
}

TEST_CASE("a faulty range is refused, with its place and cause") {
    for (const auto& [line, message] :
         {std::pair("u4E00-u4E0F 1 0", "K:3:1: error: expected a range of code points"),
          {"u4E00.. 1 0", "expected a range"},
          {"u4E0F..u4E00 1 0", "the lower code point comes first"},
          {"u0..u110000 1 0", "Unicode ends at u10FFFF"},
          {"u0..uFFFFFFFFF 1 0", "Unicode ends at u10FFFF"},
          {"u1..u2", "expected a range's width"},
          {"u1..u2 5", "expected a range's type"}}) {
        const Scratch dir(with_font(std::string("charset-range\n") + line + '\n'));
        CHECK(makedev({"K"}, {dir.path()}).err == Has(message));
    }
    auto classic = clean_device();
    classic["R"] += "charset-range\nu4E00..u4E0F 100 0\n";
    const Scratch dir(classic);
    CHECK(makedev({"R"}, {dir.path()}).err == Has("cannot hold 'charset-range'"));
}

TEST_CASE("ranges past the limit are refused") {
    std::string lines = "charset-range\n";
    for (std::size_t i = 0; i <= ditfont::limit::ranges; ++i)
        lines += "u1..u2 1 0\n";
    const Scratch dir(with_font(lines));
    CHECK(makedev({"K"}, {dir.path()}).err == Has("more than 200000 ranges"));
}
