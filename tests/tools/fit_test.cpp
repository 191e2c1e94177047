// convert --to ditroff: the opening of its report, and --fit.
#include "support/support.hpp"

#include <ditfont/ditfont.hpp>

using namespace test;

namespace {

// Font U is not mounted. It has that many names of its own, and then three of classic troff's.
Files with_names(int count) {
    auto files = read_all(testdata("devgroff"));
    auto& text = files["U"] = "name U\ncharset\nA 500 0 1\n";
    for (int i = 0; i < count; ++i)
        text += std::string{static_cast<char>('0' + i / 26), static_cast<char>('a' + i % 26)} +
                " 500 0 1\n";
    text += "ts 500 0 2\nsr 500 0 3\nrh 500 0 4\n";
    return files;
}

// By the tables alone: a font's first byte, against the room that DESC's names leave.
bool loads(const std::string& directory, const std::string& font) {
    compile(directory, {"--all", "--strict"});
    const auto table = read(directory + '/' + font + ".out");
    const std::size_t slots = static_cast<unsigned char>(table.at(0));
    const auto names = table.size() - 24 - 3 * slots - 96 - 1;
    return slots <= (379 - names) % 256;
}

} // namespace

TEST_CASE("the report opens with the losses, position 0 and the codes") {
    const Scratch dir(with_names(230));
    const auto lines =
        split(tool_output({"convert", "--to=ditroff", dir.path(), dir / "new"}), '\n');
    CHECK(lines.at(0).starts_with("lost: "));
    CHECK(lines.at(1) == Has("needs 236 slots, and position 0 has 142; --fit mends that"));
    CHECK(lines.at(2) == Has("the codes are still groff's"));
    CHECK_FALSE(loads(dir / "new", "U"));
}

TEST_CASE("--fit drops glyphs until every font loads, and classic names last") {
    const Scratch dir(with_names(230));
    const auto report = tool_output({"convert", "--to=ditroff", "--fit", dir.path(), dir / "new"});
    CHECK(report == Has("\nclassic troff can load every font\n"));
    CHECK(report == Has("glyphs to fit position 0: "));
    REQUIRE(loads(dir / "new", "U"));
    const auto device = ditfont::Device::open(dir / "new");
    for (const auto* name : {"A", "ts", "sr", "rh"})
        CHECK(device.font("U").find(name));
    CHECK(device.font("U").glyph_count() >= 185); // Each name also costs a slot of 377.
}

TEST_CASE("--fit drops nothing where more names give more room") {
    const Scratch dir(with_names(100));
    CHECK(tool_output({"convert", "--to=ditroff", dir.path(), dir / "a"}) == Has("cannot load"));
    CHECK(tool_output({"convert", "--to=ditroff", "--fit", dir.path(), dir / "b"}) ==
          Has("DESC lists 17 special names that no font has"));
    CHECK(read(dir / "a/U") == read(dir / "b/U"));
    CHECK(loads(dir / "b", "U"));
    CHECK(tool({"convert", "--to=groff", "--fit", dir.path(), dir / "c"}).status == 2);
}
