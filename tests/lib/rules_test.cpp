// Each troff's rules, on small devices. The widths are those that the real programs gave.
#include "support/support.hpp"

#include <ditfont/ditfont.hpp>

using namespace test;

namespace {

Files classic() {
    return {{"DESC", "res 720\nhor 1\nvert 1\nunitwidth 10\nsizes 6 10 14 0\nfonts 4 R B S I\n"
                     "charset\nem hy dg fi Fi \\| zz\n"},
            {"R", "name R\ninternalname 1\nspacewidth 25\nligatures fi ffi 0\ncharset\n"
                  "f 30 0 1\ni 20 0 2\nfi 45 0 3\nFi 70 0 4\n0 50 0 5\n\\| 99 0 6\n) 31 0 7\n"
                  "hy 11 0 8\nhy 12 0 9\nxx 77 0 9\n"},
            {"B", "name B\ninternalname 2\ncharset\nem 101 0 1\ndg 102 0 2\n"},
            {"S", "name S\ninternalname 3\nspecial\ncharset\n+ 60 0 1\n"},
            {"I", "name I\ninternalname 4\ncharset\ndg 104 0 1\n"}};
}

Files groff_device_with(const std::string& glyphs) {
    return {{"DESC", "res 72000\nhor 1\nvert 1\nsizescale 1000\nunitwidth 1000\n"
                     "sizes 1000-100000 0\nfonts 1 R\ntcommand\npostpro cat\n"},
            {"R", "name R\nspacewidth 250\ncharset\nA 700 2 65\nV 700 2 86\n" + glyphs}};
}

// The width, and after it a `!` if there was a finding.
std::string width(const std::string& device, const std::string& text, const Words& options = {}) {
    const auto result = tool(Words{"width", "-C", device, "-f", "R", "--kern", "--ligatures"} +
                             options + Words{"--", text});
    REQUIRE_MESSAGE(result.status < 2, result.err);
    return split(result.out, '\n').at(0) + (result.status == 1 ? "!" : "");
}

} // namespace

TEST_CASE("a classic troff's rules hold for sources and for tables" * needs_tools()) {
    const Scratch dir(classic());
    const Scratch tables;
    compile(dir.path(), {"DESC", "-o", tables.path()});
    for (const auto& device : {dir.path(), tables.path()}) {
        for (const auto& [text, expected] : Files{{"\\(dg", "104"},
                                                  {"\\(em", "101"},
                                                  {"\\(zz", "25!"},
                                                  {"Q", "25!"},
                                                  {"\\(xx", "0!"},
                                                  {"\\(hy", "12"},
                                                  {"\\0\\|\\^", "74"},
                                                  {"\\N'2'", "20"},
                                                  {"\\N'99'", "25!"},
                                                  {"ffi", "75"},
                                                  {"f\\%i", "50"},
                                                  {"\\)", "31"},
                                                  {"\\fSf", "30"}})
            CHECK_MESSAGE(width(device, text) == expected, text);
        CHECK(width(device, "0", {"-s", "11"}) == "50");
        CHECK(width(device, "0", {"-s", "12"}) == "50"); // A tie goes to the one listed first.
    }

    const auto device = ditfont::Device::open(tables.path());
    const auto dagger = device.find(device.font("R"), "dg").value();
    CHECK(dagger.font().name() == "I");
    CHECK(device.width(dagger, 11) == 104);
    CHECK(device.scale(25, 7) == 15);
    CHECK(tool_output({"show", "-C", tables.path(), "R", "dg"}) == Has("mounted font I"));
}

TEST_CASE("with no special font, a classic troff searches no other font" * needs_tools()) {
    auto files = classic();
    files["S"] = replaced(files["S"], "special\n", "");
    CHECK(width(Scratch(files).path(), "\\(dg") == "25!");
}

TEST_CASE("the device chooses Plan 9's rules, and --for overrides it" * needs_tools()) {
    auto files = classic();
    CHECK(width(Scratch(files).path(), "\\(hy\\(xx", {"--for", "plan9"}) == "88");
    files["B"] += "é 44 0 233\n";
    const Scratch dir(files);
    CHECK(width(dir.path(), "\\(hy") == "11");
    CHECK(width(dir.path(), "é") == "44");
    CHECK(width(dir.path(), "\\(yy") == "33!");
    CHECK(width(dir.path(), "\\(hy", {"--for", "troff"}) == "12");
    CHECK(width(dir.path(), "\\(dg\\|", {"--for", "groff"}) == "99!");

    compile(dir.path(), {"--wide", "DESC"});
    const auto device = ditfont::Device::open(dir.path());
    CHECK(device.find(device.font("R"), "hy").value().width() == 11);
}

TEST_CASE("groff's one name for a character is the only one that is looked up" * needs_unicode()) {
    const Scratch dir(groff_device_with("u0438 500 0 1\nu0438_0306 550 2 2\nu00E9 400 0 3\n"
                                        "\\- 564 0 4\nmi 549 0 5\n*W 768 0 6\n"));
    CHECK(width(dir.path(), "й") == "5500");
    CHECK(width(dir.path(), "\\[u0439]") == "5500");
    CHECK(width(dir.path(), "é") == "0!");
    CHECK(width(dir.path(), "\\C'u00E9'") == "4000");
    CHECK(width(dir.path(), "−") == "5490");
    CHECK(width(dir.path(), "\u2126") == "7680");
    CHECK(width(dir.path(), "A\u00a0") == "9500");

    const Scratch pages;
    CHECK(tool({"proof", "-C", dir.path(), "--svg", pages.path()},
               {".", "x T x\nx res 72000 1 1\np1\ns10000\nCu0438_0306\nx stop\n"})
              .status == 0);
    CHECK(read(pages / "page-001.svg") == Has(">й<"));
}

TEST_CASE("a special font joins groff's search when a text first uses it" * needs_tools()) {
    auto files = groff_device_with("");
    files["X"] = "name X\nspecial\nspacewidth 1\ncharset\nx 300 0 1\n";
    const Scratch dir(files);
    CHECK(width(dir.path(), "x") == "0!");
    CHECK(width(dir.path(), "\\fX\\fPx") == "3000");
    CHECK(width(dir.path(), "\\fX\\fP\\f2x") == "3000");
}

TEST_CASE("on AIX a character is named by its bytes, and a site may have its own" * needs_tools()) {
    struct Row {
        std::string codeset, bytes, hex;
    };
    for (const auto& [codeset, bytes, hex] :
         {Row{"IBM-eucJP", "\xb4\xc1", "b4c1"}, Row{"IBM-eucJP", "\x8f\xf3\xa1", "8FF3A1"},
          Row{"JOHAB", "\xd9\x31", "d931"}, Row{"IBM-943", "\x87\x54", "8754"},
          Row{"IBM-eucTW", "\x8e\xac\xa1\xa1", "8eaca1a1"}, Row{"IBM-eucKR", "\xc9\xa1", "c9a1"},
          Row{"IBM-eucCN", "\xfe\xe0", "000fee0"}, Row{"ISO8859-1", "\xe9", "e9"}}) {
        INFO(codeset, " ", hex);
        auto files = classic();
        files["DESC"] = "codeset " + codeset + '\n' + files["DESC"];
        files["R"] += bytes + " 93 0 1\n";
        const Scratch dir(files);
        compile(dir.path(), {"DESC"});
        CHECK(width(dir.path(), "\\[" + hex + "]\\[66]") == "123");
        if (bytes.size() > 1) {
            write(dir / "R", files["R"] + bytes.substr(0, bytes.size() - 1) + " 1 0 1\n");
            CHECK(makedev({"DESC"}, {dir.path()}).err == Has("[bad-character]"));
        }
    }
}

TEST_CASE("a character that iconv only substitutes for is missing" * needs_tools()) {
    CHECK(width(testdata("dev932"), "é").ends_with('!'));
    const Scratch tables;
    compile(testdata("dev932"), {"DESC", "-o", tables.path()});
    const auto device = ditfont::Device::open(tables.path());
    CHECK_FALSE(device.find_character(device.font("R"), U'é'));
    CHECK(device.find_character(device.font("R"), U'漢'));
}
