#include "support/support.hpp"

using namespace test;

namespace {

struct Breakage {
    std::string file;
    std::string from;
    std::string to;
    std::string message;
    int status;
};

Files changed(const Breakage& row) {
    auto files = clean_device();
    if (files.try_emplace(row.file, files["R"]).second) // Position 0 must hold the new font.
        files["DESC"].insert(0, "biggestfont 2\n");
    files[row.file] = replaced(files[row.file], row.from, row.to);
    return files;
}

void check_row(const Breakage& row, const Scratch& dir, const Words& options) {
    const auto result = check_without_groff(Words{dir.path()} + options);
    CHECK(result.err == Has(row.message));
    CHECK_MESSAGE(result.status == row.status, result.err);
}

} // namespace

TEST_CASE("check finds what breaks classic troff, in sources and in tables") {
    std::string many;
    for (int i = 0; i < 381; ++i)
        many += {' ', static_cast<char>('A' + i / 26), static_cast<char>('A' + i % 26)};
    const auto sample = tool({"check", testdata("devsample")});
    CHECK(sample.last_line() == "0 errors, 0 warnings\n");
    for (const auto& row :
         {Breakage{"DESC", "1 R", "11 R R R R R R R R R R R", "11 fonts are mounted", 1},
          Breakage{"DESC", "em hy", "em hy" + many, "383 special names", 1},
          Breakage{"DESC", "em hy", "em hyphen", "'hyphen'", 1},
          Breakage{"DESC", "em hy", "em hy em", "1 special name given more than once", 0},
          Breakage{"DESC", "10 12", "12 10", "10 follows 12", 1},
          Breakage{"DESC", "10 12", "10 10", "size 10 is listed twice", 0},
          Breakage{"R", "name R", "", "[unnamed-font]", 1},
          Breakage{"R", "name R", "name Roman", "'Roman' has more than 2 bytes", 1},
          Breakage{"R", "charset", "ligatures fi 0\ncharset", "ligature 'fi' has no glyph", 0},
          Breakage{"Long", "name R", "name L", "[long-font-name]", 0},
          Breakage{"U", "R\ninternalname 1\ncharset", "U\ninternalname 2\ncharset\nb 1 0 98",
                   "too big to mount on position 1", 0}}) {
        const Scratch dir(changed(row));
        check_row(row, dir, {});
        check_row({row.file, row.from, row.to, row.message, 1}, dir, {"--strict"});
        compile(dir.path(), {"--all", "-o", "tables"});
        check_row(row, Scratch(read_all(dir / "tables")), {});
    }
    const Breakage repeated{"R", "em 100", "a 100", "1 name given more than once: 'a'", 0};
    check_row(repeated, Scratch(changed(repeated)), {});
}

TEST_CASE("check holds sources to IBM's manual, or to groff") {
    CHECK(tool({"check", "--for", "aix", "--strict", testdata("deveucjp")}).status == 0);
    CHECK(tool({"check", "--for", "groff", "--strict", testdata("devgroff")}).status == 0);
    CHECK(tool({"check", "--for", "troff", testdata("devgroff")}).err == Has("[groff-device]"));
    for (const auto& row :
         {Breakage{"DESC", "hor 1", "hor 1\nPDL x", "the keyword 'PDL'", 1},
          Breakage{"DESC", "hor 1", "hor 1\nsizescale 2", "'sizescale'", 1},
          Breakage{"DESC", "hor 1", "hor 1\nbiggestfont 1", "2 glyphs under 'biggestfont 1'", 1},
          Breakage{"R", "44 0", "44 7", "a kern other than", 1},
          Breakage{"R", "em 100", "zz 100", "not in DESC's charset", 1},
          Breakage{"R", "97", "0x61", "hexadecimal", 0}})
        check_row(row, Scratch(changed(row)), {"--for", "aix"});
    for (const auto& row : {Breakage{"R", "97", "\"ab\"", "quoted codes", 1},
                            Breakage{"R", "a 44 0 97", "X1 44", "prototypes", 1},
                            Breakage{"R", "97", "-97", "a negative code", 0},
                            Breakage{"R", "a", "a", "[no-postpro]", 0}})
        check_row(row, Scratch(changed(row)), {"--for", "groff"});
}

TEST_CASE("check warns of fonts that position 0 cannot hold, and its remedy ends the warning") {
    const auto names = [](int count) {
        std::string list;
        for (int i = 0; i < count; ++i)
            list += {' ', static_cast<char>('A' + i / 26), static_cast<char>('A' + i % 26)};
        return list;
    };
    const auto check = [&](const std::string& font, const std::string& desc, int more_names) {
        auto files = changed({"DESC", "em hy", "em hy" + names(more_names), "", 0});
        files["DESC"].insert(0, desc);
        files["U"] = font + replaced(files["R"], "name R", "name U");
        return tool({"check", Scratch(files).path()}).err;
    };
    CHECK(check("", "", 0) == Has("position 0 holds 121 slots, and they have up to 254: 'U'"));
    CHECK(check("", "", 0) == Has("put 'biggestfont 120' in DESC"));
    CHECK(check("", "biggestfont 120\n", 0) == "");
    CHECK(check("", "biggestfont 121\n", 0) == Has("[position-0]"));
    const std::string large = "#: slots 200\n";
    CHECK(check(large, "", 0) == Has("add 122 unused names"));
    CHECK(check(large, "", 122) == "");
    CHECK(check(large, "", 180) == Has("take 3 names out"));
    CHECK(check(large, "", 177) == "");
}

TEST_CASE("check compares glyphs with the device's bitmaps, and widths with a PK font") {
    for (const auto* file : {"T-10.pk", "T.10"}) {
        const Scratch dir(changed({"DESC", "sizes 10 12", "biggestfont 9\nsizes 10", "", 0}));
        write(dir / "bitmaps/" + file, read(testdata("bitmaps/") + file));
        CHECK(tool({"check", dir.path()}).err == Has("[bitmap-unused]"));
        const auto font = replaced(clean_device()["R"], "a 44 0 97\nem 100 0 208", "A 25 2 65");
        write(dir / "T", font);
        CHECK(tool({"check", "--strict", dir.path()}).status == 0);
        write(dir / "T", replaced(font, "25", "28") + "B 25 2 66\n");
        const auto result = tool({"check", dir.path()});
        CHECK(result.status == 1);
        CHECK(has(result.err, "'A' is 28 in the font, 25 in the bitmap") == has(file, "pk"));
        CHECK(result.err == Has("no bitmap for 1 glyph of font T: 'B'"));
    }
}
