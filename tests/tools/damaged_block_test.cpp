// Tables that have changed on the disk, before a command or during it.
#include "support/support.hpp"

#include <fstream>

#include <sys/stat.h>

using namespace test;

namespace {

const std::string start_in_u =
    "x T x\nx res 720 1 1\nx init\np1\nx font 2 U\nf2\ns10\nV100\nH100\n";

Files with_unmounted_font() {
    auto files = clean_device();
    files["U"] = replaced(files["R"], "name R", "name U");
    return files;
}

// One in the lead's mark and kind, the body, and each field of the trailer.
std::vector<std::size_t> places_in_block(const std::string& table) {
    const auto lead = table.find("\377ditfont");
    const auto end = table.size();
    return {lead, lead + 8, lead + 24, end - 21, end - 20, end - 16, end - 12, end - 1};
}

} // namespace

TEST_SUITE_BEGIN("portable");

TEST_CASE("every command tells of a flipped bit in a block") {
    const Scratch dir(with_unmounted_font());
    compile(dir.path(), {"--all", "--wide"});
    const Scratch out;
    const std::map<Words, int> statuses{{{"width", "-f", "U", "a"}, 2},
                                        {{"show", "U", "a"}, 2},
                                        {{"proof", "-C", "."}, 2},
                                        {{"convert", "--to=groff", ".", out / "new"}, 2},
                                        {{"diff", ".", "."}, 2},
                                        {{"check"}, 1},
                                        {{"verify"}, 1}};
    for (const std::string name : {"DESC.out", "U.out"}) {
        const auto table = read(dir / name);
        for (const auto at : places_in_block(table)) {
            auto changed = table;
            changed[at] ^= 2;
            write(dir / name, changed);
            for (const auto& [command, status] : statuses) {
                const auto result = tool(command, {dir.path(), start_in_u + "ca\nx stop\n"});
                const auto told = command[0] + " at " + std::to_string(at) + ": " + result.all();
                CHECK_MESSAGE(result.status == status, told);
                CHECK_MESSAGE((has(told, "damaged") && has(told, name)), told);
            }
        }
        write(dir / name, table);
    }
}

TEST_CASE("a damaged DESC.out lends nothing to makedev or to the dump of a font") {
    const Scratch dir(with_unmounted_font());
    compile(dir.path(), {"--all", "--wide"});
    auto table = read(dir / "DESC.out");
    table[table.find("\377ditfont") + 16] ^= 1; // The dialect.
    write(dir / "DESC.out", table);
    const auto like = makedev({"--like", "DESC.out", "U"}, {dir.path()});
    CHECK(like.status == 1);
    CHECK(like.err == Has("damaged"));
    const auto dump = tool({"dump", "U.out"}, {dir.path()});
    CHECK(dump.status == 2);
    CHECK(dump.err == Has("DESC.out: damaged"));
    CHECK(makedev({"--wide", "U"}, {dir.path()}).err == Has("damaged"));
}

TEST_CASE("proof keeps a table that is cut short while it is open") {
    auto files = with_unmounted_font();
    for (int i = 0; i < 1000; ++i)
        files["U"] += "g" + std::to_string(i) + " 7 0 " + std::to_string(1000 + i) + '\n';
    const Scratch dir(files);
    compile(dir.path(), {"--all", "--wide"});
    REQUIRE(::mkfifo((dir / "pipe").c_str(), 0600) == 0);
    const auto feed = [&](int /*child*/) {
        std::ofstream pipe(dir / "pipe");
        pipe << start_in_u;
        // No pipe holds so much, so proof has mounted the font when this is written.
        for (int i = 0; i < 2000; ++i)
            pipe << '#' << std::string(1000, '-') << '\n';
        pipe.flush();
        std::filesystem::resize_file(dir / "U.out", 0);
        pipe << "Cg999\nx stop\n";
    };
    const auto result =
        tool({"proof", "-C", ".", "pipe"}, {.directory = dir.path(), .meanwhile = feed});
    CHECK(result.status == 0);
    CHECK(result.out == "1 page, 1 glyph, 0 findings\n");
}

TEST_SUITE_END();
