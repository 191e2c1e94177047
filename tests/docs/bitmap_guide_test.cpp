// The examples of docs/bitmaps.md run as shown.
#include "face/bitmap/bitmap.hpp"
#include "tools/fonts.hpp"

#include <filesystem>
#include <regex>

using namespace test;

namespace {
namespace bitmap_guide {

void provide_devices_and_fonts(const Scratch& dir) {
    for (const auto& font :
         {dejavu + ".ttf", libertine + "R.otf", replaced(ipa_gothic, "ipagp", "ipag")})
        std::filesystem::create_symlink(font, dir / std::filesystem::path(font).filename());
    auto font = ditfont::face::bitmap::read_font(testdata("bitmaps/T-10.pk"));
    for (const int dpi : {200, 240}) {
        font.dpi = dpi;
        write(dir / ("cmr10." + std::to_string(dpi) + "pk"), write_font(font));
    }
    for (const auto& [name, line] : Files{{"dev3812", "codeset ISO8859-1\nsizes 10 12 0"},
                                          {"devjp", "codeset IBM-eucJP\nsizes 4 0"},
                                          {"devvp", "sizes 10 12 0"},
                                          {"devvar", "sizes 36 0"}}) {
        write(dir / (name + "/DESC"),
              "res 200\nhor 1\nvert 1\nunitwidth 10\nfonts 1 R\n" + line + "\ncharset\nem\n");
        write(dir / (name + "/R"), clean_device().at("R"));
        compile(dir / name);
    }
    write(dir / "paper", "x T 3812\np1\nx font 1 DV\nf1 s10 H100 V100 cA\nx stop\n");
}

TEST_CASE("the bitmap guide's examples run" * needs_pktype()) {
    const Scratch dir;
    provide_devices_and_fonts(dir);
    for (const auto& line : split(read(source_path("docs/bitmaps.md")), '\n')) {
        if (!line.starts_with("    "))
            continue;
        INFO(line);
        const auto command =
            std::regex_replace(std::regex_replace(line, std::regex("/usr/lib/(font/)?"), ""),
                               std::regex("troff -T3812"), "cat");
        const auto result =
            run({"sh", "-c", "export LC_ALL=C.UTF-8 PATH='" PROGRAM_DIR "':$PATH\n" + command},
                {dir.path()});
        CHECK_MESSAGE(result.status == 0, result.all());
    }
    CHECK(read(dir / "chart.svg") == Has(R"(aria-label="漢")"));
    CHECK(read(dir / "vfont/fontmap") == "DV\tDV\n");
    CHECK(judge_pk_files(dir.path()) == 3);
}

} // namespace bitmap_guide
} // namespace
