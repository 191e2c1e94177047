// The commands agree with each other, and with makedev, on what a directory holds.
#include "support/support.hpp"

#include <unistd.h>

using namespace test;
namespace fs = std::filesystem;

namespace {

Files with_desc(const std::string& from, const std::string& to) {
    auto files = clean_device();
    files["DESC"] = replaced(files["DESC"], from, to);
    return files;
}

void check_sound(const Scratch& dir) {
    const auto result = tool({"verify", dir.path()});
    CHECK_MESSAGE(result.status == 0, result.all());
    const auto alone = tool({"verify", Scratch(tables_in(dir.path())).path()});
    CHECK_MESSAGE(alone.status == 0, alone.all());
}

} // namespace

TEST_CASE("check reports a bad table beside sound sources, and convert passes over it") {
    auto files = clean_device();
    files["U"] = files["R"];
    const Scratch dir(files);
    compile(dir.path());
    std::string message;
    SUBCASE("stale") {
        write(dir / "DESC", files["DESC"] + "bu\n");
        compile(dir.path(), {"DESC"});
        message = "U.out: error: stale";
    }
    SUBCASE("cut") {
        write(dir / "DESC.out", read(dir / "DESC.out").substr(0, 100));
        message = "DESC.out: error: damaged: cut short";
    }
    const auto result = tool({"check"}, {dir.path()});
    CHECK(result.status == 1);
    CHECK(result.err == Has(message));
    CHECK(result.err == Has("[bad-table]"));
    CHECK(tool({"convert", "--to", "groff", ".", "new"}, {dir.path()}).status == 0);
}

TEST_CASE("show, verify, dump and --like name one dialect") {
    auto files = with_desc("res", "biggestfont 3\nres");
    files["U"] = replaced(files["R"], "name R", "name U");
    files["R"] += "b 1 0 1\nc 1 0 2\nd 1 0 3\n";
    const Scratch dir(files);
    compile(dir.path(), {"--all", "--dialect=solaris"});
    const Scratch alone(tables_in(dir.path()));
    for (const auto* tables : {&dir, &alone}) {
        CHECK(tool_output({"verify", tables->path()}) == Has("dialect solaris,"));
        CHECK(tool_output({"show", "-C", tables->path()}) == Has("dialect solaris,"));
        CHECK(tool_output({"dump", *tables / "DESC.out"}) == Has("#: dialect solaris\n"));
        const Scratch again;
        compile(dir.path(), {"--all", "--like", *tables / "DESC.out", "-o", again.path()});
        CHECK(again.files() == alone.files());
    }
}

TEST_CASE("where two dialects give the same bytes, DESC decides") {
    const Scratch dir(with_desc("res", "spare1 2\nres"));
    compile(dir.path(), {"--all", "--dialect=1981"});
    CHECK(tool_output({"verify", dir.path()}) == Has("dialect 1981,"));
    CHECK(tool_output({"show", "-C", dir.path()}) == Has("dialect 1981,"));
}

TEST_CASE("verify accepts an inherited spare1") {
    auto files = with_desc("1 R", "2 L R");
    files["L"] = "spare1 z\nname L\ninternalname 2\ncharset\n";
    const Scratch dir(files);
    compile(dir.path(), {"DESC"});
    check_sound(dir);
    compile(dir.path(), {"R"});
    check_sound(dir);
}

TEST_CASE("verify accepts a DESC.out that is too large for classic bytes") {
    std::string names;
    auto files = clean_device();
    for (int i = 0; i < 81; ++i) {
        const auto name = "F" + std::to_string(i);
        files[name] = replaced(files["R"], "name R", "name " + name);
        names += ' ' + name;
    }
    files["DESC"] = replaced(files["DESC"], "1 R", "81" + names);
    const Scratch dir(files);
    compile(dir.path(), {"--wide", "DESC"});
    check_sound(dir);
    write(dir / "F7", files["F7"] + "b 1 0 \"xy\"\n");
    compile(dir.path(), {"DESC"});
    check_sound(dir);
}

TEST_CASE("a font inherits only what the font before it has") {
    auto files = with_desc("1 R", "2 R B");
    files["B"] = replaced(files["R"], "name R\ninternalname 1", "name B\ninternalname 2");
    for (const auto& [font, own] :
         {std::pair("R", "internalname 1"), std::pair("B", "internalname 2")}) {
        const Scratch dir(files);
        compile(dir.path(), {"DESC"});
        write(dir / font, replaced(files[font], own, "internalname 7"));
        compile(dir.path(), {font});
        const auto result = tool({"verify", Scratch(tables_in(dir.path())).path()});
        CHECK(result.status == 1);
        CHECK(result.out == Has(" in DESC.out, '7' in " + std::string(font) + ".out"));
    }
}

TEST_CASE("two mounted fonts that say one name are each matched with their own table") {
    auto files = with_desc("1 R", "3 R S S2");
    files["S"] = "name S\ninternalname 2\nspecial\ncharset\nem 9 0 1\n";
    files["S2"] = "name S\ninternalname 3\nspecial\ncharset\nhy 33 0 1\n";
    const Scratch dir(files);
    compile(dir.path());
    check_sound(dir);
}

TEST_CASE("check's advice on a font too big to mount works, whatever the dialect") {
    for (const std::string dialect : {"dwb", "solaris", "1981"}) {
        auto files = with_desc("res", "#: dialect " + dialect + "\nbiggestfont 3\nres");
        files["U"] = replaced(files["R"], "name R", "name U") + "b 1 0 1\nc 1 0 2\n";
        const auto advice = tool({"check", Scratch(files).path()}).err;
        if (dialect == "1981") {
            CHECK(advice == Has("put '#: slots 5' at the top of R,"));
            files["R"].insert(0, "#: slots 5\n");
        } else {
            const std::string value = dialect == "dwb" ? "4" : "5";
            CHECK(advice == Has("raise 'biggestfont' in DESC to " + value));
            files["DESC"] = replaced(files["DESC"], "biggestfont 3", "biggestfont " + value);
        }
        CHECK(tool({"check", Scratch(files).path()}).last_line() == "0 errors, 0 warnings\n");
    }
}

TEST_CASE("a source that cannot be read leaves its table unchecked") {
    for (const auto* file : {"R", "DESC"}) {
        const Scratch dir(clean_device());
        compile(dir.path());
        fs::permissions(dir.path(), static_cast<fs::perms>(0755));
        fs::permissions(dir / file, fs::perms::none);
        fs::copy_file(PROGRAM_DIR "/ditfont", dir / "ditfont"); // Only root may reach the build.
        const auto become_nobody = [] {
            discard_coverage();
            if (::geteuid() == 0 && ::setuid(65534) != 0)
                ::_exit(99);
        };
        const auto result =
            run({"./ditfont", "verify"}, {.directory = dir.path(), .prepare = become_nobody});
        CHECK(result.status == 1);
        CHECK(result.out == Has("DESC.out: unchecked"));
        CHECK(result.out == Has("Permission denied"));
        CHECK_FALSE(has(result.out, "different"));
    }
}
