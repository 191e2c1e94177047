// `check` for the troffs that read sources: groff and Plan 9's.
#include "support/support.hpp"

using namespace test;

namespace {

struct Row {
    std::string file;
    std::string from;
    std::string to;
    std::string message;
    int status;
};

void check_rows(const Files& clean, const Words& options, const std::vector<Row>& rows) {
    const auto check = [&](const Files& files) {
        return check_without_groff(options, {Scratch(files).path()});
    };
    CHECK(check(clean).last_line() == "0 errors, 0 warnings\n");
    for (const auto& row : rows) {
        INFO(row.to);
        auto files = clean;
        files[row.file] = replaced(files[row.file], row.from, row.to);
        const auto result = check(files);
        CHECK(result.err == Has(row.message));
        CHECK(result.status == row.status);
    }
}

Files groff_files(const std::string& driver) {
    return {{"DESC", "res 72000\nhor 1\nvert 1\nsizescale 1000\nunitwidth 1000\n"
                     "sizes 1000-100000 0\nfonts 1 R\ntcommand\npapersize a4\npostpro " +
                         driver + '\n'},
            {"R", "name R\ninternalname Roman\nencoding r.enc\nspacewidth 250\ncharset\n"
                  "A 700 2 65\nV 700 2 86\n"},
            {"r.enc", "A 65\nV 86\n"},
            {"r.pfa", read(testdata("faces/Roman.pfa"))},
            {"prologue", "%!PS\n"},
            {"paper", "# The size\na4\n"},
            {"download", driver == "gropdf" ? "\tRoman\tr.pfa\n" : "Roman\tr.pfa\n"}};
}

std::string glyph_lines(int count) {
    std::string lines;
    for (int i = 0; i < count; ++i)
        lines += 'g' + std::to_string(i) + " 1 0 1\n";
    return lines;
}

} // namespace

TEST_CASE("check holds a groff device to groff, and names the version") {
    check_rows(
        groff_files("cat"), {},
        {{"R", "name R", "name build/devx/R", "R:1:6: error: groff 1.23 or later", 1},
         {"R", "name R\n", "", "1.23 or later does not accept a font with no 'name'", 1},
         {"DESC", "res", "papersize a4\nres", "1.23 or later does not accept 'papersize'", 1},
         {"DESC", "tcommand", "styles R B\nfamily T", "first style 'R' with no font 'TR'", 1},
         {"DESC", "a4", "nope", "'nope' as a paper size", 1},
         {"DESC", "a4", "paper a4", "passes over the file 'paper'", 0},
         {"DESC", "1 R", "2 R Q", "mounted font 'Q'", 1},
         {"DESC", "1 R", "1 R # a remark", "'#' after the list", 1},
         {"DESC", "hor 1", "hor\n1", "'hor' with no value", 1},
         {"DESC", "hor 1", "HOR 1", "groff ignores 'HOR'", 0},
         {"R", "700 2 86", "700 256 86", "from 0 to 255", 1},
         {"R", "V 700 2 86", "--- \"", "'---' as an alias", 1},
         {"R", "name", "# \xe2\x80\x94\nname", "the byte 0x80", 1},
         {"R", "700 2 86", "700.5 2 86", "[not-compiled]", 0},
         {"R", "spacewidth 250\n", "", "no 'spacewidth'", 0},
         {"R", "86", "86\ncharset-range\nu4E00..u4E0F 1000 0 ---", "needs groff 1.24", 0},
         {"R", "86", "86\nkernpairs\nA V -80\nA V -30", "[repeated-pair]", 0},
         {"R", "86", "86\nkernpairs\nA Q -1\nQ V -2\nV Q -3", "lacks: 'Q' [absent-pair]", 0}});
}

TEST_CASE("check knows what groff's drivers need") {
    check_rows(groff_files("grops"), {},
               {{"DESC", "vert 1", "vert 2", "grops does not accept a 'vert' of 2", 1},
                {"DESC", "72000", "7200", "a 'res' of 7200", 1},
                {"DESC", "papersize a4\n", "", "there is no paper size", 0},
                {"R", "internalname Roman\n", "", "no 'internalname'", 1},
                {"R", "r.enc", "q.enc", "the encoding 'q.enc'", 1},
                {"r.enc", "86", "256", "r.enc:2:3: error", 1},
                {"download", "\tr.pfa", "", "'Roman' with no file", 1},
                {"download", "r.pfa", "q.pfa", "'q.pfa', which is not found", 1},
                {"download", "Roman\tr.pfa", "Other\tq.pfa", "'q.pfa', which is not found", 0},
                {"r.pfa", "%", "\x80\x01%", "pfbtops", 1}});
    check_rows(groff_files("gropdf"), {},
               {{"DESC", "sizescale 1000\n", "", "gropdf does not accept a DESC with no", 1},
                {"R", "internalname Roman\n", "", "a nameless font", 0},
                {"DESC", "72000", "72000 ", "anything but digits after 'res'", 1},
                {"download", "r.pfa", "q.pfa", "cannot find 1 font file: 'q.pfa'", 0}});
}

TEST_CASE("check loads a site's folder as groff would") {
    const Scratch root;
    for (const auto& [name, text] : groff_files("grops"))
        write(root / "stock/devx/" + name, text);
    write(root / "site/devx/N",
          "name N\ninternalname New\nencoding r.enc\nspacewidth 250\ncharset\nA 700 2 65\n");
    write(root / "site/devx/download", "New\tn.pfa\n");
    const Words command{"check", "-F", root / "stock", root / "site/devx"};
    CHECK(tool(command).err == Has("'n.pfa', which is not found"));
    write(root / "site/devx/n.pfa", "%!PS-AdobeFont-1.0\n");
    CHECK(tool(command).err == Has("so grops does not embed 'Roman'"));
    write(root / "site/devx/download", "New\tn.pfa\nRoman\tr.pfa\n");
    CHECK(tool(command).last_line() == "0 errors, 0 warnings\n");
    CHECK(tool(command).err == Has("[desc-from-path]"));
}

TEST_CASE("an older groff's own files are held to that release") {
    const Scratch root;
    for (const auto& [name, text] : groff_files("cat"))
        for (const auto* release : {"1.22.4", "1.23.0"})
            write(root / "groff/" + release + "/font/devx/" + name,
                  name == "R" ? replaced(text, "name R", "name -") : text);
    const auto old = tool({"check", root / "groff/1.22.4/font/devx"});
    CHECK(old.status == 0);
    CHECK(old.err == Has("[other-groff]"));
    CHECK(tool({"check", root / "groff/1.23.0/font/devx"}).status == 1);
}

TEST_CASE("check holds Plan 9's device to Plan 9's limits, and to no others") {
    std::string mounted;
    for (int i = 0; i < 100; ++i)
        mounted += " R";
    const Files clean{
        {"DESC", "res 720\nhor 1\nvert 1\nunitwidth 10\nsizes 10 8 0\n"
                 "fonts 11 R R R R R R R R R R R\n"},
        {"R", "name Roman\nspacewidth 25\ncharset\n\xc3\xa9 44 0 233\n" + glyph_lines(400)}};
    check_rows(clean, {},
               {{"DESC", "fonts 11", "fonts 111" + mounted, "more than 99 mounted", 1},
                {"DESC", "vert 1\n", "", "no 'vert'", 1},
                {"DESC", "8 0", "8", "sizes that do not end with 0", 1},
                {"DESC", "R\n", "R", "no newline", 1},
                {"DESC", "R\n", "Ro\n", "mounted font 'Ro'", 1},
                {"R", "name", std::string(10, '\n') + "name", "its first 10 lines", 1},
                {"R", "charset", "ligatures fi\ncharset", "does not end with 0", 1},
                {"R", "233\n", "233\n" + glyph_lines(8100), "it holds 8064", 1}});
    CHECK(tool({"check", "--for=troff", Scratch(clean).path()}).status == 1);
}

TEST_CASE("check passes Plan 9's own device" * needs_plan9()) {
    const auto result = tool({"check", plan9_device});
    CHECK_MESSAGE(result.status == 0, result.err);
}
