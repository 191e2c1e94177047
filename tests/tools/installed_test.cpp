// A font by its installed name. Each test gives fontconfig folders of its own choice.
#include "tools/printing.hpp"

using namespace test;

namespace {

Need needs_fontconfig() {
    return needs_fonts() & Need{"a build with fontconfig", HAS_FONTCONFIG != 0};
}

Result add_installed(const Scratch& dir, const Words& files, const Words& arguments) {
    std::filesystem::create_directories(dir / "fonts");
    for (const std::filesystem::path file : files)
        if (const auto link = dir / "fonts/" + file.filename().string();
            !std::filesystem::exists(link))
            std::filesystem::create_symlink(file, link);
    write(dir / "fonts.conf", "<fontconfig><dir>" + dir / "fonts" + "</dir><cachedir>" +
                                  dir / "cache" + "</cachedir></fontconfig>\n");
    return run(Words{"env", "FONTCONFIG_FILE=" + dir / "fonts.conf", ditfont_path, "add", "-Tps",
                     "-o", dir / "site", "--force"} +
               ascii + arguments);
}

Words libertine_files() {
    Words files;
    for (const auto* style : {"R", "RI", "RB", "RBI", "RZ", "RZI", "DR"})
        files.push_back(libertine + style + ".otf");
    return files;
}

} // namespace

TEST_CASE("an installed family gives its four usual styles" * needs_fontconfig()) {
    const Scratch dir;
    const auto files = libertine_files() + Words{inter, dejavu + ".ttf", dejavu + "Condensed.ttf"};
    const auto result = add_installed(dir, files, {"--family", "L", "Linux Libertine O"});
    for (const auto* line : {"LR is LinLibertineO:", "LI is LinLibertineOI:",
                             "LB is LinLibertineOB:", "LBI is LinLibertineOBI:", ".fam L"})
        CHECK(result.out == Has(line));
    CHECK(result.err == "");
    CHECK(text_in(print_pdf(dir, {}, ".fam L\none \\fBtwo \\f(BIthree\n")) == "onetwothree");

    REQUIRE(add_installed(dir, files, {"--family", "V", "Inter"}).status == 0);
    CHECK(FontLines(read(dir / "site/devps/VI")).glyphs["Q"].at(0).starts_with("776,"));
    for (const auto& [arguments, face] :
         std::map<Words, std::string>{{{"linux libertine o"}, "LinLibertineO"},
                                      {{"--face=Semibold", "Linux Libertine O"}, "LinLibertineOZ"},
                                      {{"LinLibertineOBI"}, "LinLibertineOBI"},
                                      {{"DejaVu Serif"}, "DejaVuSerif"},
                                      {{"DejaVu Serif Condensed"}, "DejaVuSerifCondensed"}})
        CHECK(add_installed(dir, files, Words{"--name", "Q"} + arguments).out ==
              Has("Q is " + face + ':'));
}

TEST_CASE("only an exact name counts, and the nearest are listed" * needs_fontconfig()) {
    const Scratch dir;
    const auto files = libertine_files() + Words{dejavu + "-Bold.ttf", dejavu + "-Italic.ttf"};
    for (const auto& [name, part] :
         Files{{"Linux Libertine", "the nearest are 'Linux Libertine O', "},
               {"serif", "the nearest are 'DejaVu Serif'"},
               {"DejaVu Serif", "has no style 'Regular'; --face takes Bold, Italic"},
               {"gone.ttf", "gone.ttf: No such file"}}) {
        const auto result = add_installed(dir, files, {"--name", "Q", name});
        CHECK(result.status == 2);
        CHECK(result.err == Has(part));
    }
    CHECK_FALSE(std::filesystem::exists(dir / "site"));
}

TEST_CASE("a family's missing styles are told, with what troff does then" * needs_fonts()) {
    const Scratch dir;
    const auto family = ascii + Words{"--family", "D"};
    const auto result = add(dir, family + Words{dejavu + ".ttf", dejavu + "-Bold.ttf"});
    CHECK(result.err == Has("family D has no italic (DI) and no bold italic (DBI)"));
    CHECK(result.err == Has("troff warns, and stays in the font before"));
    const auto set = run({"groff", "-Z", "-F", dir / "site"}, {".", ".fam D\n\\fBa\\fIb\n"});
    CHECK(set.err == Has("DI"));
    CHECK(set.out == Has("\ntab\n"));
    CHECK(add(dir, family + Words{dejavu + "-Italic.ttf"}).err ==
          Has("has no bold italic (DBI) ["));
}
