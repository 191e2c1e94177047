// `check` on a folder that has tables, which are what troff and dpost read.
#include "support/support.hpp"
#include "system_features.hpp"

#include <bit>

using namespace test;

namespace {

// R and I are mounted, and PA and PB are not. Each has widths of its own.
class SmallInstall : public Scratch {
public:
    SmallInstall() {
        write(*this / "DESC",
              "res 720\nhor 1\nvert 1\nunitwidth 10\nbiggestfont 20\nsizes 10 12 0\n"
              "fonts 2 R I\ncharset\nhy ct 12\n");
        int number = 0;
        for (const std::string name : {"R", "I", "PA", "PB"}) {
            const auto digit = std::to_string(++number);
            write(*this / name, "name " + name + "\ninternalname " + digit + "\ncharset\na 4" +
                                    digit + " 0 97\nhy 33 0 45\nct 50 0 162\n12 75 2 1\n");
        }
        compile(path());
    }

    void edit(const std::string& file, const std::string& from, const std::string& to) const {
        write(*this / file, replaced(read(*this / file), from, to));
    }
    void remove(const std::string& file) const { REQUIRE(std::filesystem::remove(*this / file)); }
    void add_dpost_files() const {
        write(*this / "charlib/12", "");
        for (const std::string name : {"R", "I", "PA", "PB"})
            write(*this / name + ".name", "Face-" + name + '\n');
    }

    /// `message` is empty if nothing may be said.
    void expect(int status, const std::string& message, const Words& options = {}) const {
        const auto result = tool(Words{"check"} + options, {path()});
        CHECK_MESSAGE(result.status == status, result.err);
        if (message.empty())
            CHECK(result.err == "");
        else
            CHECK(result.err == Has(message));
    }
};

std::string two_letter_names(int count) {
    std::string list;
    for (int i = 0; i < count; ++i)
        list += {' ', static_cast<char>('A' + i / 26), static_cast<char>('a' + i % 26)};
    return list;
}

} // namespace

TEST_CASE("check only warns of a source that differs from sound tables") {
    const SmallInstall install;
    install.expect(0, "");
    install.edit("PA", "a 43", "a 60");
    install.expect(0, "width of 'a' is 43 in PA.out, 60 in PA [source-differs]");
    install.expect(1, "[source-differs]", {"--strict"});
    install.edit("R", "a 41", "a 4l");
    install.expect(0, "[not-compiled]");
    install.edit("DESC", "fonts 2 R I", "fonts 11 R I R I R I R I R I XX");
    install.expect(0, "run 'makedev --all'");
    install.remove("PB.out");
    install.expect(0, "with no table: 'PB' [not-installed]");
}

TEST_CASE("check takes limits from the tables, whatever the sources say") {
    const SmallInstall install;
    const auto desc = read(install / "DESC");
    install.edit("DESC", "hy ct 12", "hy ct 12" + two_letter_names(110));
    compile(install.path());
    write(install / "DESC", desc);
    install.expect(1, "'PA', 'PB' [position-0]");
    compile(install.path());
    compile(install.path(), {"--dialect=solaris", "DESC"});
    install.expect(1, "'PA', 'PB' [other-padding]");
}

TEST_CASE("check fails on a table with no horizontal step, which crashes troff") {
    const SmallInstall install;
    install.edit("DESC", "vert 1\n", "");
    compile(install.path());
    install.expect(0, "[no-motion]");
    install.edit("DESC", "hor 1\n", "");
    compile(install.path());
    install.expect(1, "'hor' is 0");
}

TEST_CASE("check compares a mounted font with the table that the driver prints from") {
    const SmallInstall install;
    install.edit("R", "a 41 0", "a 41 2");
    compile(install.path(), {"R"});
    install.expect(0, "kern of 'a' is 0 in DESC.out, 2 in R [source-differs]");
    install.edit("R", "a 41", "a 60");
    compile(install.path(), {"R"});
    install.expect(1, "width of 'a' is 41 in DESC.out, 60 in R.out [copies-differ]");
    compile(install.path(), {"DESC"});
    install.expect(0, "");
    install.remove("I.out");
    install.expect(1, "the driver cannot open I.out");
    install.expect(0, "", {"--for=aix"});
    install.expect(0, "", {"--for=v8"});
    install.remove("DESC.out");
    install.expect(1, "troff cannot open DESC.out");
}

TEST_CASE("check finds a table in the wrong file, and passes a second name") {
    const SmallInstall install;
    const auto tables = tables_in(install.path());
    write(install / "G.out", tables.at("PB.out"));
    install.expect(0, "");
    write(install / "PA.out", tables.at("PB.out"));
    install.expect(1, "table of font PB, but the source says 'name PA' [wrong-table]");
    write(install / "PB.out", tables.at("PA.out"));
    install.remove("PA");
    install.remove("PB");
    install.expect(1, "table of font PB, and PB.out is that of PA [wrong-table]");
}

TEST_CASE("check finds tables that were compiled for another order of names") {
    const SmallInstall install;
    install.edit("DESC", "hy ct", "ct hy");
    install.expect(0, "[source-differs]");
    compile(install.path(), {"DESC"});
    install.expect(1, "wrong glyph for 2 names: 'ct', 'hy' [moved-names]");
    compile(install.path());
    install.expect(0, "");
}

TEST_CASE("check fails on a gzipped table, and not on a gzipped source" * Need("zlib", HAVE_ZLIB)) {
    const SmallInstall install;
    REQUIRE(run({"gzip", install / "PA"}).status == 0);
    install.expect(0, "[gzipped]");
    REQUIRE(run({"gzip", install / "PA.out"}).status == 0);
    install.expect(1, "troff cannot open PA.out: it is here as PA.out.gz");
}

TEST_CASE("check only notes tables of the other byte order") {
    const SmallInstall install;
    compile(install.path(),
            {"--all", std::endian::native == std::endian::little ? "--byte-order=big"
                                                                 : "--byte-order=little"});
    install.expect(0, "[other-order]", {"--strict"});
}

TEST_CASE("check finds a font that dpost prints in another typeface") {
    const SmallInstall install;
    install.edit("PA", "name PA", "name PB");
    compile(install.path());
    install.expect(1, "PB has other widths for 1 glyph: 'a' [not-dpost]");
    for (const auto& [file, bytes] : tables_in(install.path()))
        install.remove(file);
    install.expect(1, "PB has other widths for 1 glyph: 'a' [not-dpost]");
}

TEST_CASE("check covers charlib and F.name, where a device has either") {
    const SmallInstall install;
    write(install / "R.name", "Times-Roman\n");
    install.expect(1, "leaves a gap for '12'");
    install.expect(1, "there is no I.name");
    install.add_dpost_files();
    install.expect(0, "");
    install.edit("PA", "0 97", "0 1");
    compile(install.path());
    install.expect(1, "charlib/141: error: dpost leaves a gap for 'a'");
    write(install / "charlib/141", "");
    install.expect(0, "");
}

TEST_CASE("check tells when dpost would not send a font's outlines") {
    const SmallInstall install;
    install.add_dpost_files();
    write(install / "XX", replaced(read(install / "PA"), "name PA", "name XX"));
    write(install / "XX.name", "Face-PA\n");
    compile(install.path());
    install.expect(0, "");
    write(install / "XX.name", "Face-XX\n");
    install.expect(0, "the same 'internalname', 3: 'PA', 'XX' [shared-number]");

    const Scratch host(Files{{"dpost.ps", "/R /A def\n/I /B def\n/PA /C def\n/PB /D def\n"}});
    const Words options{"-H", host.path(), "-L", host / "dpost.ps"};
    install.expect(1, "selects font XX, which neither", options);
    write(host / "XX", "");
    install.expect(1, "once another font with 'internalname 3' was used", options);
    install.edit("XX", "internalname 3", "internalname 257");
    compile(install.path());
    install.expect(1, "dpost never sends", options);
    install.edit("XX", "257", "256");
    compile(install.path());
    install.expect(0, "", options);
    install.expect(2, "there is no directory", {"-H", host / "absent"});
}

TEST_CASE("check lists the names that DESC lacks once, and other groups with --full") {
    const SmallInstall install;
    std::string lines;
    for (const auto& name : split(two_letter_names(12).substr(1), ' '))
        lines += name + " 50 0 200\n";
    install.edit("R", "hy 33", lines + "hy 33");
    install.edit("PA", "hy 33", "zz 9 0 9\n" + lines + "hy 33");
    compile(install.path());
    const auto names = two_letter_names(12) + " zz";
    const auto said = tool({"check", install.path()});
    CHECK(said.err == Has("\n   " + names + '\n'));
    CHECK(said.err.find("[unknown-name]") == said.err.rfind("[unknown-name]"));
    install.edit("DESC", "ct 12", "ct 12" + names);
    compile(install.path());
    install.expect(0, "");

    install.edit("R", "hy 33", lines + "hy 33");
    install.expect(0, "'Ah' and 4 more [repeated-name]");
    CHECK(!has(tool({"check", install.path()}).err, two_letter_names(12)));
    install.expect(0, "\n   " + two_letter_names(12) + '\n', {"--full"});
}

TEST_CASE("check passes Sun's device, with one note on case" * needs_shared()) {
    const Scratch dir(read_all(shared("devices/solaris-post")));
    compile(dir.path());
    const auto result = tool({"check", dir.path()});
    CHECK(result.status == 0);
    CHECK(result.err == Has("'HB' and 'Hb'; 'HI' and 'Hi'; 'HX' and 'Hx' [case-collision]"));
}

TEST_CASE("check passes a DESC.out alone, unless the driver is dpost") {
    const SmallInstall install;
    const auto keep_desc_out = [&](const Words& flags) {
        compile(install.path(), flags);
        return Files{{"DESC.out", read(install / "DESC.out")}};
    };
    const auto check = [](const Files& files, const Words& options) {
        const Scratch dir(files);
        return tool(Words{"check", "--strict"} + options, {dir.path()});
    };
    CHECK(check(keep_desc_out({"--all"}), {}).err == Has("cannot open R.out"));
    for (const auto& [troff, dialect] :
         Files{{"v8", "dwb"}, {"v10", "1981"}, {"berkeley", "berkeley"}, {"cwi", "cwi"}}) {
        const auto result = check(keep_desc_out({"--all", "--dialect", dialect}), {"--for", troff});
        CHECK_MESSAGE(result.status == 0, troff, result.err);
    }
    install.edit("DESC", "res 720", "res 240");
    CHECK(check(keep_desc_out({"--all", "--dialect=1981"}), {}).err == "");
}

TEST_CASE("check holds an install with stipples to the limits of Berkeley's troff") {
    const SmallInstall install;
    const auto desc = replaced(read(install / "DESC"), "biggestfont 20", "stipples 2 dots bars");
    const auto build = [&](int fonts, int names) {
        auto line = "fonts " + std::to_string(fonts);
        for (int i = 0; i < fonts; ++i)
            line += " R";
        write(install / "DESC", replaced(replaced(desc, "fonts 2 R I", line), "ct 12",
                                         "ct 12" + two_letter_names(names - 3)));
        compile(install.path(), {"--all", "--dialect=berkeley"});
    };
    build(60, 222);
    install.expect(0, "");
    build(61, 222);
    install.expect(1, "61 fonts are mounted, and Berkeley's troff takes 60");
    build(60, 223);
    install.expect(1, "223 special names, and Berkeley's troff takes 222");
}

TEST_CASE("check needs the F.add of an APS font whose glyphs have flags") {
    const SmallInstall install;
    install.edit("DESC", "res 720", "res 723");
    install.edit("I", "charset", "default_slant 14\ncharset");
    install.edit("I", "hy 33 0 45", "hy 33 0 45 slant 0");
    compile(install.path(), {"--all", "--dialect=aps"});
    install.expect(0, "");
    write(install / "I.add", read(install / "I.add").substr(1));
    install.expect(1, "from I.add, but that file does not have the");
    install.remove("I.add");
    install.expect(1, "from I.add, but cannot read that file [bad-add]");
    install.remove("I.out");
    install.expect(1, "from I.add, but cannot read that file [bad-add]");
}

TEST_CASE("check only notes a repeated name in a font of groff's") {
    const SmallInstall install;
    install.edit("PA", "hy 33", "a 50 0 97\nhy 33");
    install.expect(1, "error: 1 name given more than once", {"--strict"});
    CHECK(tool({"check", "--strict", "--for=groff"}, {install.path()}).err ==
          Has("note: 1 name given more than once"));
}

TEST_CASE("check passes the older troffs' devices, as sources and as tables" * needs_shared()) {
    for (const auto& [troff, dialect] :
         Files{{"v8", "dwb"}, {"v10", "1981"}, {"berkeley", "berkeley"}, {"cwi", "cwi"}}) {
        INFO(dialect);
        const Scratch dir(read_all(shared("older/" + troff)));
        const Words check{"check", "--for", troff, dir.path()};
        CHECK(tool(check).last_line() == "0 errors, 0 warnings\n");
        compile(dir.path(), {"--all", "--dialect", dialect});
        CHECK(tool(check).last_line() == "0 errors, 0 warnings\n");
    }
}

TEST_CASE("check gives one note for the fonts that are merely larger than a mounted one") {
    const SmallInstall install;
    install.edit("DESC", "biggestfont 20\n", "");
    install.edit("PA", "hy 33", "b 50 0 98\nhy 33");
    install.edit("PB", "hy 33", "b 50 0 98\nc 50 0 99\nhy 33");
    compile(install.path(), {"--all", "--dialect=1981"});
    install.expect(0, "1 other font: 'PA' [too-big-to-mount]", {"--strict"});
}
