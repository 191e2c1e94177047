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

// `body` starts an inch from the corner, at 10 points.
Drawn on_device(const Scratch& device, const std::string& body) {
    return drawn("x T x\nx res 720 1 1\np1 s10 H720 V720\n" + body + "\nx stop\n",
                 {"-C", device.path()});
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
    const auto [svg, notes] = on_device(device, "Csq\nCzz\nN3 Cbr\nx font 1 ZD\nc4");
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

TEST_CASE("in PostScript's own fonts the code decides, as it does in dpost") {
    auto files = clean_device();
    files["DESC"] += "ct sc dg ga AE bs :a ci ru e' *a *b *W *f br\n";
    const std::string text = "ct 50 0 162\nsc 50 0 167\nbs 28 0 92\nru 50 0 95\n";
    files["R"] = "name R\ncharset\n" + text + "dg 50 0 178\n:a 33 0 200\n~ 33 0 196\n";
    files["L"] = "name L\ncharset\n" + text + "ga 33 0 145\ne' 44 0 233\n";
    files["X"] = "name X\ncharset\n" + text + "dg 50 0 135\n:a 44 0 200\n^ 33 0 5\n~ 54 0 7\n";
    files["S"] = "name S\ncharset\n*a 63 0 97\n*b 55 0 98\n*W 77 0 87\n*f 52 0 102\nbr 0 0 231\n";
    files["ZD"] = "name ZD\ncharset\nci 79 0 172\nsc 79 0 222\n";
    files["R.name"] = files["L.name"] = files["X.name"] = "Times-Roman\n";
    files["S.name"] = "Symbol\n";
    const Scratch device(files);
    for (const auto& [font, glyph, picture] :
         std::vector<std::array<std::string, 3>>{{"R", "C:a", ">¨<"},
                                                 {"R", "Cbs", ">\\<"},
                                                 {"R", "c~", ">˜<"},
                                                 {"R", "Cru", R"(d="M0 100H500")"},
                                                 {"L", "Ce'", ">é<"},
                                                 {"X", "C:a", ">ä<"},
                                                 {"X", "c^", ">ˆ<"},
                                                 {"X", "c~", ">~<"},
                                                 {"S", "C*f", ">φ<"},
                                                 {"S", "Cbr", R"(d="M0 -770V270")"},
                                                 {"ZD", "Cci", ">①<"},
                                                 {"ZD", "Csc", ">➞<"}}) {
        CHECK(on_device(device, "x font 1 " + font + '\n' + glyph).svg == Has(picture));
    }
}

TEST_CASE("eqnchar's signs are known in their own font, and the logos have stand-ins") {
    auto files = clean_device();
    files["DESC"] += "an os Sl L1 LV\n";
    files["R"] = "name R\ncharset\nan 50 2 1\nos 50 2 2\nSl 50 2 3\nL1 110 1 4\nLV 110 3 5\n";
    files["X"] = "name X\ncharset\nan 50 0 1\n";
    const Scratch device(files);
    const auto [svg, notes] = on_device(device, "Can\nCos\nCSl\nCL1\nCLV");
    CHECK(notes == "");
    for (const auto* sign : {"∠", "∨", "ℓ", R"(aria-label="L1")", R"(aria-label="LV")"})
        CHECK(svg == Has(sign));
    CHECK_FALSE(has(on_device(device, "x font 1 X\nCan").svg, "∠"));
}

TEST_CASE("other signs under the names of letters are drawn by their remarks, or get a note") {
    auto files = clean_device();
    files["DESC"] += "dd\n";
    files["GR"] = "name GR\ncharset\ni 20 0 1 iota\nl 31 2 2 lambda\nm 37 1 3 mu\nn 28 0 4 nu\n"
                  "v 34 1 5 other phi\nS 37 2 6 SIGMA\nV 28 2 7\ndd 0 0 8\n";
    files["CH"] = "name CH\ncharset\ni 63 0 1\nl 63 0 2\nm 63 0 3\nn 63 0 4\nA 39 0 5\n";
    files["CW"] = "name CW\ncharset\ni 60 0 1\nl 60 0 2\nm 60 0 3\nn 60 0 4\nA 60 0 5\n";
    files["H"] = "name H\ncharset\ni 22 0 1\nl 22 0 2\nm 83 0 3\nn 56 0 4 nu\n";
    const Scratch device(files);
    const auto set = [&](const std::string& font, const std::string& glyphs) {
        return on_device(device, "x font 1 " + font + '\n' + glyphs);
    };
    const auto greek = set("GR", "cl h99cv h99cS cV Cdd");
    for (const auto* letter : {"λ", "φ", "Σ"})
        CHECK(greek.svg == Has(letter));
    CHECK(greek.notes == Has("dotted box: 'V', 'dd'"));
    CHECK_FALSE(has(greek.notes, "[odd-letters]"));
    CHECK(set("CH", "cm").notes == Has("font CH is drawn in Latin letters, but"));
    CHECK(set("CW", "cm").notes == "");
    const auto latin = set("H", "cn");
    CHECK(latin.svg == Has(">n<"));
    CHECK(latin.notes == "");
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
