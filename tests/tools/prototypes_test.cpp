// Prototypes and ranges in a conversion.
#include "support/support.hpp"
#include "text.hpp"

using namespace test;

TEST_CASE("prototypes become ranges and glyphs that give the same widths" * needs_unicode()) {
    auto files = read_all(testdata("deveucjp"));
    files["R"] += "\xa4\xac 77 0 1\n";           // が, which groff decomposes.
    files["S"] += "\xb0\xec 33 0 1\n% 21 0 2\n"; // 一. A special font wins over a prototype.
    const Scratch dir(files);
    const auto report = tool_output({"convert", "--to=groff", dir.path(), dir / "new"});
    CHECK(report == Has("R: beyond ASCII, its prototypes become "));
    CHECK(report == Has("ranges need groff 1.24"));
    CHECK(read(dir / "new/R") == Has("\nuFF61..uFF6F\t50\t0\n"));
    CHECK(read(dir / "new/R") == Has("\nu304D_3099\t100\t0\t12366\n"));

    Words texts{"x", "%", "i", "→", "。", "ｰ", "ｱ", "é", "Ж", "й"};
    for (char32_t code = 0x3041; code <= 0x3093; ++code)
        texts.push_back(ditfont::encode_utf8(code));
    for (const auto* kanji : {"一", "丁", "丂", "七", "丄", "漢", "龠"})
        texts.emplace_back(kanji);
    const auto widths = tool_output(Words{"width", "-f", "R", "-C", dir.path()} + texts);
    CHECK(widths == Has("\n33\n100\n96\n100\n96\n"));
    CHECK(tool_output(Words{"width", "-f", "R", "-C", dir / "new"} + texts) == widths);
    CHECK(tool({"width", "-f", "R", "-C", dir / "new", "丆"}).status == 1); // Not in the code set.
}

TEST_CASE("the prototypes of a single-byte code set are listed, with their own codes") {
    auto files = clean_device();
    files["DESC"].insert(0, "codeset ISO8859-5\n");
    files["R"] += "X1 61\n";
    const Scratch dir(files);
    tool_output({"convert", "--to=groff", dir.path(), dir / "new"});
    CHECK(read(dir / "new/R") == Has("\nu0416\t61\t0\t182\n"));
    CHECK_FALSE(has(read(dir / "new/R"), "charset-range"));
}

TEST_CASE("ranges are rescaled for groff, and reported as lost to ditroff") {
    const Scratch dir;
    const auto sample = testdata("block-v2/ranges");
    tool_output({"convert", "--to=groff", "--unitwidth=2000", sample, dir / "a"});
    CHECK(read(dir / "a/K") == Has("charset-range\nu4E00..u9FFF\t2000,1760,240\t3\t---\n"));
    CHECK(tool_output({"convert", "--to=groff", "--no-ranges", sample, dir / "b"}) ==
          Has("K: dropped 4 ranges"));
    const auto report = tool_output({"convert", "--to=ditroff", sample, dir / "c"});
    CHECK(report.starts_with("lost: 1 of 1 glyph, 1 kern pair, 4 ranges of characters\n"));
    CHECK(report == Has("K: dropped 4 ranges, whose characters classic troff cannot name"));
}
