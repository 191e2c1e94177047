// The dispatcher, `width` and `show`.
#include "support/support.hpp"

#include <nlohmann/json.hpp>

using namespace test;
using nlohmann::json;

TEST_CASE("usage errors and missing devices exit 2") {
    const auto sample = testdata("devsample");
    for (const auto& [arguments, cause] : std::vector<std::pair<Words, std::string>>{
             {{}, "name a command"},
             {{"wide"}, "unknown command 'wide'"},
             {{"width", "-C", sample, "a"}, "name a font with -f"},
             {{"width", "-C", sample, "-f", "R", "-s", "0", "a"}, "-s takes a size"},
             {{"width", "-C", sample, "-f", "R", "-s", "9.5", "a"}, "only whole sizes"},
             {{"width", "-C", sample, "-f", "ZZ", "a"}, "there is no font 'ZZ'"},
             {{"width", "-C", sample, "-f", "R", "\\(e"}, "expected two characters"},
             {{"show", "-T", "nowhere", "-F", "/none"}, "/none/devnowhere"},
             {{"show", "-C", testdata("bitmaps")}, "cannot read DESC"},
             {{"check", "--for", "tex"}, "--for takes"},
             {{"verify", testdata("devsample")}, "there are no tables"}}) {
        const auto result = tool(arguments);
        CHECK(result.status == 2);
        CHECK(result.err == Has(cause));
    }
}

TEST_CASE("width measures text from sources and from tables alike") {
    const Scratch tables;
    compile(testdata("devsample"), {"--all", "-o", tables / "devx"});
    for (const auto& device :
         {Words{"-C", testdata("devsample")}, Words{"-F", tables.path(), "-T", "x"}}) {
        const auto width = [&](const Words& more) {
            return tool(Words{"width", "-f", "R"} + device + more);
        };
        CHECK(width({"--", "-", "\\(hy", "\\[hy]", "! !", "", "\\N'33'"}).out ==
              "34\n34\n34\n81\n0\n28\n");
        CHECK(width({"-s", "12", "!!"}).out == "68\n");
        CHECK(width({"--ligatures", "ffi", "\\(Fi"}).out == "85\n85\n");
        CHECK(width({"ffi"}).out != width({"\\(Fi"}).out);
        const auto missing = width({"!\\(zz", "!"});
        CHECK(missing.status == 1);
        CHECK(missing.out == "28\n28\n");
        CHECK(missing.err == Has("no glyph 'zz' in font R"));
    }
}

TEST_CASE("tables win over sources that have changed") {
    const Scratch dir(clean_device());
    compile(dir.path());
    write(dir / "R", replaced(read(dir / "R"), "44", "55"));
    CHECK(tool({"width", "-f", "R", "a"}, {dir.path()}).out == "44\n");
}

TEST_CASE("width takes styles, fractional sizes and kern pairs on a groff device") {
    const Words common{"width", "-C", testdata("devgroff"), "-f", "R", "-s", "10.5"};
    CHECK(tool_output(common + Words{"AV", "é"}) == "15120\n4673\n");
    CHECK(tool_output(common + Words{"--kern", "AV", "A\\&V"}) == "13755\n15120\n");
}

TEST_CASE("show says where each glyph comes from") {
    const auto glyphs = tool({"show", "-C", testdata("deveucjp"), "R", "m", "\\(bu", "漢", "zz"});
    CHECK(glyphs.status == 1);
    CHECK(glyphs.out == "name         width kern    code   slot  from\n"
                        "m               82    0     109      2  this font, R\n"
                        "bu              36    0     183      1  special font S\n"
                        "漢             100    0 \"\\xb4\\xc1\"      -  a prototype of R\n");
    CHECK(tool_output({"show", "-C", testdata("deveucjp")}) == Has("codeset       IBM-eucJP\n"));
    CHECK(tool_output({"show", "-C", testdata("deveucjp"), "R"}) == Has("3  also hy\n"));
}

TEST_CASE("show gives back groff's metrics, keys and kern pairs") {
    const auto font = tool_output({"show", "-C", testdata("block-v1/groff"), "R"});
    for (const auto* part : {"encoding      text.enc\n", "height 660, depth 10, entity V\n",
                             "\nA          V             -130\n"})
        CHECK(font == Has(part));
}

TEST_CASE("JSON is valid, and terminals are safe, whatever a name holds") {
    auto files = clean_device();
    files["R"] += "\x1b[2J\"\\ 1 0 2\n\xe9 3 0 \"\\x00\"\n";
    const Scratch dir(files);
    compile(dir.path(), {"--wide", "--all"});
    CHECK(tool_output({"show", "-C", dir.path(), "R"}) == Has("\\x1b[2J"));
    const auto font = json::parse(tool_output({"show", "--json", "-C", dir.path(), "R"}));
    CHECK(font["spacewidth"] == 33);
    CHECK(font["glyphs"][2]["name"] == "\x1b[2J\"\\");
    CHECK(font["glyphs"][3]["name_bytes"] == json::array({0xe9}));
    CHECK(font["glyphs"][3]["code"] == json::array({0}));
    CHECK(json::parse(tool_output({"dump", "--json", dir.path()}))["fonts"][0] == font);
    CHECK(json::parse(tool_output({"show", "--json", "-C", dir.path()}))["charset"] ==
          json::array({"em", "hy"}));
    CHECK(json::parse(tool_output({"show", "--json", "-C", dir.path(), "R", "a"}))[0]["origin"] ==
          "font");
    CHECK(json::parse(tool_output({"verify", "--json", dir.path()}))["counts"]["identical"] == 2);
}
