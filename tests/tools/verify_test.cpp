#include "support/support.hpp"

#include <algorithm>

using namespace test;
namespace fs = std::filesystem;

namespace {

Result verify(const Scratch& dir) {
    const auto before = dir.files();
    auto result = tool({"verify"}, {dir.path()});
    CHECK(dir.files() == before);
    return result;
}

} // namespace

TEST_CASE("verify finds the known faults of the legacy directories, and no others" *
          needs_shared()) {
    const auto aps = tool({"verify", "-C", shared("devices/v8-aps"), shared("legacy/v8-aps")});
    CHECK(aps.status == 1);
    for (const auto* line : {"GS.out: equivalent", "\nS.out: equivalent", "SC.out: equivalent",
                             "CW: width of 'a' is 60 in CW.out, 68 in CW",
                             "mounted CW: width of 'a' is 60 in DESC.out",
                             "mounted I: width of '/' is 35 in DESC.out, 24 in I.out",
                             "\n37 tables: 32 identical, 3 equivalent, 2 different\n"})
        CHECK(aps.out == Has(line));
    const auto sample = tool({"verify", shared("legacy/v8-202")});
    CHECK(sample.out == Has("EI.out: stale"));
    CHECK(sample.out == Has("\n13 tables: 4 without a source, 1 stale, 8 missing\n"));
    CHECK(tool({"verify", shared("legacy/v8-i10")}).status == 0);
}

TEST_CASE("verify finds each dialect and byte order itself" * needs_shared()) {
    std::size_t directories = 0;
    for (const auto& entry : fs::directory_iterator(shared("expected"))) {
        if (!entry.is_directory())
            continue;
        const auto parts = split(entry.path().filename(), '.');
        const auto report =
            tool_output({"verify", "-C", shared("devices/" + parts[0]), entry.path()});
        CHECK(split(report, '\n').front() == "dialect " + parts[1] + ", " + parts[2] + "-endian");
        const auto tables = std::to_string(std::ranges::count_if(
            read_all(entry.path()), [](const auto& file) { return file.first.ends_with(".out"); }));
        CHECK(split(report, '\n').back() == tables + " tables: " + tables + " identical");
        ++directories;
        CHECK(tool({"verify", entry.path()}).status == 0);
    }
    CHECK(directories == 12);
}

TEST_CASE("each kind of fault gets its verdict") {
    const Scratch dir(read_all(testdata("devsample")));
    compile(dir.path());
    CHECK(verify(dir).out == Has("6 tables: 6 identical\n"));
    const auto table = read(dir / "CW.out");
    std::string expected;
    SUBCASE("an edited source") {
        write(dir / "R", replaced(read(dir / "R"), "!\t28", "!\t29"));
        expected = "R.out: different\n    R: width of '!' is 28 in R.out, 29 in R\n";
    }
    SUBCASE("an edited DESC") {
        write(dir / "DESC", replaced(read(dir / "DESC"), "paperwidth 6120", "paperwidth 6000"));
        expected = "DESC: paperwidth is 6120 in DESC.out, 6000 in DESC\n";
    }
    SUBCASE("a source with an error") {
        write(dir / "CW", read(dir / "CW") + "a x\n");
        expected = "CW.out: different\n    its source does not compile: CW:106:3";
    }
    SUBCASE("a font left behind by a new charset") {
        write(dir / "DESC", read(dir / "DESC") + "zz\n");
        compile(dir.path(), {"DESC"});
        expected = "5 identical, 1 stale\n";
    }
    SUBCASE("a cut table") {
        write(dir / "CW.out", table.substr(0, 100));
        expected = "CW.out: damaged\n";
    }
    SUBCASE("another program's table") {
        write(dir / "CW.out", std::string(2000, '\x7f'));
        expected = "unknown layout: expected 627 bytes for a font of 127 slots, found 2000";
    }
    SUBCASE("a lost table") {
        fs::remove(dir / "I.out");
        expected = "I.out: missing\n";
    }
    SUBCASE("a lost DESC.out") {
        fs::remove(dir / "DESC.out");
        expected = "5 identical, 1 missing\n";
    }
    SUBCASE("a changed byte under a checksum") {
        compile(dir.path(), {"--wide", "--all"});
        fs::remove(dir / "CW");
        write(dir / "CW.out", replaced(read(dir / "CW.out"), "CW", "CX"));
        expected = "CW.out: damaged\n    the checksum";
    }
    const auto result = verify(dir);
    CHECK(result.status == 1);
    CHECK(result.out == Has(expected));
}

TEST_CASE("name padding alone is no fault") {
    const Scratch dir(clean_device());
    compile(dir.path());
    auto bytes = read(dir / "R.out");
    bytes[9] = 'x';
    write(dir / "R.out", bytes);
    const auto result = verify(dir);
    CHECK(result.status == 0);
    CHECK(result.out == Has("R.out: equivalent"));
}
