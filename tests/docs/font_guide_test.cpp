// The examples of docs/fonts.md run as shown, and each font that they add for groff prints by the
// command that `add` advises.
#include "tools/printing.hpp"

#include <regex>

using namespace test;

namespace {
namespace font_guide {

// The files that the guide names without their directories.
void provide_files(const Scratch& dir) {
    for (const auto& font :
         {libertine + "R.otf", libertine + "RI.otf", inter, ipa_gothic, lato + "Light.ttf",
          lato + "Regular.ttf", lato + "Black.ttf", noto + "SansSymbols2-Regular.ttf",
          replaced(ipa_gothic, "ipagp", "ipag"), tex_fonts + "tfm/public/lm/ec-lmr10.tfm",
          testdata("features.tr")})
        std::filesystem::create_symlink(font, dir / std::filesystem::path(font).filename());
    write(dir / "Palatino.afm", read(urw_type1 + "P052-Roman.afm"));
    write(dir / "book.ms", ".LP\n.ft JP\n.na\n" + read(testdata("japanese.txt")));
    std::filesystem::copy(testdata("deveucjp"), dir / "devjp");
    std::filesystem::create_directory(dir / "devpost");
    for (const auto& [name, text] : read_all(testdata("devsample")))
        write(dir / ("devpost/" + name), name == "DESC" ? text + "Zh zh\n" : text);
    compile(dir / "devpost");
}

// The lines of the document and the command stand indented at the end of what `add` prints.
void follow_advice(const Scratch& dir, const std::string& setup, const std::string& advice) {
    std::string document, command;
    for (const auto& line : split(advice, '\n'))
        if (line.starts_with("    "))
            (line[4] == '.' ? document : command) += line.substr(4) + '\n';
    write(dir / "DOCUMENT", document + "Some words\n");
    CHECK(quietly({"sh", "-c", setup + command + "ps2pdf DOCUMENT.ps"}) == "");
    CHECK(text_in(dir / "DOCUMENT.pdf") == "Somewords");
}

TEST_CASE("the font guide's examples run, and their fonts print" * needs_fonts()) {
    const Scratch dir;
    provide_files(dir);
    std::string setup = "set -e; cd '" + dir.path() + "'; HOME=$PWD PATH='" PROGRAM_DIR "':$PATH\n";
    const auto without_exports = setup;
    int fonts = 0;
    for (const auto& line : split(read(source_path("docs/fonts.md")), '\n')) {
        if (line.starts_with('#'))
            setup = without_exports;
        if (line.starts_with("    export "))
            setup += line + '\n';
        if (!line.starts_with("    ") || has(line, "| dpost"))
            continue;
        INFO(line);
        const auto command = std::regex_replace(line, std::regex("/usr/lib/font/"), "");
        const auto result = run({"sh", "-c", setup + command});
        CHECK_MESSAGE(result.status == 0, result.err);
        CHECK_FALSE(has(result.err, "[style-name]"));
        if (has(line, "groff -"))
            CHECK(std::regex_replace(result.err, std::regex(".*may lack coverage.*\n"), "") == "");
        if (has(line, "add -T ps")) {
            follow_advice(dir, setup, result.out);
            ++fonts;
        }
    }
    CHECK(fonts > 8);
    CHECK(text_in(dir / "book.pdf") == without_blanks(read(testdata("japanese.txt"))));
    CHECK(text_in(dir / "chess.pdf") == "InTimes,butfor♞");
}

} // namespace font_guide
} // namespace
