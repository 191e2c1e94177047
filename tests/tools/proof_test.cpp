#include "support/support.hpp"

using namespace test;
using namespace std::string_literals;

namespace {

constexpr auto prologue = "x T sample\nx res 720 1 1\nx init\np1\nx font 1 R\nf1\ns10\n";

Result proof(const std::string& body, const Words& options = {"--glyphs"}) {
    return tool(Words{"proof", "-F", testdata("")} + options,
                {".", prologue + body + "\nx stop\n"});
}

// Where a glyph lands after these commands.
std::string position_after(const std::string& commands) {
    const auto result = proof("H100\nV200\n" + commands + "\nc!");
    REQUIRE_MESSAGE(result.status == 0, result.err);
    const auto fields = split(split(result.out, '\n').back(), '\t');
    return fields[1] + ' ' + fields[2];
}

} // namespace

TEST_CASE("each command moves as it should") {
    for (const auto& [commands, position] : std::vector<std::pair<std::string, std::string>>{
             {"h5v-7", "105 193"},
             {"ca", "100 200"},
             {"07a125w", "119 200"},
             {"20 25b", "145 200"},
             {"20 a", "120 200"},
             {"t!! 0", "156 200"},
             {"s12 t!!", "168 200"},
             {"u3 !!", "162 200"},
             {"Cem N33 n40 0 w", "100 200"},
             {"Dl 10 -20 .", "110 180"},
             {"Dc 30", "130 200"},
             {"DC 30 0", "130 200"},
             {"De 30 99", "130 200"},
             {"DE 30 99", "130 200"},
             {"Da 1 2 3 4", "104 206"},
             {"D~ 1 2 3 4 5 6", "109 212"},
             {"Dp 1 2 3 4", "104 206"},
             {"DP 1 2 3 4", "104 206"},
             {"Dt 7 0", "107 200"},
             {"Df 500 0", "600 200"},
             {"DR 30 -4", "130 196"},
             {"1 2 A", "112 200"},
             {"DFr 1 2 3", "100 200"},
             {"Dz anything", "100 200"},
             {"mk 1 2 3 4 h1 md", "101 200"},
             {"x X a\n+h9\n+h9\nh1", "101 200"},
             {"# h9\nFname\nx F name\nx u 1", "100 200"},
             {"p2", "100 0"}}) {
        INFO(commands);
        CHECK(position_after(commands) == position);
    }
    CHECK(proof("H1 V2 x font 7 CW\np9\nf7 s12 C*a N97").out ==
          "9\t1\t0\tCW\t12\t*a\n9\t1\t0\tCW\t12\ta\n");
}

TEST_CASE("each thing that the tables lack is told once, with a count and its first line") {
    const auto result = proof("Czz\ns13\nCzz\nN999\nx font 2 XX\nf2 ca\nx res 600 1 1\nf77", {});
    CHECK(result.status == 1);
    CHECK(result.out ==
          "(standard input):8: glyph 'zz' is missing from font R (2 times)\n"
          "(standard input):9: size 13 is not among the device's sizes (1 time)\n"
          "(standard input):11: glyph '\\N'999'' is missing from font R (1 time)\n"
          "(standard input):12: font 'XX' is missing (1 time)\n"
          "(standard input):14: resolution 600 differs from the tables' 720 (1 time)\n"
          "(standard input):15: no font is mounted on position 77 (1 time)\n"
          "1 page, 4 glyphs, 6 findings\n");
}

TEST_CASE("a malformed or cut document is told by its line") {
    for (const auto& [body, message] : std::vector<std::pair<std::string, std::string>>{
             {"Hx", ":8:2: expected a number"},
             {"h99999999999", ":8:2: expected a number"},
             {"5a", ":8:1: expected two digits"},
             {"Dl 5", ":8:5: expected a number"},
             {"mq", ":8:2: expected a colour scheme"},
             {"+a", ":8:1: expected a command"},
             {"\x1b[2J", "found '\\x1b[2J'"},
             {"x font 99999 R", "out of range"}}) {
        const auto result = proof(body);
        CHECK(result.status == 2);
        CHECK(result.err == Has(message));
    }
    const Words command{"proof", "-F", testdata("")};
    CHECK(tool(command, {".", prologue}).err == Has(":7: cut short"));
    CHECK(tool(command, {".", "x T sample\nca\n"}).err ==
          Has(":2: something is set before the first page"));
    CHECK(tool(command, {".", "x T ../devsample\n"}).err == Has("is not a device's name"));
}

TEST_CASE("pages are drawn with their text as text, and missing glyphs in red") {
    const Scratch dir;
    CHECK(proof("H720 V720 t<b>&\nC</svg>\np2\nmr 65536 0 0\nDl 720 0\nDFg 0\nDC 100",
                {"--svg", dir / "svg"})
              .status == 1);
    const auto first = read(dir / "svg/page-001.svg");
    CHECK(first == Has(R"(viewBox="0 0 612 792")"));
    CHECK(first ==
          Has(R"(<tspan x="72" textLength="5.6" lengthAdjust="spacingAndGlyphs">&lt;</tspan>)"));
    CHECK(first == Has(">&amp;</tspan>"));
    CHECK(first == Has(R"(stroke="red")"));
    CHECK(first == Has("<title>&lt;/svg&gt;</title>"));
    const auto second = read(dir / "svg/page-002.svg");
    CHECK(second == Has(R"(fill="none" stroke="#ff0000")"));
    CHECK(second == Has(R"(rx="5" ry="5" fill="#000000")"));
    CHECK(read_all(dir / "svg").size() == 2);
    CHECK(tool({"proof", "-F", testdata(""), "--svg", dir.path(), testdata("page.dit")}).status ==
          0);
}

TEST_CASE("pages and charts use the device's bitmaps") {
    for (const auto& [file, name] : {std::pair("T.10", "R.10"), std::pair("T-10.pk", "R-10.pk")}) {
        const Scratch dir(read_all(testdata("devsample")));
        write(dir / "bitmaps/" + name, read(testdata("bitmaps/"s + file)));
        CHECK(proof("H720 V720 cA cB", {"-C", dir.path(), "--svg", dir.path()}).out ==
              Has("font R has no bitmap of 'B' at 10 points"));
        CHECK(read(dir / "page-001.svg") == Has(R"(d="M0 -6h5v1h-5zM0 -5h1v1h-1zM4 -5h1v1h-1z)"));
        CHECK(read(dir / "page-001.svg") == Has("translate(72 72) scale(0.36)"));
        CHECK(read(dir / "page-001.svg") == Has(">B</tspan>"));
        tool_output({"show", "-C", dir.path(), "--svg", dir / "chart.svg", "R"});
        CHECK(read(dir / "chart.svg") == Has(R"(aria-label="A")"));
        CHECK(read(dir / "chart.svg") == Has(">em</text>"));
    }
}

TEST_CASE("a long manual gives the same glyphs with and without tcommand" * needs_groff()) {
    for (const std::string device : {"ps", "latin1", "dvi"}) {
        const Scratch without;
        for (const auto& [name, text] : read_all(groff_device(device)))
            write(without / "dev" + device + '/' + name,
                  name == "DESC" ? replaced(text, "tcommand\n", "") : text);
        const auto glyphs = [&](const Words& path) {
            const auto pages = run(Words{"groff", "-Z", "-t", "-man", "-T" + device} + path +
                                   Words{source_path("man/makedev.1"), source_path("man/ditfont.1"),
                                         source_path("man/ditfont.5")})
                                   .out;
            CHECK(has(pages, "\nt") == path.empty());
            const auto result = tool(Words{"proof", "--glyphs"} + path, {".", pages});
            CHECK(result.err == "");
            return split(result.out, '\n');
        };
        const auto by_words = glyphs({});
        CHECK(by_words.size() > 15'000);
        CHECK((by_words == glyphs({"-F", without.path()})));
    }
}

TEST_CASE("the reference's three examples are read" * needs_shared_and_groff()) {
    Words documents;
    bool inside = false;
    for (const auto& line :
         split(read(shared("reference/groff-output-and-font-files.txt")), '\n')) {
        if (inside && !line.starts_with('|'))
            documents.back() += line + '\n';
        if (line.starts_with("shell> echo"))
            documents.emplace_back();
        inside = line.starts_with("shell> echo") || (inside && line != "x stop");
    }
    REQUIRE(documents.size() == 3);
    const Words last{"1\t107730\t12000\tTR\t10000\td", "1\t216\t40\tR\t10\td",
                     "1\t149\t16\tTR\t10\td"};
    for (std::size_t i = 0; i < documents.size(); ++i) {
        const auto result = tool({"proof", "--glyphs"}, {".", documents[i]});
        CHECK(result.status < 2); // An example may name a size that today's device lacks.
        const auto glyphs = split(result.out, '\n');
        REQUIRE(glyphs.size() == 9);
        CHECK(glyphs.back() == last[i]);
    }
}

TEST_CASE("the output of Plan 9's troff is read" * needs_plan9()) {
    const auto pages =
        run({plan9_troff}, {".", "é a\\ b \\(em\\(*a\n.br\n\\D'l 1i 0'\\D'c 1i'\\fBz\n"}).out;
    const auto result = tool({"proof", "--glyphs"}, {".", pages});
    CHECK(result.status == 0);
    const auto glyphs = split(result.out, '\n');
    REQUIRE(glyphs.size() == 6);
    CHECK(glyphs.front() == "1\t720\t120\tR\t10\té");
    CHECK(glyphs.back() == "1\t2160\t240\tB\t10\tz");
}

TEST_CASE("Heirloom troff's sizes, glyph names and paper are read" * needs_glyph_names()) {
    const Scratch dir;
    const auto result =
        proof("x font 2 I /fonts/I.afm 4\nx X PaperSize 5950 8420 0\ns-23 10.5\nH720 V720 ca\n"
              "h47CPSemdash\nx H -23 21\nx X HorScale 2\ncb",
              {"--glyphs", "--svg", dir.path()});
    CHECK(result.status == 0);
    CHECK(result.out ==
          "1\t720\t720\tR\t10.5\ta\n1\t767\t720\tR\t10.5\tPSemdash\n1\t767\t720\tR\t10.5\tb\n");
    const auto page = read(dir / "page-001.svg");
    CHECK(page == Has(R"(viewBox="0 0 595 842")"));
    CHECK(page == Has(R"(font-size="10.5")"));
    CHECK(page == Has(R"(textLength="4.73")"));
    CHECK(page == Has(">\u2014<"));
    CHECK(page == Has("scale(1 2)"));
    CHECK(page == Has(R"(textLength="10.5" lengthAdjust="spacingAndGlyphs">b<)"));
    CHECK(proof("s-23 1e99").status == 2);
}

TEST_CASE("neatroff's colours, numbered glyphs and paths are read") {
    const Scratch dir;
    const auto result = proof("m#ff0000\nH720 V720 cah44\nDC 100\nm0\nCGID=98\nH0 V0\nDp l 720 0 a "
                              "720 0 720 0 ~ 0 720 -720 0",
                              {"--svg", dir.path()});
    CHECK(result.status == 0);
    const auto page = read(dir / "page-001.svg");
    CHECK(page == Has(R"(fill="#ff0000"><tspan x="72")"));
    CHECK(page == Has(R"(ry="5" fill="#ff0000")"));
    CHECK(page == Has(R"(fill="#000000"><tspan x="86.4")"));
    CHECK(page == Has(">b<"));
    CHECK(page == Has("M0 0L72 0A72 72 0 0 0 216 0L216 36Q216 72 180 72L144 72z"));
    CHECK(proof("m#f00").err == Has("expected six hexadecimal digits"));
}

TEST_CASE("Plan 9's output may leave a glyph to any mounted font" * needs_plan9()) {
    const auto pages = run({plan9_troff}, {".", ".ft HB\n\u25ba\n"}).out;
    CHECK(tool({"proof"}, {".", pages}).out == "1 page, 1 glyph, 0 findings\n");
}

TEST_CASE("the pages of an earlier, longer proof are named") {
    const Scratch dir({{"page-1.svg", ""}, {"notes-009.svg", ""}});
    CHECK(proof("p2\np3", {"--svg", dir.path()}).err == "");
    const auto result = proof("ca", {"--svg", dir.path()});
    CHECK(result.status == 0);
    CHECK(result.err == Has("2 pages of an earlier proof: page-002.svg to page-003.svg"));
    CHECK(dir.files().size() == 5);
}
