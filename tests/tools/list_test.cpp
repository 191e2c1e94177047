// `ditfont list`, of a device and of a font file.
#include "tools/printing.hpp"

#include <nlohmann/json.hpp>

using namespace test;

namespace {

nlohmann::json listed(const Words& arguments) {
    return nlohmann::json::parse(tool_output(Words{"list", "--json"} + arguments));
}

nlohmann::json listed_fonts(const Words& arguments) {
    nlohmann::json by_name;
    const auto device = listed(arguments);
    for (const auto& font : device.at("fonts"))
        by_name[font.at("name").get<std::string>()] = font;
    return by_name;
}

} // namespace

TEST_CASE("list gives each font of a device a line") {
    CHECK(tool({"list"}, {testdata("devgroff")}).out ==
          "font  family  style  glyphs  embedded  typeface       folder\n"
          "S     -       -      2       no        Symbol         .\n"
          "TB    T       B      2       no        Made-Up-Bold   .\n"
          "TR    T       R      9       no        Made-Up-Roman  .\n");
    const Scratch dir(read_all(testdata("devsample")));
    const auto of_sources = listed_fonts({dir.path()});
    CHECK(of_sources["I"]["style"] == "I");
    CHECK(of_sources["I"]["position"] == 2);
    CHECK(of_sources["CW"]["position"].is_null());
    compile(dir.path());
    CHECK(listed_fonts({"-C", dir.path()}) == of_sources);

    write(dir / "CW.out", "cut");
    const auto damaged = tool({"list", dir.path()});
    CHECK(damaged.status == 2);
    CHECK(damaged.err == Has("CW.out"));
    CHECK(damaged.out == Has("\nS "));
}

TEST_CASE("list tells where a font comes from, and whether it is embedded" * needs_fonts()) {
    const Scratch dir;
    REQUIRE(add(dir, ascii + Words{"--family", "D", dejavu + ".ttf", dejavu + "-BoldItalic.ttf"})
                .status == 0);
    for (const std::string device : {"ps", "pdf"}) {
        const Words command{"-T", device, "-F", dir / "site"};
        auto fonts = listed_fonts(command);
        CHECK(fonts["DBI"]["family"] == "D");
        CHECK(fonts["DBI"]["style"] == "BI");
        CHECK(fonts["DBI"]["typeface"] == "DejaVuSerif-BoldItalic");
        CHECK(fonts["DR"]["folder"] == dir / "site/dev" + device);
        CHECK(fonts["DR"]["embedded"] == true);
        CHECK(fonts["TR"]["embedded"] == false);
        CHECK(fonts["TR"]["glyphs"] > 200);
        write(dir / "site/dev" + device + "/download", "");
        CHECK(listed_fonts(command)["DR"]["embedded"] == false);
    }
    std::filesystem::copy(testdata("devsample"), dir / "devx");
    tool_output({"add", "-C", dir / "devx", "--host", dir / "h", "--name", "DV", dejavu + ".ttf"});
    CHECK(listed_fonts({dir / "devx"})["DV"]["embedded"] == true);
    CHECK(listed_fonts({dir / "devx", "--host", dir / "site"})["DV"]["embedded"] == false);
}

TEST_CASE("list shows a font file's faces, axes, features and scripts" * needs_fonts()) {
    auto file = listed({inter, "--face", "Bold Italic"});
    CHECK(file["faces"].size() == 19);
    CHECK(file["faces"][file["face"].get<int>() - 1]["name"] == "Inter-BoldItalic");
    CHECK(file["axes"] == nlohmann::json::parse(R"([
        {"tag": "wght", "min": 100, "max": 900, "default": 700},
        {"tag": "slnt", "min": -10, "max": 0, "default": -10}])"));
    CHECK(file["scripts"]["cyrl"] == 255);
    const auto text = tool_output({"list", libertine + "R.otf"});
    for (const auto* part : {"Linux Libertine O", "axes          none", " smcp", "grek ("})
        CHECK(text == Has(part));
    CHECK(listed({urw_type1 + "P052-Roman.t1"})["scripts"].contains("latn"));
    CHECK(tool({"list", testdata("faces/T.afm")}).err == Has("this is not a TrueType"));
    CHECK(tool({"list", "-Tps", inter}).status == 2);
}
