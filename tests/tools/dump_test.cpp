#include "support/support.hpp"

using namespace test;
using namespace std::string_literals;
namespace fs = std::filesystem;

namespace {

// Dumps, compiles with no flags, and gives all that is then in the directory.
Files rebuilt(const std::string& path, const Words& fonts = {"--all"}, int status = 0) {
    const Scratch dir;
    CHECK(tool({"dump", "-o", dir.path(), path}).status == status);
    compile(dir.path(), fonts);
    return dir.files();
}

void check_rebuilds(const Files& tables, const Files& made) {
    for (const auto& [name, bytes] : tables)
        CHECK_MESSAGE((made.contains(name) && made.at(name) == bytes), name);
}

} // namespace

TEST_CASE("every real table round-trips" * needs_shared()) {
    std::size_t count = 0;
    for (const auto* kind : {"legacy", "expected"}) {
        for (const auto& entry : fs::directory_iterator(shared(kind))) {
            if (!entry.is_directory())
                continue;
            INFO(entry.path());
            auto tables = tables_in(entry.path());
            const auto stale = entry.path() == shared("legacy/v8-202") ? tables.erase("EI.out") : 0;
            check_rebuilds(tables, rebuilt(entry.path(), {"--all"}, stale != 0 ? 1 : 0));
            check_rebuilds({{"DESC.out", tables["DESC.out"]}},
                           rebuilt(entry.path() / "DESC.out", {"DESC"}));
            count += tables.size();
        }
    }
    CHECK(count == 454 + 57);
}

TEST_CASE("a lone font's dump compiles under its original DESC" * needs_shared()) {
    for (const auto& [tables, font] :
         {std::pair("solaris-aps.aps.big", "I"), std::pair("v8-i10.1981.little", "S"),
          std::pair("dwb-pcl.solaris.big", "R")}) {
        const auto from = shared("expected/"s + tables + '/' + font);
        const Scratch dir({{"DESC", read(shared("devices/" + split(tables, '.')[0] + "/DESC"))},
                           {font, tool_output({"dump", from + ".out"})}});
        compile(dir.path(), {font});
        CHECK(read(dir / font + ".out") == read(from + ".out"));
        CHECK((!fs::exists(from + ".add") || read(dir / font + ".add") == read(from + ".add")));
    }
}

TEST_CASE("a stale font is refused, and recovered with --desc" * needs_shared()) {
    const auto stale = shared("legacy/v8-202/EI.out");
    const auto refused = tool({"dump", stale});
    CHECK(refused.status == 2);
    CHECK(refused.out.empty());
    CHECK(refused.err == Has("146 special names"));
    CHECK(refused.err == Has("--desc"));
    for (const auto* desc : {"devices/v8-202/DESC", "expected/v8-202.dwb.little/DESC.out"}) {
        const Scratch dir({{"DESC", read(shared("devices/v8-202/DESC"))},
                           {"EI", tool_output({"dump", "--desc", shared(desc), stale})}});
        compile(dir.path(), {"EI"});
        CHECK(read(dir / "EI.out") == read(stale));
    }
    const Scratch all;
    CHECK(tool({"dump", "-o", all / "a", shared("legacy/v8-202")}).status == 1);
    CHECK(tool({"dump", "-o", all / "b", "--desc", shared("devices/v8-202/DESC"),
                shared("legacy/v8-202")})
              .status == 0);
    CHECK(read(all / "b/EI") == Has("name EI"));
}

TEST_CASE("a plain table's dump is plain source") {
    const Scratch dir(clean_device());
    compile(dir.path());
    CHECK(tool_output({"dump", dir / "DESC.out"}) == clean_device()["DESC"]);
    CHECK(tool_output({"dump", dir / "R.out"}) ==
          "name R\ninternalname 1\ncharset\na\t44\t0\t97\nem\t100\t0\t208\n");
    CHECK(tool({"dump", dir / "R"}).err == Has("this is text, not a table"));
}

TEST_CASE("with no DESC at all, only an extended font has its true names") {
    const Scratch dir(clean_device());
    compile(dir.path());
    write(dir / "lone/R.out", read(dir / "R.out"));
    write(dir / "lone/TR.out", read(testdata("block-v1/groff/TR.out")));
    CHECK(tool({"dump", dir / "lone/R.out"}).err == Has("--desc FILE gives the real names"));
    CHECK(tool_output({"dump", dir / "lone/TR.out"}) ==
          "#: wide\n" + read(testdata("block-v1/groff/TR")));
}

TEST_CASE("dump overwrites nothing unless told to") {
    const Scratch dir(clean_device());
    compile(dir.path());
    fs::remove(dir / "DESC");
    const auto before = dir.files();
    const auto refused = tool({"dump", "-o", ".", "."}, {dir.path()});
    CHECK(refused.status == 2);
    CHECK(refused.err == Has("already holds 'R'"));
    CHECK(dir.files() == before);
    CHECK(tool({"dump", "--force", "-o", ".", "."}, {dir.path()}).status == 0);
    CHECK(read(dir / "R") == Has("a\t44"));
}

TEST_CASE("a mounted font and an F.out that disagree are both kept") {
    const Scratch dir(clean_device());
    compile(dir.path());
    write(dir / "R", replaced(read(dir / "R"), "44", "55"));
    compile(dir.path(), {"R"});
    const auto result = tool({"dump", "-o", dir / "out", dir / "DESC.out"});
    CHECK(result.err == Has("width of 'a' is 44 in DESC.out, 55 in R.out"));
    compile(dir / "out", {"DESC"});
    CHECK(tables_in(dir / "out") == tables_in(dir.path()));
}

TEST_CASE("a name in a table decides no path, and injects no line") {
    for (const auto& name : {"../evil"s, "/tmp/evil"s, "x\ncharset"s, "DESC"s, "charset"s,
                             "#: wide"s, ""s, "0"s, "a.out"s}) {
        auto files = clean_device();
        files["R"] = replaced(files["R"], "name R", "name ZZZZZZZZZZ");
        const Scratch dir(files);
        compile(dir.path());
        fs::remove(dir / "R.out");
        const auto bytes = replaced(replaced(read(dir / "DESC.out"), "ZZZZZZZZZZ",
                                             (name + std::string(10, '\0')).substr(0, 10)),
                                    "em\0hy"s, "\n#\0 \x1b"s);
        write(dir / "DESC.out", bytes);
        INFO(name);
        // The DESC beside the table may name the font's file. Without it, the name is made up.
        for (const bool has_sources : {true, false}) {
            const auto made = rebuilt(dir / "DESC.out", {"DESC"});
            CHECK(made.at("DESC.out") == bytes);
            CHECK((has_sources || made.at("DESC") == Has("fonts 1 font1\n")));
            CHECK(made.size() == 4);
            fs::remove(dir / "DESC");
            fs::remove(dir / "R");
        }
    }
}

TEST_CASE("the extended samples round-trip, and a wrong checksum is told") {
    for (const auto* device : {"deveucjp", "dev932", "devgroff"}) {
        const Scratch dir;
        compile(testdata(device), Words{"--all", "-o", dir.path()} +
                                      (device == "devgroff"s ? Words{"--wide"} : Words{}));
        check_rebuilds(dir.files(), rebuilt(dir.path()));
        auto bytes = read(dir / "S.out");
        bytes[bytes.size() - 10] ^= 1;
        write(dir / "S.out", bytes);
        const auto result = tool({"dump", dir / "S.out"});
        CHECK(result.status == 1);
        CHECK(result.err == Has("the checksum is wrong"));
    }
    check_rebuilds(tables_in(testdata("block-v1/eucjp")), rebuilt(testdata("block-v1/eucjp")));
}
