// What makedev makes of the tables and stray files that are already in a directory.
#include "model/dialect.hpp"
#include "support/support.hpp"

#include <bit>

using namespace test;
namespace fs = std::filesystem;

namespace {

constexpr const char* other_order = std::endian::native == std::endian::big ? "little" : "big";
constexpr const char* foreign = "\x01\xf7 a table from some other compiler, of no known layout";

std::string other_order_flag() {
    return std::string("--byte-order=") + other_order;
}

// R is mounted, and U is not.
Files small_device() {
    auto files = clean_device();
    files["DESC"] = replaced(files["DESC"], "charset", "biggestfont 20\ncharset");
    files["U"] = "name U\ninternalname 2\ncharset\nb 50 2 98\nhy 33 0 45\n";
    return files;
}

void edit(const std::string& path, const std::string& from, const std::string& to) {
    write(path, replaced(read(path), from, to));
}

// Runs with -q, which hides no warning, and requires success.
std::string warnings(const Scratch& dir, const Words& arguments) {
    const auto result = makedev(Words{"-q"} + arguments, {dir.path()});
    REQUIRE_MESSAGE(result.status == 0, result.err);
    return result.err;
}

} // namespace

TEST_CASE("a font compiled alone follows the DESC.out in the output directory") {
    const Scratch dir(small_device());
    compile(dir.path(), {"-o", "there", "--dialect=solaris", other_order_flag(), "DESC"});
    compile(dir.path(), {"-o", "solaris", "--dialect=solaris", "U"});
    compile(dir.path(), {"-o", "dwb", "U"});
    compile(dir.path(), {"--dialect=1981", "DESC"});
    REQUIRE(read(dir / "solaris/U.out") != read(dir / "dwb/U.out"));

    const auto result = makedev({"--strict", "-o", "there", "U"}, {dir.path()});
    CHECK(result.status == 0);
    CHECK(result.err == Has(std::string("dialect solaris, ") + other_order + "-endian\n"));
    CHECK(read(dir / "there/U.out") == read(dir / "solaris/U.out"));
    CHECK(warnings(dir, {"-o", "there", "U"}).empty());

    SUBCASE("unless a flag says otherwise") {
        const auto told = makedev({"-o", "there", "--dialect=dwb", "U"}, {dir.path()}).err;
        CHECK_FALSE(has(told, "following"));
        CHECK(told == Has("[other-padding]"));
        CHECK(read(dir / "there/U.out") == read(dir / "dwb/U.out"));
    }
    SUBCASE("or a directive in the font") {
        edit(dir / "U", "name U", "#: dialect dwb\nname U");
        compile(dir.path(), {"-o", "there", "U"});
        CHECK(read(dir / "there/U.out") == read(dir / "dwb/U.out"));
    }
    SUBCASE("however many font tables disagree with it") {
        for (const auto* name : {"A.out", "B.out", "R.out", "U.out"})
            write(dir / "there/" + name, read(dir / "dwb/U.out"));
        compile(dir.path(), {"-o", "there", "U"});
        CHECK(read(dir / "there/U.out") == read(dir / "solaris/U.out"));
    }
}

TEST_CASE("an install of any dialect is followed by a font, and named by a rebuild") {
    for (const auto& dialect : ditfont::model::dialects) {
        CAPTURE(dialect.name);
        const Scratch dir(small_device());
        if (dialect.words.stipples)
            edit(dir / "DESC", "charset", "stipples 1 ug\ncharset");
        if (dialect.words.fonttab)
            write(dir / "U", "name U\ninternalname 2\nfonttab\ncharset\nb 50 2 98 7\n");
        if (dialect.words.aps_flags)
            edit(dir / "U", "charset", "alternate_font\ncharset");
        const auto flag = "--dialect=" + std::string(dialect.name);
        compile(dir.path(), {flag, other_order_flag(), "--all"});
        const auto built = dir.files();
        CHECK(warnings(dir, {"U"}).empty());
        CHECK(dir.files() == built);

        const auto text = warnings(dir, {"DESC"});
        const bool is_default = &dialect == &ditfont::model::default_dialect;
        CHECK(text == Has("give " + (is_default ? "" : flag + ' ') + other_order_flag()));
        CHECK(has(text, "[stale-tables]") ==
              (dialect.shape != ditfont::model::att_shape || dialect.words.aps_flags));
    }
}

TEST_CASE("plain makedev R keeps a real Solaris install as it was" * needs_shared()) {
    const Scratch dir(read_all(shared("devices/solaris-post")));
    compile(dir.path(), {"--dialect=solaris", "DESC"});
    const auto built = dir.files();
    CHECK(makedev({"R"}, {dir.path()}).err == Has("dialect solaris"));
    CHECK(dir.files() == built);
}

TEST_CASE("a font compiled alone takes the byte order, when a flag gives only the dialect") {
    const Scratch dir(small_device());
    write(dir / "A", "name A\ninternalname 3\nalternate_font\ncharset\na 40 0 97 font 7\n");
    compile(dir.path(), {"--dialect=aps", other_order_flag(), "--all"});
    const auto add = read(dir / "A.add");
    compile(dir.path(), {"--dialect=aps", "A"});
    CHECK(read(dir / "A.add") == add);
    CHECK(warnings(dir, {"--dialect=aps", "--byte-order=native", "DESC"}) ==
          Has("1 other table stale: 'A.out'"));
}

TEST_CASE("a font compiled alone against a changed DESC draws a warning") {
    const Scratch dir(small_device());
    compile(dir.path());
    CHECK(warnings(dir, {"U"}).empty());
    edit(dir / "DESC", "em hy", "hy em");
    CHECK(warnings(dir, {"U"}) == Has("[stale-desc]"));
}

TEST_CASE("a rebuild gives the bytes of a clean build, and says how to keep the old layout") {
    const Scratch dir(small_device());
    compile(dir.path(), {"-o", "clean", "--all"});
    compile(dir.path(), {"--dialect=solaris", other_order_flag(), "--all"});
    const auto old = dir.files();
    CHECK(makedev({"--strict", "--all"}, {dir.path()}).status == 1);
    CHECK(dir.files() == old);

    SUBCASE("with no flag") {
        const auto text = warnings(dir, {"--all"});
        CHECK(text == Has("--dialect=solaris " + other_order_flag()));
        CHECK(text == Has(std::string("'#: dialect solaris' and '#: byte-order ") + other_order));
        CHECK(tables_in(dir.path()) == tables_in(dir / "clean"));
        CHECK(warnings(dir, {"--all"}).empty());
    }
    SUBCASE("a flag silences only its own half") {
        const auto text = warnings(dir, {"--dialect=dwb", "DESC"});
        CHECK(text == Has("give " + other_order_flag() + ","));
    }
    SUBCASE("and so does a directive") {
        edit(dir / "DESC", "res", "#: byte-order native\nres");
        CHECK(warnings(dir, {"DESC"}) == Has("give --dialect=solaris,"));
    }
    SUBCASE("a mounted font may have the directive") {
        edit(dir / "R", "name R", "#: dialect solaris\nname R");
        CHECK(warnings(dir, {"--byte-order=native", "DESC"}).empty());
    }
}

TEST_CASE("a table with a block is known by its dialect, and needs no copy") {
    const Scratch dir(small_device());
    compile(dir.path(), {"--wide", "--all"});
    CHECK(warnings(dir, {"--all"}).empty());
    compile(dir.path(), {"--wide", "--dialect=1981", "--all"});
    CHECK(makedev({"--wide", "--all"}, {dir.path()}).err == Has("there: dialect 1981\n"));
    CHECK_FALSE(dir.files().contains("DESC.out.orig"));
}

TEST_CASE("a dialect that gave the default's bytes draws no warning") {
    const Scratch dir(small_device());
    edit(dir / "DESC", "biggestfont 20", "biggestfont 2"); // R fills both dialects' slots.
    compile(dir.path(), {"--dialect=solaris", "DESC"});
    edit(dir / "R", "a 44", "a 45");
    CHECK(warnings(dir, {"DESC"}).empty());
}

TEST_CASE("a new DESC.out names the tables that it leaves stale") {
    const Scratch dir(small_device());
    compile(dir.path());
    fs::create_hard_link(dir / "R.out", dir / "H.out"); // These two follow R.out.
    fs::create_symlink("R.out", dir / "L.out");
    write(dir / "a.out", foreign);
    SUBCASE("a name is added") {
        edit(dir / "DESC", "em hy", "em hy bu");
    }
    SUBCASE("names change places") {
        edit(dir / "DESC", "em hy", "hy em");
    }
    SUBCASE("the old DESC.out is gone") {
        edit(dir / "DESC", "em hy", "em hy bu");
        fs::remove(dir / "DESC.out");
    }
    const auto text = warnings(dir, {"--dialect=dwb", "--byte-order=native", "DESC"});
    CHECK(text == Has("leaves 1 other table stale: 'U.out' [stale-tables]"));
    CHECK(text == Has("--all"));
}

TEST_CASE("no table is called stale that is rebuilt, or that fits again") {
    const Scratch dir(small_device());
    compile(dir.path());
    edit(dir / "DESC", "em hy", "em hy bu");
    CHECK(warnings(dir, {"--all"}).empty());
    edit(dir / "DESC", "em hy bu", "em hy");
    compile(dir.path(), {"DESC"});
    edit(dir / "DESC", "em hy", "em hy bu");
    CHECK(warnings(dir, {"DESC"}).empty());
}

TEST_CASE("tables beside a DESC.out that we cannot open are kept") {
    const Scratch dir(small_device());
    compile(dir.path(), {"--wide", "-o", "wide", "DESC"});
    compile(dir.path());
    const auto sound = dir.files();
    auto later = read(dir / "wide/DESC.out");
    later[later.size() - 16] = 99; // The block's version.
    const auto& desc = sound.at("DESC.out");
    for (const auto& old : Words{foreign, desc + "pad", desc.substr(0, 100), later}) {
        write(dir / "DESC.out", old);
        CHECK(warnings(dir, {"DESC"}) == Has("'DESC.out.orig', 'R.out.orig' [unknown-old-table]"));
        CHECK(read(dir / "DESC.out.orig") == old);
        CHECK(read(dir / "R.out.orig") == sound.at("R.out"));
        fs::remove(dir / "DESC.out.orig");
        fs::remove(dir / "R.out.orig");
        CHECK(dir.files() == sound);
    }
}

TEST_CASE("copies of foreign tables") {
    const Scratch dir(small_device());
    for (const std::string name : {"DESC.out", "R.out", "U.out"})
        write(dir / name, foreign + name);
    const auto before = dir.files();

    SUBCASE("are never overwritten") {
        for (const auto* width : {"a 45", "a 46"}) {
            write(dir / "R", replaced(before.at("R"), "a 44", width));
            CHECK(warnings(dir, {"R"}) == Has("[unknown-old-table]"));
        }
        CHECK(dir.files().size() == before.size() + 1);
        write(dir / "R.out", foreign);
        compile(dir.path(), {"R"});
        CHECK(read(dir / "R.out.orig") == before.at("R.out"));
        CHECK(read(dir / "R.out.orig.2") == foreign);
    }
    SUBCASE("are made by later runs too") {
        compile(dir.path(), {"DESC"});
        CHECK(warnings(dir, {"--all"}) == Has("kept: 'U.out.orig'"));
        CHECK(read(dir / "U.out.orig") == before.at("U.out"));
        CHECK(warnings(dir, {"--all"}).empty());
    }
    SUBCASE("are made without a word once the dialect is named") {
        CHECK(warnings(dir, {"--dialect=dwb", "--strict", "--all"}).empty());
        CHECK(read(dir / "DESC.out.orig") == before.at("DESC.out"));
    }
    SUBCASE("are not made by a run that fails") {
        CHECK(makedev({"--strict", "--all"}, {dir.path()}).status == 1);
        write(dir / "V", before.at("U"));
        fs::create_directory(dir / "V.out");
        CHECK(makedev({"--all"}, {dir.path()}).status == 2);
        fs::remove(dir / "V");
        CHECK(dir.files() == before);
    }
    SUBCASE("are not made of an empty file") {
        write(dir / "R.out", "");
        compile(dir.path(), {"DESC"});
        CHECK_FALSE(dir.files().contains("R.out.orig"));
    }
    SUBCASE("nor beside an empty DESC.out") {
        write(dir / "DESC.out", "");
        CHECK(warnings(dir, {"--all"}).empty());
        CHECK(dir.files().size() == before.size());
    }
    SUBCASE("stop the run if they cannot be made") {
        constexpr std::uintmax_t too_large = std::uintmax_t{1} << 31;
        fs::resize_file(dir / "DESC.out", too_large);
        const auto result = makedev({"DESC"}, {dir.path()});
        CHECK(result.status == 1);
        CHECK(result.err == Has("[cannot-keep]"));
        CHECK(read(dir / "R.out") == before.at("R.out"));
    }
}

TEST_CASE("--all passes over a half-made font, unless it is mounted or named") {
    const Scratch dir(small_device());
    write(dir / "L", "ligatures fi fl 0 # no charset yet\n");
    const auto text = warnings(dir, {"--all"});
    CHECK(text == Has("L: warning:"));
    CHECK(text == Has("[passed-over]"));
    CHECK(tables_in(dir.path()).size() == 3);

    const auto fails = [&](const Words& arguments) {
        const auto result = makedev(arguments, {dir.path()});
        return result.status == 2 && !has(result.err, "passed-over");
    };
    CHECK(fails({"--all", "L"}));
    edit(dir / "DESC", "fonts 1 R", "fonts 2 R L");
    CHECK(fails({"--all"}));
}

TEST_CASE("--all takes a font with a faulty glyph line, or with its charset far down") {
    const Scratch dir(small_device());
    std::string remarks;
    while (remarks.size() < 70'000)
        remarks += "# a remark\n";
    edit(dir / "U", "charset", remarks + "special CHARSET");
    CHECK(warnings(dir, {"--all"}).empty());
    CHECK(dir.files().contains("U.out"));
    edit(dir / "U", "b 50", "b 5o");
    CHECK(makedev({"--all"}, {dir.path()}).status == 2);
}

TEST_CASE("groff's devps and devutf8 compile with no warning" * needs_groff()) {
    const Scratch dir;
    CHECK_FALSE(
        has(warnings(dir, {"-C", groff_device("ps"), "-o", "ps", "--wide", "--all"}), "warning"));
    CHECK(warnings(dir, {"-C", groff_device("utf8"), "-o", "out", "--wide", "--all"}).empty());
    CHECK(tables_in(dir / "out").size() == 5);
}
