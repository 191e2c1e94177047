// What each glyph is drawn as.
#include "tools/printing.hpp"

using namespace test;

namespace {

struct Drawn {
    std::string svg;
    std::string notes;
};

Drawn drawn(const std::string& pages, const Words& options = {}) {
    const Scratch dir;
    const auto result = tool(Words{"proof", "--svg", dir.path()} + options, {".", pages});
    CHECK_MESSAGE(result.status == 0, result.all());
    return {read(dir / "page-001.svg"), result.err};
}

Drawn by_groff(const std::string& text) {
    return drawn(run({"groff", "-Z", "-e"}, {".", text}).out);
}

} // namespace

TEST_CASE("groff's root bar, quotes, slanted symbols and dingbats are drawn as such" *
          needs_groff()) {
    const auto root = by_groff(".EQ\nsqrt {a + b}\n.EN\n");
    CHECK(root.svg == Has(R"(class="shape" d="M480 -897H1090")"));
    CHECK(root.notes == "");
    const auto quotes = by_groff("`a' \\(aq\n").svg;
    CHECK(quotes == Has("<tspan x=\"72\">\u2018</tspan>"));
    CHECK(quotes == Has("\">\u2019</tspan>"));
    CHECK(quotes == Has("\">'</tspan>"));
    CHECK(by_groff("\\(*a\n").svg == Has(R"(font-style="italic")"));
    CHECK(!has(by_groff("\\(*W\n").svg, "italic"));
    const auto dingbats = by_groff("\\f(ZD\\N'34'\\N'172'\n");
    CHECK(dingbats.svg == Has(">\u2702<"));
    CHECK(dingbats.svg == Has(">\u2460<"));
    CHECK(dingbats.notes == "");
}

TEST_CASE("a glyph with no known picture has a mark of its own, and a note") {
    auto files = clean_device();
    files["DESC"] += "sq zz br\n";
    files["R"] = "name R\ncharset\nsq 50 0 1\nzz 50 0 2\n--- 50 0 3\nbr 0 3 4\n";
    files["ZD"] = "name ZD\ncharset\n4 85 0 52\n";
    const Scratch device(files);
    const auto [svg, notes] =
        drawn("x T x\nx res 720 1 1\np1 s10 H720 V720 Csq\nCzz\nN3 Cbr\nx font 1 ZD\nc4\nx stop\n",
              {"-C", device.path()});
    CHECK(svg.find("\u25a1") == svg.rfind("\u25a1"));
    CHECK(svg == Has(R"(<rect class="unknown")"));
    CHECK(svg == Has("<title>zz</title>"));
    CHECK(
        notes ==
        Has(R"(no picture is known for 2 glyphs of font R, so each is a dotted box: '\N'3'', 'zz')"));
    CHECK(svg == Has(R"svg(d="M0 -770V270" transform="translate(72 72))svg"));
    CHECK(svg == Has(">\u2714<"));
    CHECK(tool({"show", "-C", device.path(), "--svg", device / "chart.svg", "R"}).err ==
          Has("no picture is known"));
}

TEST_CASE("an added font is drawn from its own outlines" * needs_fonts()) {
    const Scratch dir;
    // Its A is a triangle.
    added(dir, {testdata("faces/Roman.pfa")});
    for (const std::string device : {"-Tps", "-Tpdf"}) {
        const auto set = run({"groff", "-Z", "-F", dir / "site", device}, {".", "x\\fQAA\n"}).out;
        const auto svg = drawn(set, {"-F", dir / "site"}).svg;
        CHECK(svg == Has(">x</tspan>"));
        CHECK(svg == Has("L350 -700L"));
        CHECK(svg.find("<defs>") == svg.rfind("<defs>"));
        CHECK(
            svg ==
            Has(R"svg(transform="translate(84 12) scale(0.01)" fill="#000000" aria-label="A")svg"));
    }
    std::filesystem::copy(testdata("devsample"), dir / "devx");
    tool_output({"add", "-C", dir / "devx", "--host", dir / "host", "--name", "Q",
                 testdata("faces/Roman.pfa")});
    const auto chart = [&](const Words& options) {
        tool_output(Words{"show", "--svg", dir / "chart.svg", "Q"} + options);
        return read(dir / "chart.svg");
    };
    CHECK(chart({"-Tps", "-F", dir / "site"}) == Has("L350 -700L"));
    CHECK(chart({"-C", dir / "devx"}) == Has("L350 -700L"));
    std::filesystem::rename(dir / "host", dir / "moved");
    CHECK(chart({"-C", dir / "devx"}) == Has(">A</tspan>"));
    CHECK(chart({"-C", dir / "devx", "--host", dir / "moved"}) == Has("L350 -700L"));
}
