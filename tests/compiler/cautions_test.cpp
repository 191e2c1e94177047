// What makedev tells of an install that troff cannot use, and MAKEDEV_FLAGS.
#include "model/dialect.hpp"
#include "support/support.hpp"

#include <cstdlib>

using namespace test;

namespace {

// R is mounted, and U is not.
Files sound_device() {
    auto files = clean_device();
    files["DESC"] = replaced(files["DESC"], "charset", "biggestfont 20\ncharset");
    files["U"] = "name U\ninternalname 2\ncharset\nb 50 2 98\nhy 33 0 45\n";
    return files;
}

void change(const std::string& path, const std::string& from, const std::string& to) {
    write(path, replaced(read(path), from, to));
}

std::string extra_names(int count) {
    std::string names;
    for (int i = 0; i < count; ++i)
        names += {' ', static_cast<char>('A' + i / 26), static_cast<char>('0' + i % 26)};
    return names;
}

std::string troff_for(const Words& arguments) {
    return arguments.front() == "--dialect=cwi" ? "cwi" : "troff";
}

// Requires an error and no change once the troff is named, and else a warning that --strict leaves.
std::string caution(const Scratch& dir, const Words& arguments) {
    const auto desc = read(dir / "DESC");
    write(dir / "DESC", "#: troff " + troff_for(arguments) + '\n' + desc);
    const auto named = makedev(arguments, {dir.path()});
    CHECK(named.status == status_for(named.err));
    write(dir / "DESC", desc);
    const auto before = dir.files();
    const auto refused = makedev(Words{"--for", troff_for(arguments)} + arguments, {dir.path()});
    CHECK(refused.status == named.status);
    CHECK(refused.err == Has(": error: "));
    CHECK(dir.files() == before);

    const auto warned = makedev(Words{"-q", "--strict"} + arguments, {dir.path()});
    CHECK(warned.status == 0);
    CHECK(warned.err == Has(": warning: "));
    return warned.err;
}

void check_silent(const Scratch& dir, const Words& arguments) {
    const auto result =
        makedev(Words{"-q", "--for", troff_for(arguments)} + arguments, {dir.path()});
    CHECK(result.status == 0);
    CHECK(result.err == "");
}

Result with_flags(const Scratch& dir, const std::string& flags, const Words& arguments) {
    return makedev(arguments, {.directory = dir.path(),
                               .prepare = [&] { ::setenv("MAKEDEV_FLAGS", flags.c_str(), 1); }});
}

} // namespace

TEST_CASE("a mounted font compiled alone draws a caution only if its copy is old") {
    for (const auto& flags : {Words{}, Words{"--wide"}, Words{"--dialect=cwi"}}) {
        const Scratch dir(sound_device());
        check_silent(dir, flags + Words{"--all"});
        check_silent(dir, flags + Words{"U", "R"});
        change(dir / "R", "a 44", "a 60");
        const auto text = caution(dir, flags + Words{"R"});
        CHECK(text == Has("'R' [old-copy]"));
        CHECK(text == Has("makedev DESC"));
        check_silent(dir, flags + Words{"DESC"});
        check_silent(dir, flags + Words{"R"});
    }
}

TEST_CASE("makedev tells of each limit of the troff that a run breaks") {
    const Scratch dir(sound_device());
    SUBCASE("mounted fonts") {
        change(dir / "DESC", "fonts 1 R", "fonts 10 R R R R R R R R R R");
        check_silent(dir, {"--all"});
        change(dir / "DESC", "fonts 10", "fonts 11 R");
        CHECK(caution(dir, {"DESC"}) == Has("11 fonts are mounted, and Solaris troff takes 10"));
        check_silent(dir, {"U"});
        CHECK(makedev({"-q", "--for", "plan9", "DESC"}, {dir.path()}).err == "");
    }
    SUBCASE("position 0") {
        change(dir / "DESC", "em hy", "em hy" + extra_names(100));
        check_silent(dir, {"--all"});
        change(dir / "DESC", "em hy", "em hy bu");
        CHECK(caution(dir, {"--all"}) == Has("holds 20 slots, and they have up to 21: 'U'"));
        CHECK(caution(dir, {"U"}) == Has("[position-0]"));
        check_silent(dir, {"DESC"});
    }
    SUBCASE("special names") {
        change(dir / "DESC", "em hy", "em hy" + extra_names(381));
        CHECK(caution(dir, {"DESC"}) == Has("383 special names"));
    }
    SUBCASE("long names") {
        change(dir / "DESC", "em hy", "em hy long");
        change(dir / "R", "name R", "name Roman");
        const auto text = caution(dir, {"DESC"});
        CHECK(text == Has("'long'"));
        CHECK(text == Has("'Roman'"));
    }
}

TEST_CASE("tables that are padded past DESC.out's room draw a caution") {
    const Scratch dir(sound_device());
    compile(dir.path());
    const auto text = caution(dir, {"--dialect=solaris", "DESC"});
    CHECK(text == Has("'U' [other-padding]"));
    CHECK(text == Has("--all"));
    check_silent(dir, {"--all"});
    CHECK(caution(dir, {"--dialect=dwb", "U"}) == Has("[other-padding]"));
}

TEST_CASE("a name line that is another font's draws a caution, and a link does not") {
    const Scratch dir(sound_device());
    write(dir / "X", replaced(read(dir / "U"), "name U", "name R"));
    CHECK(caution(dir, {"X"}) == Has("font X says 'name R'"));
    CHECK(caution(dir, {"--all"}) == Has("[other-name]"));
    std::filesystem::remove(dir / "X");
    std::filesystem::create_symlink("U", dir / "G");
    write(dir / "Long", replaced(read(dir / "U"), "name U", "name L"));
    check_silent(dir, {"G", "Long"});
    check_silent(dir, {"--all"});
}

TEST_CASE("old tables under other names draw a caution") {
    const Scratch dir(sound_device());
    compile(dir.path(), {"DESC"});
    REQUIRE(run({"gzip", "DESC.out", "R.out"}, {dir.path()}).status == 0);
    CHECK(caution(dir, {"DESC"}) == Has("'DESC.out.gz', 'R.out.gz' [hidden-tables]"));
}

TEST_CASE("a glyph that only AIX's troff can have is a caution") {
    const Scratch dir(read_all(testdata("deveucjp")));
    CHECK(caution(dir, {"DESC"}) == Has("[lost-glyph]"));
    CHECK(makedev({"-q", "--for", "aix", "DESC"}, {dir.path()}).err == "");
}

TEST_CASE("Solaris's own device is sound, up to its limits" * needs_shared()) {
    const Scratch dir(read_all(shared("devices/solaris-post")));
    const auto desc = read(dir / "DESC");
    write(dir / "DESC", desc + extra_names(13) + '\n');
    CHECK_FALSE(has(makedev({"--for", "troff", "--all"}, {dir.path()}).err, "error"));
    write(dir / "DESC", desc + extra_names(14) + '\n');
    CHECK(makedev({"--all"}, {dir.path()}).err == Has("[position-0]"));
}

TEST_CASE("a rebuild follows the dialect of a DESC.out in this machine's byte order") {
    for (const auto& dialect : ditfont::model::dialects) {
        CAPTURE(dialect.name);
        const Scratch dir(sound_device());
        if (dialect.words.stipples)
            change(dir / "DESC", "charset", "stipples 1 ug\ncharset");
        if (dialect.words.aps_flags)
            change(dir / "U", "charset", "alternate_font\ncharset");
        compile(dir.path(), {"--dialect=" + std::string(dialect.name), "--all"});
        const auto built = dir.files();
        const auto result = makedev({"--strict", "--all"}, {dir.path()});
        CHECK(result.status == 0);
        CHECK(has(result.err, "there: dialect " + std::string(dialect.name) + '\n') ==
              (&dialect != &ditfont::model::default_dialect));
        CHECK(dir.files() == built);

        compile(dir.path(), {"-o", "clean", "--dialect=dwb", "--all"});
        compile(dir.path(), {"--dialect=dwb", "--all"});
        CHECK(read(dir / "DESC.out") == read(dir / "clean/DESC.out"));
    }
}

TEST_CASE("MAKEDEV_FLAGS gives options, and the command line wins") {
    const Scratch dir(sound_device());
    compile(dir.path(), {"-o", "cwi", "--dialect=cwi", "DESC"});
    compile(dir.path(), {"-o", "1981", "--dialect=1981", "DESC"});

    const auto result = with_flags(dir, " --dialect=cwi\t-o 'a b'", {"DESC"});
    CHECK(result.status == 0);
    CHECK(result.err.ends_with("with MAKEDEV_FLAGS: --dialect=cwi -o a b\n"));
    CHECK(tables_in(dir / "a b") == tables_in(dir / "cwi"));
    for (const auto* flag : {"--dialect=1981", "--like=1981/DESC.out"}) {
        CHECK(with_flags(dir, "--dialect=cwi -o a\\ b", {flag, "-o", "c", "DESC"}).status == 0);
        CHECK(tables_in(dir / "c") == tables_in(dir / "1981"));
    }
    CHECK(with_flags(dir, "-q -o d", {"DESC"}).err == "");
    CHECK_FALSE(has(with_flags(dir, " ", {"-o", "d", "DESC"}).err, "MAKEDEV_FLAGS"));

    for (const auto* bad : {"--dialect=x", "--nonsense", "R", "-o", "'", "--like=no", "--help"}) {
        const auto refused = with_flags(dir, bad, {"DESC"});
        CHECK(refused.status == 1);
        CHECK(refused.err == Has("in MAKEDEV_FLAGS: "));
        CHECK(tables_in(dir.path()).empty());
    }
}

TEST_CASE("makedev names another program's font, and the command that takes it") {
    const Scratch dir(sound_device());
    write(dir / "F.otf", std::string("OTTO\0\x0b\0\x80", 8));
    write(dir / "F.pfa", "%!PS-AdobeFont-1.0: F\n/FontType 1 def\n");
    for (const auto& [file, kind, command] : std::vector<std::array<std::string, 3>>{
             {"F.otf", "OpenType", "ditfont add"},
             {"F.pfa", "PostScript font", "ditfont add"},
             {testdata("bitmaps/T-10.pk"), "PK", "ditfont import"},
             {testdata("faces/T.afm"), "AFM", "ditfont import"},
             {testdata("faces/T.tfm"), "TFM", "ditfont import"}}) {
        const auto result = makedev({file}, {dir.path()});
        CHECK(result.status == 2);
        CHECK(result.err == Has(kind));
        CHECK(result.err == Has(command));
    }
}
