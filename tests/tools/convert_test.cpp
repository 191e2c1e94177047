#include "support/support.hpp"

using namespace test;
namespace fs = std::filesystem;

namespace {

void check_classic(const std::string& directory) {
    const auto compiled = makedev({"--strict", "--all", "-q"}, {directory});
    CHECK(compiled.status == 0);
    CHECK(compiled.all() == "");
    CHECK(tool({"check", directory}).last_line() == "0 errors, 0 warnings\n");
}

// Without --fit, the one fault may be that of position 0, and then the report has told of it.
void check_as_reported(const std::string& directory, const std::string& report) {
    if (has(report, "classic troff can load every font")) {
        check_classic(directory);
        return;
    }
    const auto compiled = makedev({"--strict", "--all", "-q"}, {directory});
    CHECK(compiled.status == 0);
    CHECK(compiled.err == Has("[position-0]"));
    CHECK(tool({"check", directory}).last_line() == "1 error, 0 warnings\n");
}

} // namespace

TEST_CASE("a groff device becomes a classic one, and the report says what changed") {
    const Scratch dir;
    const auto report = tool_output({"convert", "--to", "ditroff", "--res", "720", "--unitwidth",
                                     "10", testdata("devgroff"), dir.path()});
    for (const auto* line : {"style R becomes font R, a copy of TR",
                             "internal name Made-Up-Roman is renamed R", "R: dropped 3 kern pairs",
                             "S: dropped 1 glyph that classic troff cannot name: 'radicalex'",
                             "whose code does not fit a byte: 'u0041_0328'",
                             "largest rounding error: 0.500 units, or 0.0050 em, for 'fi' in R"})
        CHECK(report == Has(line));
    check_classic(dir.path());
    CHECK(read(dir / "DESC") == Has("\nfonts 3 R B S\ncharset\nfi em 'e *a\n"));
    CHECK(read(dir / "DESC") == Has("\nsizes 4 5 6 "));
    CHECK(read(dir / "R") == Has("# was: internalname Made-Up-Roman\n"));
    CHECK(tool_output({"width", "-C", dir.path(), "-f", "R", "A", "\\(fi", "\\('e", " "}) ==
          "72\n56\n45\n25\n");
}

TEST_CASE("numbers that fit are chosen, and wishes that do not are refused") {
    const Scratch dir;
    CHECK(tool_output({"convert", "--to=ditroff", testdata("devgroff"), dir / "a"}) ==
          Has("res is 720, and unitwidth 25"));
    CHECK(tool_output({"convert", "--to=ditroff", "--unitwidth=30", testdata("devgroff"),
                       dir / "b"}) == Has("whose width is not from 0 to 255: 'em'"));
    check_classic(dir / "b");
    CHECK(
        tool({"convert", "--to=ditroff", "--res=72000", testdata("devgroff"), dir / "c"}).status ==
        2);
    CHECK(
        tool({"convert", "--to=ditroff", "--unitwidth=999", testdata("devgroff"), dir / "c"}).err ==
        Has("lower --res or --unitwidth"));
    CHECK_FALSE(fs::exists(dir / "c"));
}

TEST_CASE("long font names get short ones that are unique, and troff's limits are kept") {
    auto files = read_all(testdata("devgroff"));
    files["DESC"] =
        replaced(files["DESC"], "3 0 0 S", "11 F00 F10 F20 F30 F40 F50 F60 F70 F80 F90 S");
    for (int font = 0; font < 10; ++font) {
        auto& text = files['F' + std::to_string(font) + '0'] = "name x\ncharset\n";
        for (int i = 0; i < 300; ++i)
            text += std::string{static_cast<char>('a' + font + i / 26),
                                static_cast<char>('a' + i % 26)} +
                    " 500 0 1\n";
    }
    const Scratch dir(files);
    const auto report = tool_output({"convert", "--to=ditroff", dir.path(), dir / "new"});
    CHECK(report == Has("font F10 is renamed F1"));
    CHECK(report == Has("is no longer mounted"));
    CHECK(report == Has("beyond the 254 that a font holds"));
    CHECK(read(dir / "new/F1") == Has("# was: name F10\n"));
    CHECK(read(dir / "new/DESC") == Has(" S\ncharset"));
    check_as_reported(dir / "new", report);
}

TEST_CASE("convert writes into no directory that holds files, unless told to") {
    const Scratch old(clean_device());
    const Scratch full(Files{{"notes", "mine"}});
    CHECK(tool({"convert", "--to=groff", old.path(), full.path()}).status == 2);
    CHECK(full.files().size() == 1);
    CHECK(tool({"convert", "--to=groff", "--force", old.path(), full.path()}).status == 0);
    CHECK(full.files().size() == 3);
    CHECK(tool({"convert", "--to=groff", "--force", old.path(), old / "."}).status == 2);
    CHECK(old.files() == clean_device());
}

TEST_CASE("a faulty font is left out, unless it is mounted") {
    auto files = tables_in(testdata("block-v1/groff"));
    files["TB.out"] = replaced(files["TB.out"], "Bold", "Bolt");
    const Scratch dir(files);
    const auto result = tool({"convert", "--to=groff", dir.path(), dir / "a"});
    CHECK(result.status == 1);
    CHECK(result.err == Has("TB.out: error: damaged"));
    CHECK(read_all(dir / "a").size() == 3);
    write(dir / "S.out", replaced(files["S.out"], "alpha", "alpho"));
    CHECK(tool({"convert", "--to=groff", dir.path(), dir / "b"}).status == 2);
    CHECK_FALSE(fs::exists(dir / "b"));
}

TEST_CASE("every groff device converts to one that passes the strict checks" * needs_groff()) {
    for (const auto& entry : fs::directory_iterator(fs::path(groff_device("ps")).parent_path())) {
        INFO(entry.path());
        const Scratch dir;
        check_as_reported(dir.path(),
                          tool_output({"convert", "--to=ditroff", entry.path(), dir.path()}));
        const Scratch fitted;
        tool_output({"convert", "--to=ditroff", "--fit", entry.path(), fitted.path()});
        check_classic(fitted.path());
        CHECK(tool({"width", "-C", dir.path(), "-f", "R", "The quick brown fox"}).status == 0);
    }
}

TEST_CASE("groff sets Solaris troff's widths, from converted sources and tables" *
          needs_shared_and_groff()) {
    for (const auto* from : {"devices/solaris-post", "expected/solaris-post.dwb.big"}) {
        const Scratch dir;
        tool_output({"convert", "--to=groff", shared(from), dir / "devx"});
        std::string input = ".lg 0\n";
        std::string widths;
        for (const auto& row : split(read(shared("expected/solaris-post.widths.tsv")), '\n')) {
            const auto fields = split(row, '\t');
            input += ".ft " + fields[0] + "\n.ps " + fields[1] + "\n.nr w \\w\a" + fields[2] +
                     "\a\n.tm \\nw\n";
            widths += fields[3] + '\n';
        }
        CHECK(groff_widths({"-F", dir.path(), "-Tx"}, input, {}) == widths);
    }
}

TEST_CASE("groff loads every font of every converted device without a warning" *
          needs_shared_and_groff()) {
    Words devices{testdata("deveucjp"), testdata("dev932"), testdata("devgroff"),
                  shared("legacy/v8-aps")};
    for (const auto& entry : fs::directory_iterator(shared("devices")))
        devices.push_back(entry.path());
    for (const auto& device : devices) {
        INFO(device);
        const Scratch dir;
        tool_output({"convert", "--to=groff", "--no-ranges", device, dir / "devx"});
        std::string input;
        for (const auto& [font, text] : read_all(dir / "devx"))
            input += font == "DESC" ? "" : ".fp 99 " + font + '\n';
        CHECK(input != "");
        CHECK(groff_widths({"-F", dir.path(), "-Tx"}, input, {}) == "");
        CHECK(tool({"check", "--for=groff", dir / "devx"}).status == 0);
    }
}

TEST_CASE("what groff cannot express is reported") {
    const Scratch dir;
    const auto report =
        tool_output({"convert", "--to=groff", "--no-ranges", testdata("deveucjp"), dir.path()});
    CHECK(report == Has("R: groff has no prototypes"));
    CHECK(report == Has("R: groff has no quoted codes"));
    CHECK(tool_output({"width", "-C", dir.path(), "-f", "R", "x", "\\[u3002]"}) == "50\n60\n");
}
