// `ditfont import` of metrics, on small fonts of our own.
#include "tools/fonts.hpp"

using namespace test;

namespace {

Files groff_folder(const std::string& numbers = "res 72000\nsizescale 1000\nunitwidth 1000\n") {
    return {{"DESC", numbers + "hor 1\nvert 1\nsizes 1000-99000 0\nfonts 1 R\ntcommand\n"},
            {"R", "name R\nspacewidth 1\ncharset\na 1 0 97\n"}};
}

} // namespace

TEST_CASE("an AFM gives groff all its metrics, names and pairs" * needs_glyph_names()) {
    const Scratch dir(groff_folder());
    auto font = imported({"-C", dir.path(), "--name", "TI", testdata("faces/T.afm")});
    CHECK(font.header == Files{{"name", "TI"},
                               {"internalname", "Test-Italic"},
                               {"ligatures", "fi 0"},
                               {"spacewidth", "250"},
                               {"slant", "15"}});
    CHECK(font.glyphs["f"] == Words{"278,678,207,196,197,95", "3", "102", "f"});
    CHECK(font.glyphs["V"] == Words{"612,653,18,127,-26,95", "2", "86", "V"});
    CHECK(font.glyphs["fi"].at(2) == "174");
    CHECK(font.glyphs["u0438_0306"].at(2) == "256");
    CHECK(font.glyphs["---"].at(3) == "a.sc");
    CHECK(font.glyphs["hy"] == font.glyphs["-"]);
    CHECK(font.pairs == std::map<std::string, int>{{"A V", -105}, {"A '", -37}, {"A cq", -37}});
}

TEST_CASE("a classic device gets what fits, and a count of the rest" * needs_glyph_names()) {
    const Scratch dir(
        {{"DESC",
          "res 720\nhor 1\nvert 1\nunitwidth 10\nsizes 10 0\nfonts 1 R\ncharset\nhy fi Zh\n"},
         {"R", "name R\ncharset\na 1 0 97\n"}});
    const auto result = tool({"import", "-C", dir.path(), testdata("faces/T.afm")});
    CHECK(result.err == Has("2 of 11 glyphs left out"));
    write(dir / "T", result.out);
    compile(dir.path(), {"--strict", "T"});
    CHECK(tool_output({"width", "-C", dir.path(), "-f", "T", "--ligatures", "AV \\(hyfi"}) ==
          "230\n");
    CHECK(tool({"import", "-C", dir.path(), "--unitwidth", "50", testdata("faces/T.afm")}).err ==
          Has("2 have a width above 255"));
}

TEST_CASE("--characters and --map choose glyphs and their names" * needs_glyph_names()) {
    const Scratch dir(groff_folder());
    const Words command{"-C", dir.path(), testdata("faces/T.afm")};
    const auto few =
        imported(command + Words{"--characters", "U+41,56", "--characters", "u0430..u044F"});
    CHECK(few.glyphs.size() == 4);
    CHECK(few.glyphs.contains("u0438_0306"));
    CHECK(few.pairs.size() == 1);
    for (const auto* list : {"", "41-", "5A-41", "110000", "klingon"})
        CHECK(tool(Words{"import", "--characters", list} + command).err ==
              Has("--characters takes"));
    CHECK(tool(Words{"import", "--characters", "4E00"} + command).err ==
          Has("none of the characters"));

    write(dir / "names", "# a remark\na.sc sa\na.sc small\nafii10075 ij\n");
    auto named = imported(command + Words{"--map", dir / "names"});
    CHECK(named.glyphs["small"].at(3) == "a.sc");
    CHECK(named.glyphs["ij"].at(3) == "uni0439");
    write(dir / "codes", "65 *A Alpha\n");
    CHECK(imported(command + Words{"--map", dir / "codes"}).pairs.at("Alpha V") == -105);
}

TEST_CASE("a TFM keeps its own numbers on a device of grodvi's") {
    const Scratch dir(groff_folder("res 57816\nsizescale 100\nunitwidth 131072\npostpro grodvi\n"));
    auto font = imported({"-C", dir.path(), testdata("faces/T.tfm")});
    CHECK(font.header == Files{{"name", "T"},
                               {"internalname", "T"},
                               {"ligatures", "fi 0"},
                               {"spacewidth", "327680"},
                               {"checksum", "1234567"},
                               {"designsize", "10485760"}});
    CHECK(font.glyphs["V"] == Words{"786432,720896,0,65536,0,0", "2", "86"});
    CHECK(font.glyphs["g"] == Words{"524288,458752,196608,0,0,0", "1", "103"});
    CHECK(font.pairs == std::map<std::string, int>{{"A V", -131072}});

    write(dir / "U.tfm", replaced(read(testdata("faces/T.tfm")), "TeX text", "Some own"));
    const auto unknown = tool({"import", "-C", dir.path(), dir / "U.tfm"});
    CHECK(unknown.err == Has("--map"));
    CHECK_FALSE(FontLines(unknown.out).glyphs.contains("fi"));
}

TEST_CASE("a typewriter TFM has all the names that groff's own has" * needs_fonts()) {
    const Scratch dir(Files{{"cmtt10.tfm", read(tex_fonts + "tfm/public/lm/rm-lmtt10.tfm")}});
    const auto result = tool({"import", "-Tdvi", dir / "cmtt10.tfm"});
    const FontLines font(result.out);
    for (const auto* name : {"\\-", "cq", "oq", "dq", "rs", "ha", "lB", "at"})
        CHECK_MESSAGE(font.glyphs.contains(name), name);
    CHECK(result.err == Has("[unnamed-glyphs]"));
}

TEST_CASE("no font is made that the device's driver cannot use" * needs_fonts()) {
    for (const auto& [name, driver] :
         Files{{"utf8", "grotty"}, {"lbp", "grolbp"}, {"lj4", "grolj4"}, {"dvi", "grodvi"}}) {
        const auto result = tool({"import", "-T", name, dejavu + ".ttf"});
        CHECK(result.status == 2);
        CHECK(result.err == Has("cannot print with it: " + driver));

        const Scratch dir(
            Files{{"dev" + name + "/X", "name X\nspacewidth 24\ncharset\na 25 0 97\n"}});
        const auto checked = tool({"check", dir / ("dev" + name)});
        CHECK(checked.status == 1);
        CHECK(checked.err == Has(driver + " does not accept"));
    }
}

TEST_CASE("what a font says of vertical text is passed over" * needs_fonts()) {
    const Scratch dir(
        Files{{"V.afm", replaced(read(testdata("faces/T.afm")), "EndKernData",
                                 "StartKernPairs1 1\nKP V V -5 -300\nEndKernPairs\nEndKernData")}});
    CHECK(imported({"-Tps", dir / "V.afm"}).pairs ==
          imported({"-Tps", testdata("faces/T.afm")}).pairs);
}

TEST_CASE("a map's name cannot have a byte that groff drops" * needs_fonts()) {
    const Scratch dir(Files{{"map", "A a\x80\n"}});
    const auto result = tool({"import", "-Tps", "--map", dir / "map", dejavu + ".ttf"});
    CHECK(result.status == 2);
    CHECK(result.err == Has("map:1:4: error: groff does not accept the byte 0x80"));
}

TEST_CASE("damaged metrics are refused, with the place") {
    const Scratch dir(groff_folder());
    const auto refusal = [&](const std::string& bytes) {
        write(dir / "bad", bytes);
        const auto result = tool({"import", "-C", dir.path(), dir / "bad"});
        CHECK(result.status == 2);
        CHECK(result.out == "");
        return result.err;
    };
    const auto afm = read(testdata("faces/T.afm"));
    CHECK(refusal(replaced(afm, "WX 611 ", "WX 6l1 ")) ==
          Has("bad:11:11: error: expected a number"));
    CHECK(refusal(replaced(afm, "WX 611 ", "WX 1e99 ")) == Has("at most 1,000,000"));
    CHECK(refusal(replaced(afm, "WX 611 ;", "")) == Has("bad:11:1: error: expected a width"));
    CHECK(refusal(afm.substr(0, afm.find("KPX A q"))) == Has("no 'EndFontMetrics' line"));
    auto tfm = read(testdata("faces/T.tfm"));
    CHECK(refusal(tfm.substr(0, 200)) == Has("at offset 200: cut short"));
    tfm[72] = 9;
    CHECK(refusal(tfm) == Has("at offset 72: this points past the end of a table"));
}

TEST_CASE("an AFM's pairs may come before, among or after their glyphs" * needs_glyph_names()) {
    const Scratch dir(groff_folder());
    write(dir / "mixed", "StartFontMetrics 2.0\nFontName T\nC 65 ; WX 600 ; N A ;\nKPX A A -1\n"
                         "KPX V A -2\nC 86 ; WX 500 ; N V ;\nKPX V V -3\nKPX A none -4\n"
                         "KPX A V -5\nEndFontMetrics\n");
    CHECK(tool_output({"import", "-C", dir.path(), dir / "mixed"}) ==
          Has("kernpairs\nA A -1\nV A -2\nV V -3\nA V -5\ncharset\n"));
}

TEST_CASE("a name from inside an AFM never becomes PostScript code" * needs_glyph_names()) {
    const Scratch dir(groff_folder());
    write(dir / "bad", replaced(replaced(read(testdata("faces/T.afm")), "Test-Italic", "../a)(b"),
                                "N a.sc", "N a/b{"));
    const auto result = tool({"import", "-C", dir.path(), dir / "bad"});
    CHECK(FontLines(result.out).header["internalname"] == "ab");
    CHECK_FALSE(has(result.out, "a/b"));
    CHECK(result.err == Has("[renamed-face]"));
    CHECK(result.err == Has("1 glyph left out"));
}

TEST_CASE("a PK font is named by its encoding, and has a third of an em for a space" *
          needs_shared()) {
    const Words command{"import", "--res", "720", "--unitwidth", "10"};
    const auto roman = tool(command + Words{shared("bitmaps/pk/cmr10.300pk")});
    CHECK(FontLines(roman.out).header["spacewidth"] == "33");
    CHECK_FALSE(has(roman.err, "--map"));
    FontLines symbols(tool(command + Words{shared("bitmaps/pk/cmsy10.300pk")}).out);
    CHECK(symbols.glyphs["mi"].at(2) == "0");
    CHECK(symbols.glyphs["if"].at(2) == "49");
    CHECK_FALSE(symbols.header.contains("ligatures"));
    const Scratch dir(Files{{"ecrm1000.300pk", read(shared("bitmaps/pk/cmr10.300pk"))}});
    CHECK(FontLines(tool(command + Words{dir / "ecrm1000.300pk"}).out).glyphs["fi"].at(2) == "28");
    CHECK(tool(command + Words{shared("bitmaps/pk/oddpk.300pk")}).err == Has("--map"));
}
