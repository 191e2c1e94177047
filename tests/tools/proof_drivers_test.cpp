// proof reads a document as the drivers of its troff do.
#include "support/support.hpp"

using namespace test;

namespace {

// The width of `a` or `!` tells which font gave it. U is not mounted.
Files fonts_for_drivers() {
    return {{"DESC", "res 720\nhor 1\nvert 1\nunitwidth 10\nsizes 10 0\nfonts 4 R S I Z\n"
                     "charset\n\\| bu\n"},
            {"R", "name R\ninternalname 1\ncharset\na 30 0 97\nb 31 0 200\n\\| 7 0 0\n"},
            {"S", "name S\ninternalname 2\nspecial\ncharset\n! 51 0 33\n"},
            {"I", "name I\ninternalname 3\ncharset\na 60 0 97\n"},
            {"Z", "name Z\ninternalname 4\ncharset\n! 71 0 33\nbu 72 0 2\n"},
            {"U", "name U\ninternalname 5\ncharset\n! 81 0 33\n? 82 0 63\n"}};
}

Result proof_for(const std::string& troff, const Scratch& device, const std::string& commands,
                 const Words& options = {"--glyphs"}) {
    return tool(Words{"proof", "-C", device.path(), "--for", troff} + options,
                {".", "x T x\np1\ns10\nf1\n" + commands + "\nx stop\n"});
}

// Where the commands end; or the findings, if there are any.
std::string end_for(const std::string& troff, const Scratch& device, const std::string& commands) {
    const auto result = proof_for(troff, device, commands + "\nf1\nca");
    REQUIRE(result.status <= 2);
    if (result.status != 0)
        return result.err;
    const auto fields = split(split(result.out, '\n').back(), '\t');
    return fields.at(1) + ' ' + fields.at(2);
}

} // namespace

TEST_CASE("a glyph is sought as each troff's drivers seek it, in the fonts that are mounted now") {
    const Scratch dir(fonts_for_drivers());
    struct Row {
        std::string troff, commands, end;
    };
    for (const auto& [troff, commands, end] :
         std::vector<Row>{{"solaris", "f3 t!", "51 0"},
                          {"berkeley", "f3 t!", "71 0"},
                          {"berkeley", "t!\nf3 t!", "122 0"},
                          {"berkeley", "x font 3 R\nt!\nf3 t!", "122 0"},
                          {"berkeley", "x font 0 U\nf0 Cbu C\\|", "0 0"},
                          {"berkeley", "x font 0 U\nx font 4 I\nf3 t!", "81 0"},
                          {"berkeley", "t!\nx font 2 U\nt!", "132 0"},
                          {"v10", "f3 C\\|", "0 0"},
                          {"solaris", "x font 3 U\nt?", "82 0"},
                          {"solaris", "x font 9 U\nt?", "82 0"},
                          {"solaris", "ta\nx font 1 I\nta", "90 0"}})
        CHECK_MESSAGE(end_for(troff, dir, commands) == end, troff, ": ", commands);
    CHECK(end_for("solaris", dir, "x font 0 U\nc?") == Has("glyph '?' is missing from font R"));
    CHECK(end_for("solaris", dir, "Cbu\nx font 4 I\nCbu") == Has(":7: glyph 'bu' is missing"));
    CHECK(end_for("groff", dir, "c!") == Has("glyph '!' is missing from font R"));
}

TEST_CASE("N gives a code that troff itself cannot measure") {
    const Scratch dir(fonts_for_drivers());
    compile(dir.path());
    const auto result = proof_for("solaris", dir, "N200");
    CHECK(result.status == 0);
    CHECK(result.out == "1\t0\t0\tR\t10\tb\n");
    CHECK(end_for("solaris", dir, "N33") == Has("glyph '\\N'33'' is missing from font R"));
}

TEST_CASE("Berkeley's drawing commands move as they should") {
    const Scratch dir(fonts_for_drivers());
    for (const auto& [commands, end] :
         std::vector<std::pair<std::string, std::string>>{{"Dp 9 1 2 3 4", "4 6"},
                                                          {"DP 9 1 2 3 4", "4 6"},
                                                          {"Dg 1 2 3 4", "4 6"},
                                                          {"Dt 7\nDs 4\ni1", "0 0"}})
        CHECK_MESSAGE(end_for("berkeley", dir, commands) == end, commands);
    CHECK(end_for("berkeley", dir, "Dp 1 2 3 4") == Has(":5:11: expected a number"));
    CHECK(end_for("solaris", dir, "Dg 1 2\nDs x") == "0 0");
    CHECK(end_for("solaris", dir, "i1") == Has("give '--for berkeley'"));
}

TEST_CASE("a polygon needs its stipple family, and is drawn in its line style") {
    auto files = fonts_for_drivers();
    files["DESC"] = "stipples 2 dots bars\n" + files["DESC"];
    const Scratch dir(files);
    const auto result =
        tool({"proof", "-C", dir.path(), "--svg", dir / "svg"},
             {".", "x T x\np1\ns10\ni2\nDP 3 10 0 0 10\ni3\nDt 5\nDs 20\nDp 0 10 0\nDs -1\n"
                   "Dp 1 10 0\nH0V0\nDg 60 60 60 -60\nx stop\n"});
    CHECK(result.out == "(standard input):11: stipple family 3 is not among the device's stipples "
                        "(1 time)\n1 page, 0 glyphs, 1 finding\n");
    const auto page = read(dir / "svg/page-001.svg");
    CHECK(page == Has(R"(d="M0 0L1 0L1 1z" fill="#000000" fill-opacity="0.25"/>)"));
    CHECK(page == Has(R"(fill="none" stroke="#000000" stroke-width="0.5" stroke-linecap="butt" )"
                      R"(stroke-dasharray="0 0.4 0.4 0.4 2 0"/>)"));
    CHECK(page == Has(R"(fill-opacity="0.25" stroke="#000000" stroke-width="0.5"/>)"));
    CHECK(page == Has(R"(d="M0 0C1 1 4 6 6 6C8 6 11 1 12 0" fill="none")"));
}

TEST_CASE("what Berkeley's troff wrote has no finding, with a special font or none" *
          needs_shared()) {
    for (const std::string special : {"special\n", ""}) {
        auto files = read_all(shared("older/berkeley"));
        files["S"] = replaced(files["S"], "special\n", special);
        const Scratch dir(files);
        compile(dir.path(), {"--dialect=berkeley", "--all", "-o", "tables"});
        for (const auto& place : {dir.path(), dir / "tables"}) {
            const auto result = tool({"proof", "-C", place, "--glyphs", dir / "sample.dit"});
            CHECK(result.status == 0);
            CHECK(result.out == Has("\n1\t818\t200\tR\t10\ta\n"));
        }
    }
}
