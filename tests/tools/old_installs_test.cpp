// The quirks of real installs: what verify says of each, and what makedev and dump make of it.
#include "support/support.hpp"

using namespace test;
namespace fs = std::filesystem;

namespace {
namespace quirks {

const std::string desc =
    "res 200\nhor 1\nvert 1\nunitwidth 36\nsizes 10 0\nfonts 2 R I\ncharset\nem hy\n";

std::string font(const std::string& name, const std::string& header = "") {
    return "name " + name + '\n' + header + "charset\nA 72 2 65\nB 70 2 66\nem 100 0 208\n";
}

Files sources() {
    return {{"DESC", desc}, {"R", font("R")}, {"I", font("I")}, {"U", font("U")}};
}

Files tables_of(const Files& files, const Words& flags = {}) {
    const Scratch dir(files);
    compile(dir.path(), flags + Words{"--all"});
    return tables_in(dir.path());
}

Files with(Files files, const Files& others) {
    for (const auto& [name, bytes] : others)
        files[name] = bytes;
    return files;
}

std::string verdicts(const Files& files, const Words& options = {}) {
    const Scratch dir(files);
    return tool(Words{"verify"} + options, {dir.path()}).out;
}

struct Dumped {
    explicit Dumped(const Files& files, const Words& options = {}) {
        const Scratch dir(files);
        result = tool(Words{"dump", "-o", "new", "."} + options, {dir.path()});
        sources = read_all(dir / "new");
    }
    Result result;
    Files sources;
};

TEST_CASE("an empty last name is followed, and dumped as one directive") {
    const auto old = tables_of(with(sources(), {{"DESC", "#: empty-last-name\n" + desc}}),
                               {"--dialect=1981", "--byte-order=big"});
    CHECK(old.at("DESC.out") == Has(std::string("em\0hy\0\0\4", 8)));
    CHECK(old.at("U.out").size() ==
          tables_of(sources(), {"--dialect=1981"}).at("U.out").size() + 1);
    CHECK(verdicts(with(sources(), old)) == Has("4 tables: 4 identical"));
    for (const auto& command : {Words{"U", "R"}, Words{"--like=DESC.out", "-o", "new", "--all"},
                                Words{"--dialect=1981", "--byte-order=big", "--all"}}) {
        const Scratch dir(with(sources(), old));
        compile(dir.path(), command);
        CHECK(tables_in(fs::exists(dir / "new") ? dir / "new" : dir.path()) == old);
    }
    const Dumped dump(old);
    CHECK(dump.result.status == 0);
    CHECK(dump.sources.at("DESC") ==
          Has("#: empty-last-name\nres 200\nhor 1\nvert 1\nunitwidth 36\nsizes 10 0\nfonts 2 R "
              "I\ncharset\nem hy\n"));
    CHECK_FALSE(has(dump.sources.at("DESC"), "patch"));
    CHECK(tables_of(dump.sources) == old);
    const auto wide = tables_of(dump.sources, {"--wide"});
    CHECK(tables_of(Dumped(wide).sources) == wide);
}

TEST_CASE("an earlier release's dump of an empty last name compiles over its own tables") {
    const Scratch dir(read_all(testdata("empty-last-name")));
    const auto tables = tables_in(dir.path());
    compile(dir.path());
    CHECK(tables_in(dir.path()) == tables);
}

TEST_CASE("an empty font is a font") {
    const Scratch dir(with(sources(), {{"K", "name K\n"}}));
    CHECK(makedev({"K"}, {dir.path()}).status == 2);
    CHECK(makedev({"--dialect=berkeley", "K", "DESC"}, {dir.path()}).err == Has("[empty-font]"));
    compile(dir.path(), {"--dialect=berkeley", "K"});
    const auto empty = std::string("\0\0\0\0K", 5) + std::string(24 + 96 + 3 - 5, '\0');
    CHECK(read(dir / "K.out") == empty);
    compile(dir.path(), {"--faithful", "--dialect=solaris", "K"});
    CHECK(read(dir / "K.out") == empty);
    CHECK(verdicts(dir.files()) == Has("K.out: identical"));
    CHECK(tool({"width", "-f", "K", "\\N'65'"}, {dir.path()}).status == 1);

    auto tables = tables_in(dir.path());
    CHECK(tables_of(Dumped(tables).sources) == tables);
    tables["K.out"].pop_back();
    CHECK(verdicts(tables) == Has("K.out: stale"));
    CHECK_FALSE(has(verdicts(tables), "text mode"));
}

TEST_CASE("the odd tables of real installs get their verdicts" * needs_shared()) {
    const auto verify = [](const std::string& name) {
        return tool({"verify", shared("odd-tables/" + name)}).out;
    };
    CHECK(verify("empty-name") == Has("DESC.out: identical"));
    CHECK(verify("no-slots") == Has("3 tables: 2 identical, 1 without a source"));
    CHECK(verify("other-header") ==
          Has("stale: it was built for another dialect: its header has 10 bytes, and this device's "
              "fonts have 24; and for 17 special names, and this DESC has 16\n"));
    CHECK(verify("unfinished") == Has("damaged: the compiler's run did not finish"));
}

TEST_CASE("verify gives only the real difference from DESC, and the cause of another space") {
    auto files = with(sources(), {{"DESC", "stipples 1  ug\n" + desc}});
    files = with(files, tables_of(files, {"--dialect=berkeley"}));
    files["DESC"] = replaced(files["DESC"], "hor 1", "hor 2");
    CHECK(verdicts(files) == Has("different\n    DESC: hor is 1 in DESC.out, 2 in DESC\nI.out"));

    files = with(sources(), tables_of(with(sources(), {{"U", font("U", "spacewidth 24\n")}})));
    const std::string cause = "U has no 'spacewidth' line, and its table has 24: its compiler "
                              "divided res by 72 first, and dropped the fraction; to keep that, "
                              "add 'spacewidth 24' to U";
    CHECK(verdicts(files) == Has(cause));
    CHECK(tool({"check", Scratch(files).path()}).err == Has(cause));

    files = with(sources(), tables_of(sources()));
    files["U.out"] =
        tables_of(with(sources(), {{"DESC", replaced(desc, "em hy", "hy em")}})).at("U.out");
    CHECK(verdicts(files) == Has("only its special names differ"));
}

TEST_CASE(
    "an install of DESC.out alone is sound for Berkeley's troff, and one finding for others") {
    const auto claiming = font("R", "ligatures fi 0\n");
    const Files plain{
        {"DESC.out",
         tables_of({{"DESC", desc}, {"R", claiming}, {"I", replaced(claiming, "name R", "name I")}},
                   {"--dialect=berkeley"})
             .at("DESC.out")}};
    CHECK(verdicts(plain) == Has("\nI.out, R.out: missing\n    DESC.out holds these 2 mounted"));
    CHECK(verdicts(plain, {"--for", "berkeley"}) == Has("\n1 table: 1 without a source\n"));
    const Scratch early(
        Files{{"DESC.out", tables_of(sources(), {"--dialect=berkeley-1984"}).at("DESC.out")}});
    CHECK(tool({"verify", early.path()}).status == 0);
    const auto warnings = tool({"check", Scratch(plain).path()}).err;
    CHECK(warnings == Has("DESC.out (font R): warning: ligature 'fi'"));
    CHECK(warnings == Has("DESC.out (font I): warning: ligature 'fi'"));
}

TEST_CASE("dump recovers what a damaged table has left, and the rest") {
    auto tables = tables_of(sources(), {"--dialect=1981"});
    const auto whole = Dumped(tables).sources;
    const auto font_size = tables.at("I.out").size();
    std::string loss;
    Words kept{"R", "I", "U"};
    SUBCASE("an unfinished run") {
        tables["DESC.out"].resize(tables["DESC.out"].size() - font_size);
        tables["DESC.out"].replace(0, 2, 2, '\0');
        loss = "lost: what it mounted from position 2 on";
    }
    SUBCASE("a cut DESC.out") {
        tables["DESC.out"].resize(tables["DESC.out"].size() - 2 * font_size + 9);
        loss = "lost: what it mounted from position 1 on";
    }
    SUBCASE("a cut font") {
        tables["U.out"].resize(font_size - 20);
        kept.pop_back();
        loss = "lost: the names of the glyphs that are dumped as '---'";
        CHECK(Dumped(tables).sources.at("U") == Has("B\t70\t2\t66\n---\t100\t0\t208\n"));
    }
    SUBCASE("a DESC.out of no known layout") {
        tables["DESC.out"] = std::string(300, '\1');
        kept.clear();
        loss = "DESC.out: unknown layout";
        CHECK(Dumped(tables).sources.at("U") == Has("B\t70\t2\t66\nA0\t100\t0\t208\n"));
    }
    const Dumped dump(tables);
    CHECK(dump.result.status == 1);
    CHECK(dump.result.err == Has(loss));
    for (const auto& name : kept)
        CHECK(dump.sources.at(name) == Has(whole.at(name)));
    CHECK(tables_of(dump.sources).size() == 4);
}

TEST_CASE("dump recovers a device whose compiler cut a font at biggestfont") {
    const std::string one_glyph = "name R\ncharset\nA 72 2 65\n";
    auto tables = tables_of({{"DESC", "biggestfont 1\n" + desc},
                             {"R", one_glyph},
                             {"I", replaced(one_glyph, "name R", "name I")}});
    const std::size_t entry_of_b = 24 + 3 * 2 + 'B' - 32;
    auto& device = tables["DESC.out"];
    tables["R.out"].replace(entry_of_b, 2, "\2\3");
    device.replace(device.size() - 2 * tables["R.out"].size() + entry_of_b, 2, "\2\3");
    CHECK(verdicts(tables) == Has("the font outgrew 'biggestfont 1'"));
    CHECK(verdicts(tables) == Has("I.out: without a source"));
    const Dumped dump(tables);
    CHECK(dump.result.status == 1);
    CHECK(dump.result.err == Has("lost: 2 glyphs of font R: 'B', 'C'"));
    CHECK(dump.sources.at("R") == "name R\ncharset\nA\t72\t2\t65\n");
    CHECK(dump.sources.at("DESC") == Has("biggestfont 1\nsizes 10 0\nfonts 2 R I\n"));
    CHECK(tool({"dump", "R.out"}, {Scratch(tables).path()}).out == Has("A\t72\t2\t65\n"));
}

TEST_CASE("dump invents a stale font's names on request, and names the files that it leaves") {
    auto tables = tables_of(with(sources(), {{"DESC", desc + "A0\n"}}));
    tables["U.out"] = tables_of(sources(), {"--dialect=cwi"}).at("U.out");
    tables["R.out.ext"] = tables["U.out.ext"] = std::string("\0\1\0\2", 4);
    const Dumped plain(tables);
    CHECK(plain.result.status == 1);
    CHECK(plain.result.err == Has("--invent-names (left out)"));
    CHECK(plain.result.err == Has("not in the dump: R.out.ext, U.out.ext [not-recovered]"));
    const Dumped dump(tables, {"--invent-names"});
    CHECK(dump.result.status == 0);
    CHECK(dump.sources.at("U") ==
          Has("spacewidth 33\ncharset\nA\t72\t2\t65\nB\t70\t2\t66\nA1\t100"));
    CHECK(verdicts(tables_of(dump.sources)) == Has("4 tables: 4 without a source"));
    CHECK(tool({"dump", "--invent-names", "U.out"}, {Scratch(tables).path()}).out ==
          Has("A0\t100"));
}

TEST_CASE("a blank that only looks like one is named, wherever it stands") {
    for (const auto& [file, from, to] : std::vector<std::array<std::string, 3>>{
             {"R", "charset", "ligatures\u00a0fi\u00a0fl\u00a00\ncharset"},
             {"R", "charset", "ligatures fi\u00a0fl 0\ncharset"},
             {"R", "name R", "name R\xa0"},
             {"R", "A 72 2 65", "A\u00a072\u00a02\u00a065"},
             {"DESC", "em hy", "em\u00a0hy"},
             {"DESC", "hor 1", "hor\u202f1"}}) {
        const Scratch dir(with(sources(), {{file, replaced(sources().at(file), from, to)}}));
        CHECK(makedev({"DESC"}, {dir.path()}).err == Has("no-break space ("));
    }
}

TEST_CASE("a file of another kind gets the command that takes it") {
    const Scratch dir(with(sources(), {{"H", "name H\ncharset\n\x81 5 0 1\n"}}));
    const Setting there{dir.path()};
    CHECK(makedev({"--faithful", "H"}, there).err ==
          Has("unsigned, as on AIX, it defines special name number byte - 128"));
    for (const auto& command :
         {Words{"import", "R"}, Words{"convert", "--to", "groff", "R", "new"}})
        CHECK(tool(command, there).err == Has("one troff font. 'ditfont convert --to ditroff /"));
}

} // namespace quirks
} // namespace
