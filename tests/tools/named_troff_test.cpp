// What follows from naming the troff: no table that it misreads, and the widths that it gives.
#include "support/support.hpp"
#include "tools/fonts.hpp"

using namespace test;

namespace {
namespace named {

const std::string unmounted = "name U\ninternalname 9\ncharset\na 50 0 97\nb 52 2 98\n";

Files device() {
    auto files = read_all(testdata("devsample"));
    files["U"] = unmounted;
    return files;
}

} // namespace named
} // namespace

TEST_CASE("a font in another dialect than DESC.out is a caution, whatever asked for it") {
    const Scratch dir(named::device());
    const Setting there{dir.path()};
    compile(dir.path());
    const auto before = dir.files();
    const auto refused =
        run({"env", "MAKEDEV_FLAGS=--dialect=cwi", std::string(PROGRAM_DIR "/makedev"), "--strict",
             "--for", "solaris", "U"},
            there);
    CHECK(refused.status == 2);
    CHECK(refused.err == Has("U: error: this font's table is in dialect cwi, and the DESC.out "
                             "beside it in dialect dwb, so troff or its driver misreads it"));
    CHECK(dir.files() == before);
    const auto warned = makedev({"-q", "--strict", "--dialect=berkeley-1984", "U"}, there);
    CHECK(warned.status == 0);
    CHECK(warned.err == Has("misreads it [unlike-desc]"));
    const auto padded = makedev({"-q", "--for", "solaris", "--dialect=1981", "U"}, there);
    CHECK(padded.status == 0);
    CHECK(padded.err == Has("in dialect dwb [unlike-desc]"));
    CHECK(makedev({"-q", "--dialect=dwb", "U"}, there).err.empty());

    write(dir / "U", "#: dialect cwi\n" + named::unmounted);
    CHECK(makedev({"-q", "--all"}, there).err == Has("misreads it [unlike-desc]"));
    write(dir / "U", "name U\nfonttab\ncharset\na 50 0 97 3\n");
    compile(dir.path(), {"--all", "--dialect=cwi", "--byte-order=big"});
    CHECK(makedev({"--byte-order=little", "U"}, there).err == Has("misreads it [unlike-desc]"));
}

TEST_CASE("a glyph that only the block holds is an error for a troff that cannot read it") {
    const Scratch dir(named::device());
    const Setting there{dir.path()};
    write(dir / "U", "#: wide\n" + replaced(named::unmounted, "a 50", "a 300"));
    const auto width = [&](const Words& options) {
        return tool(Words{"width", "-f", "U"} + options + Words{"a"}, there).out;
    };
    const auto in_r = tool({"width", "-f", "R", "a"}, there).out;
    const std::string loss = "Solaris troff reads only the classic bytes, which lack 1 glyph: 'a'";
    for (const bool has_tables : {false, true}) {
        CHECK(makedev({"-q", "--for", "solaris", "U"}, there).err == Has("error: " + loss));
        if (has_tables)
            compile(dir.path(), {"--all", "--for", "aix"});
        CHECK(tool({"check", "--for", "solaris"}, there).err == Has("error: " + loss));
        CHECK(tool({"check"}, there).err == Has("warning: " + loss));
        CHECK(width({"--for", "solaris"}) == in_r);
        CHECK(width({"--for", "aix"}) == "300\n");
        CHECK(width({}) == "300\n");
    }
}

TEST_CASE("DWB's devices pass under its name, and get a hint without it" *
          (needs_shared() & needs_locales())) {
    for (const auto* device : {"devices/dwb-post", "devices/dwb-latin1"}) {
        CHECK(tool({"check", "--for", "dwb", shared(device)}).status == 0);
        CHECK(tool({"check", shared(device)}).err == Has("[maybe-dwb]"));
    }
    const Words latin1{"-C", shared("devices/dwb-latin1")};
    CHECK(tool_output(Words{"width", "--for", "dwb", "-f", "R", "café"} + latin1) == "165\n");
    CHECK(tool(Words{"width", "-f", "R", "café"} + latin1).err == Has("[maybe-dwb]"));
}

TEST_CASE("check and proof know DWB's bytes") {
    const Scratch dir(read_all(testdata("originals/devlatin")));
    const Setting page{dir.path(),
                       "x T latin\nx res 720 1 1\nx init\np1\nf1\ns10\nH720\nV720\nc\xe9\n"
                       "44\xfc\nx stop\n"};
    CHECK(tool({"proof", "-C", "."}, page).err == Has("[maybe-dwb]"));
    CHECK(tool({"proof", "-C", ".", "--for", "dwb", "--svg", "svg"}, page).out ==
          "1 page, 2 glyphs, 0 findings\n");
    CHECK(read_all(dir / "svg").begin()->second == Has("é"));
    write(dir / "U", read(dir / "U") + "b 256 0 98\n\\0400 5 0 1\n\xe8 44 0 232\n");
    const auto faults = tool({"check", "--for", "dwb", dir.path()}).err;
    CHECK(faults == Has("DWB's troff does not accept a width outside 0 to 255"));
    CHECK(faults == Has("DWB's troff does not accept a name for a byte above 255"));
    CHECK(faults == Has("name the byte by its number: \\0350"));
    CHECK(tool_output({"width", "-C", dir.path(), "--for", "dwb", "-f", "U", "b"}) == "0\n");
}

TEST_CASE("a font that is added for DWB's troff has Latin-1, and no table" * needs_fonts()) {
    const Scratch dir(read_all(testdata("originals/devlatin")));
    const Words place{"-C", dir.path(), "--host", dir / "host"};
    const auto before = dir.files();
    CHECK(tool_output(Words{"add", "--for", "dwb", "--name", "DV", dejavu + ".ttf"} + place) ==
          Has("put this line"));
    CHECK(read(dir / "DV") == Has("\n\\0351\t59\t2\t"));
    CHECK(tables_in(dir.path()).empty());
    CHECK(tool({"check", "--for", "dwb", dir.path()}).status == 0);
    CHECK(tool_output(Words{"update"} + place) == "Up to date: DV\n");
    tool_output(Words{"remove", "DV"} + place);
    CHECK(dir.files() == before);
}

TEST_CASE("width suggests the code set that a font's names are in" * needs_locales()) {
    const Scratch dir({{"DESC", "res 72\nunitwidth 10\nsizes 10 0\nfonts 1 R\ntcommand\n"},
                       {"R", "name R\ncharset\n\xb4\xc1 10 0 1\n"}});
    CHECK(tool({"width", "-f", "R", "漢"}, {dir.path()}).err ==
          Has("add a line such as 'codeset IBM-eucJP' to DESC"));
}
