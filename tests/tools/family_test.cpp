// A family's styles: naming them, making them up, and what they lack.
#include "text.hpp"
#include "tools/places.hpp"

using namespace test;

namespace {
namespace families {

FontLines font_in(const Scratch& dir, const std::string& name) {
    return FontLines(read(dir / ("site/devps/" + name)));
}

TEST_CASE("--styles names each file's style, and remove takes them all" * needs_fonts()) {
    const Scratch dir;
    const Words files{lato + "Light.ttf", lato + "Regular.ttf", lato + "Semibold.ttf"};
    CHECK(add(dir, Words{"--family=L", "--styles=R,B"} + files).err ==
          Has("names 2 styles for 3 fonts"));
    REQUIRE(add(dir, ascii + Words{"--family=L", "--styles=R,B,SB"} + files).status == 0);
    for (const auto& [font, name] :
         Files{{"LR", "Lato-Light"}, {"LB", "Lato-Regular"}, {"LSB", "Lato-Semibold"}})
        CHECK(font_in(dir, font).header["internalname"] == name);
    const auto pdf = print_pdf(dir, {own_groff, "pdf", {"-mom", "-Ww"}},
                               ".FAMILY L\n.FT SB\n.PT_SIZE 12\nweight\n");
    CHECK(quietly({"pdffonts", pdf}) == Has("Lato-Semibold"));
    CHECK(tool({"remove", "-Tps", "-o", dir / "site", "--family=L"}).status == 0);
    CHECK(std::filesystem::is_empty(dir / "site"));
}

TEST_CASE("--fill makes up styles, until real ones come" * needs_fonts()) {
    const Scratch dir;
    const auto result = add(dir, ascii + Words{"--family=D", "--fill", dejavu + ".ttf"});
    CHECK(result.err == Has("no italic, so DI is its roman, slanted by 12 degrees"));
    CHECK(result.err == Has("no bold, so DB is its roman"));
    CHECK(font_in(dir, "DB").glyphs == font_in(dir, "DR").glyphs);
    auto italic = font_in(dir, "DI");
    CHECK(italic.header["slant"] == "12");
    CHECK(std::stoi(split(italic.glyphs["f"][0], ',').at(3)) > 150);
    for (const auto* device : {"ps", "pdf"})
        check_prints(dir, "DBI", {own_groff, device}, "Hamburg");

    const auto before = all_files(dir);
    CHECK(tool({"update", "-Tps", "-o", dir / "site"}).status == 0);
    CHECK(differences(all_files(dir), before) == Words{});

    REQUIRE(add(dir, ascii + Words{"--family=D", "--fill", dejavu + "-Bold.ttf"}).status == 0);
    CHECK(font_in(dir, "DB").header["internalname"] == "DejaVuSerif-Bold");
    CHECK(font_in(dir, "DBI").header["internalname"] == "DejaVuSerif-Bold-Slanted");
    CHECK(tool({"remove", "-Tps", "-o", dir / "site", "--family=D"}).status == 0);
    CHECK(std::filesystem::is_empty(dir / "site"));
}

TEST_CASE("a family's bold stays bolder under --variations" * needs_fonts()) {
    const Scratch dir;
    REQUIRE(add(dir, ascii + Words{"--family=IN", "--variations=wght=300", inter}).status == 0);
    for (const auto& [font, weight] : Files{{"INR", "300"}, {"INB", "600"}})
        CHECK(std::abs(groff_width(dir, font, "m") -
                       shaped_width({"--variations=wght=" + weight, inter}, "m")) < 1);
}

TEST_CASE("what only some styles have is a warning" * needs_fonts()) {
    const Scratch dir;
    const auto result = add(dir, {"--family=L", "--styles=R,B", "--features=smcp", "--pairs=none",
                                  libertine + "R.otf", noto + "SansArmenian-Bold.ttf"});
    CHECK(result.status == 0);
    CHECK(result.err == Has("it has no feature 'smcp'"));
    CHECK(result.err == Has("that LR has: 'é'"));
}

TEST_CASE("a family has one macro file, whatever the length of its text" * needs_fonts()) {
    const Scratch dir(Files{{"book", "short\n"}});
    const Words request{"--family=D", "--characters-from", dir / "book", dejavu + ".ttf",
                        dejavu + "-Bold.ttf"};
    const Printing how{own_groff, "pdf", {"-M", dir / "site", "-m", "D-pdf"}};
    REQUIRE(add(dir, request).status == 0);
    check_prints(dir, "DB", how, "short");

    std::string text;
    for (char32_t code = 0x180; code < 0x1c0; ++code)
        text += ditfont::encode_utf8(code) + ditfont::encode_utf8(code + 0xd0) +
                ditfont::encode_utf8(code + 0x290) + '\n';
    write(dir / "book", text);
    REQUIRE(add(dir, request).status == 0);
    REQUIRE(std::filesystem::exists(dir / "site/devpdf/DB.1"));
    CHECK(tool({"remove", "-Tps", "-o", dir / "site", "DR"}).status == 0);
    CHECK(text_in(print_pdf(dir, how, ".nf\n.ft DB\n" + text)) == without_blanks(text));
}

TEST_CASE("add warns of a name that mom takes for a style" * needs_fonts()) {
    const Scratch dir;
    for (const std::string name : {"LI", "SC", "SB", "BK", "CD", "EX", "LIT"})
        CHECK_MESSAGE(has(add(dir, {"--name", name, testdata("faces/Roman.pfa")}).err,
                          "[style-name]") == (name != "LIT"),
                      name);
}

TEST_CASE("add's advice is for a special font, and for the groff on PATH" * needs_fonts()) {
    const Scratch dir(Files{{"book", "short\n"}});
    const auto advice = [&](const std::string& release) {
        write(dir / "bin/groff", "#!/bin/sh\necho GNU groff version " + release + '\n');
        std::filesystem::permissions(dir / "bin/groff", std::filesystem::perms::owner_all);
        return run({"env", "PATH=" + dir / "bin", ditfont_path, "add", "-Tpdf", "-o", dir / "site",
                    "--special", "--name=X", "--characters=latin,greek", "--characters-from",
                    dir / "book", dejavu + ".ttf"})
            .out;
    };
    CHECK(advice("1.22.4") == Has("With this groff, 1.22, -Tpdf slants"));
    CHECK(advice("1.22.4") == Has(" -M " + dir / "site" + " -m X-pdf "));
    CHECK_FALSE(has(advice("1.25.0"), " -M "));
    CHECK(advice("1.25.0") == Has("    .special X\n"));
    CHECK_FALSE(has(advice("1.25.0"), "With "));
}

} // namespace families
} // namespace
