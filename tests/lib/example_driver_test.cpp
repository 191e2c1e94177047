// docs/examples/psdriver.c, with Ghostscript as its printer.
#include "support/support.hpp"

#include <cstdlib>

using namespace test;

namespace {

Need needs_driver() {
    return {"a C++ compiler that compiles C too", std::filesystem::exists(DRIVER)};
}

Need needs_ghostscript() {
    // NOLINTNEXTLINE(bugprone-command-processor,cert-env33-c): run() works only within a test.
    return {"Ghostscript", std::system("command -v gs >/dev/null") == 0};
}

const std::string driver_head = "x T sample\nx res 720 1 1\nx init\n";

// Each way to move and to name a glyph, a font that is mounted late, and a second page.
const std::string driver_pages = driver_head + R"(x font 1 R
x font 2 I
x font 4 S
V0
p1
s12
f1
H720
V720
cA82n60dw90(40\41)Cem
h150C*a
n120 0
# A comment.
H720
V1000
tword
v-35h20N98
x font 5 CW
f5 s24
h200cx
x X anything
+at all
H1440 V1440
Dl 720 0 .
cy
Dl 0 720 .
f2
x Slant 15
x Height 18
cz
p2
H300v400cq
x trailer
x stop
)";

// For each string that is shown: its page, its place in tenths of a point, its font, its first
// byte.
constexpr auto report_shows = R"(
/page [ 1 ] def
/showpage { page 0 page 0 get 1 add put systemdict /showpage get exec } def
/show {
    page 0 get =only
    currentpoint transform exch 2 { ( ) print 10 mul round cvi =only } repeat
    ( ) print currentfont /FontName get =only
    ( ) print dup 0 get =
    systemdict /show get exec
} def
)";

} // namespace

TEST_CASE("the example driver prints each glyph where proof puts it" *
          (needs_driver() & needs_ghostscript() & needs_tools())) {
    const Scratch dir;
    compile(testdata("devsample"), {"--all", "-o", dir.path()});
    const auto printed = run({DRIVER, dir.path()}, {.input = driver_pages});
    REQUIRE_MESSAGE(printed.status == 0, printed.err);
    write(dir / "report.ps", report_shows);
    write(dir / "pages.ps", printed.out);
    const auto rendered = run({"gs", "-q", "-dSAFER", "-sDEVICE=pgmraw", "-r72", "-o",
                               dir / "page%d.pgm", dir / "report.ps", dir / "pages.ps"});
    REQUIRE_MESSAGE(rendered.status == 0, rendered.all());

    // At 72 dots to the inch, a tenth of a dot is the device's unit.
    const auto shows = split(rendered.out, '\n');
    const auto proof = tool({"proof", "-C", dir.path(), "--glyphs"}, {.input = driver_pages});
    const auto glyphs = split(proof.out, '\n');
    REQUIRE(glyphs.size() == 17);
    REQUIRE(shows.size() == glyphs.size());
    std::string codes;
    for (std::size_t i = 0; i < glyphs.size(); ++i) {
        const auto found = split(shows[i], ' ');
        const auto wanted = split(glyphs[i], '\t');
        CHECK(found.at(0) + ' ' + found.at(1) + ' ' + found.at(2) ==
              wanted.at(0) + ' ' + wanted.at(1) + ' ' + wanted.at(2));
        codes += static_cast<char>(std::stoi(found.at(4)));
    }
    CHECK(codes == "And(\\)\320\016wordbxyzq");
    CHECK(shows[7] == Has(" Symbol "));
    CHECK(shows[13] == Has(" Courier "));

    const auto image = read(dir / "page1.pgm");
    const auto dots = image.substr(image.size() - 612 * 792);
    const auto has_ink = [&](int left, int top, int side) {
        for (int y = top; y < top + side; ++y)
            if (dots.substr(y * 612 + left, side).find('\0') != std::string::npos)
                return true;
        return false;
    };
    // The A stands on its baseline, and both rules are there.
    CHECK(has_ink(72, 64, 8));
    CHECK_FALSE(has_ink(72, 73, 8));
    CHECK(has_ink(180, 143, 2));
    CHECK(has_ink(215, 180, 2));
    CHECK_FALSE(has_ink(170, 170, 20));
}

TEST_CASE("a driver in C that was built against a release runs unchanged" * needs_driver()) {
    const Scratch dir;
    compile(testdata("devsample"), {"--all", "-o", dir.path()});
    const auto old = run({DRIVER "-of-b8ef8b5", dir.path()}, {.input = driver_pages});
    CHECK(old.status == 0);
    CHECK(old.err == "");
    CHECK(old.out == read(testdata("release-b8ef8b5/pages.ps")));
}

TEST_CASE("the example driver keeps text as text, and names each fault" * needs_driver()) {
    auto files = read_all(testdata("devsample"));
    files["R"] = replaced(files["R"], "charset", "fontname X)quit(\\\ncharset");
    const Scratch dir(files);
    compile(dir.path(), {"--all", "--wide"});
    const auto print = [&](const std::string& body) {
        return run({DRIVER, dir.path()}, {.input = driver_head + body});
    };
    CHECK(print("p1ca\nx stop\n").out == Has("\n(X\\051quit\\050\\134) ["));
    const auto missing = print("p1C\033[2J\nca\nx stop\n");
    CHECK(missing.status == 1);
    CHECK(missing.err == "psdriver: line 4: cannot print the glyph \\033[2J\n");
    CHECK(missing.out.ends_with("%%EOF\n"));
    for (const auto& [body, cause] :
         std::map<std::string, std::string>{{"ca", "before the first page"},
                                            {"p1", "there is no 'x stop'"},
                                            {"p1f9ca", "no font is on position 9"},
                                            {"x font 1 Q", "Q.out"},
                                            {"x res 300", "resolution"},
                                            {"H99999999999", "too large"},
                                            {"h999999999h999999999", "out of range"},
                                            {"p1C" + std::string(300, 'a'), "too long"},
                                            {"p1Dl 5\n", "a number is missing"},
                                            {"?", "unknown command: ?"}}) {
        const auto result = print(body);
        CHECK(result.status == 2);
        CHECK(result.err == Has(cause));
    }
}
