#include "support/support.hpp"

using namespace test;

namespace {

const std::string desc = "res 720\nhor 1\nvert 1\nunitwidth 10\nsizes 10 0\nfonts 1 R\n"
                         "charset\nhy em fi\n";
const std::string head = "name R\ninternalname 1\ncharset\n";
const Words all_dialects{"dwb",           "solaris",  "1981",         "aps", "berkeley-1983",
                         "berkeley-1984", "berkeley", "cwi-unpadded", "cwi"};

struct Built {
    Files tables;
    std::string messages;
};

Built build(const Files& sources, const Words& flags) {
    const Scratch dir(sources);
    const auto result = makedev(flags + Words{"-q", "DESC"}, {dir.path()});
    INFO(result.err);
    REQUIRE(result.status == 0);
    return {tables_in(dir.path()), result.err};
}

// The faulty font must give, with a warning, what the tidy one gives without the flag.
void check_means(const std::string& faulty, const std::string& tidy, const std::string& warning,
                 const Words& dialects = all_dialects) {
    for (const auto& dialect : dialects) {
        INFO(dialect, ": ", faulty);
        const Words flags{"--dialect=" + dialect};
        const auto built = build({{"DESC", desc}, {"R", faulty}}, flags + Words{"--faithful"});
        CHECK(built.tables == build({{"DESC", desc}, {"R", tidy}}, flags).tables);
        CHECK(built.messages == Has(warning));
    }
}

void check_glyphs(const std::string& faulty, const std::string& tidy, const std::string& warning,
                  const Words& dialects = all_dialects) {
    check_means(head + faulty, head + tidy, warning, dialects);
}

} // namespace

TEST_CASE("--faithful stores faulty glyph lines as the originals did") {
    check_glyphs("a 4 1 97\n\nb \"\n\n", "a 4 1 97\na 4 1 97\nb \"\n",
                 "2 blank lines (lines 5, 7)");
    check_glyphs("a 4 1 97\n# some words\n", "a 4 1 97\n# 0 0 97\n", "1 comment (line 5)");
    check_glyphs("a 300 -1 417897\n", "a 44 255 105\n", "3 out-of-range numbers (line 4)");
    check_glyphs("a 4 1 97\nb 5\nc\n", "a 4 1 97\nb 5 1 97\nc 5 1 97\n", "2 short glyph lines");
    check_glyphs("a x 2y 0x62\nb 1 1 0189\n", "a 0 2 0\nb 1 1 1\n", "4 malformed numbers");
    check_glyphs("a 4 1 97\nfi 5 0 x\nzz 6 0 x\nb 7 0 x\n",
                 "a 4 1 97\nfi 5 0 97\nzz 6 0 2\nb 7 0 4\n", "3 unreadable codes");
    check_glyphs("a 4 1 97" + std::string(91, ' ') + "b 5 0 98\n", "a 4 1 97\nb 5 0 98\n",
                 "1 long line");
    check_glyphs("b \"\na 4 1 97\n", "a 4 1 97\n", "1 early alias");
    check_glyphs("\na 4\n", "--- 0 0 0\na 4 0 0\n",
                 "leftover memory for 2 incomplete glyph lines (lines 4, 5): 0 is stored");
    check_glyphs("\xe9 4 1 97\n", "--- 4 1 97\n", "1 unprintable name");
}

TEST_CASE("--faithful follows each dialect's own original_compilers") {
    check_glyphs("a 4 1 x\n", "a 4 1 254\n", "unreadable code", {"dwb"});
    check_glyphs("a 4 1 x\n", "a 4 1 0\n", "unreadable code", {"solaris", "aps"});
    check_glyphs("a 4 1 x\n", "a 4 1 200\n", "unreadable code", {"1981", "berkeley", "cwi"});
    check_glyphs("--- 4 1 9\na 4 1 x\n", "--- 4 1 9\na 4 1 9\n", "unreadable code", {"dwb"});
    check_glyphs("--- 4 1 9\na 4 1 x\n", "--- 4 1 9\na 4 1 4\n", "unreadable code", {"solaris"});
    check_means("slant -9\nfonttab\n" + head + "a 4 1 x 010\nb 5 1 98\n",
                "slant -9\nfonttab\n" + head + "a 4 1 247 10\nb 5 1 98 10\n", "short glyph line",
                {"cwi-unpadded", "cwi"});
    check_means("alternate_font\n" + head + "a 4 1 353 font 7\n\n",
                "alternate_font\n" + head + "a 4 1 97 font 7\na 4 1 97\n", "blank line", {"aps"});
    std::string many;
    for (int i = 0; i < 200; ++i)
        many += "a 4 1 97\n";
    check_glyphs(many, many, "1 surplus glyph (line 203)", {"berkeley"});
}

TEST_CASE("--faithful stores a faulty header as the originals did") {
    const std::string glyphs = "charset\na 4 1 97\n";
    check_means("name R\ninternalname Helvetica-Bold\n" + glyphs,
                "name R\ninternalname Helvetica-\n" + glyphs, "1 long internal name",
                {"dwb", "berkeley", "cwi"});
    check_means("name R\ninternalname 1234\n" + glyphs, "name R\ninternalname 123\n" + glyphs,
                "1 long internal name", {"berkeley-1984"});
    check_means("name Helvetica-Bold\n" + glyphs, "name Helvetica-\ninternalname Bold\n" + glyphs,
                "1 long name", {"dwb", "cwi"});
    check_means("name R\nnot special\n" + glyphs, "name R\nspecial\n" + glyphs, "is obeyed");
    check_means("name R\nSpecial\n" + glyphs, "name R\n" + glyphs, "miswritten keyword");
    check_means("name R\nspacewidth 300\n" + glyphs, "name R\nspacewidth 44\n" + glyphs,
                "the low byte");
    check_means("name R\nligatures fi 0 special\n" + glyphs, "name R\nligatures fi 0\n" + glyphs,
                "1 overfull line");
    const auto late =
        build({{"DESC", desc}, {"R", "name BI\nspare1 k\n" + glyphs}}, {"--faithful"});
    CHECK(late.tables.at("R.out").substr(3, 4) == std::string("k\0I\0", 4));
}

TEST_CASE("#: faithful reads DESC as the originals did") {
    const Files::value_type font{"R", head + "a 4 1 97\n"};
    const auto built =
        build({{"DESC", "#: faithful\npaperlength 70000\n" + desc + "# old names\n"}, font}, {});
    CHECK(
        built.tables ==
        build({{"DESC", "paperlength 4464\n" + replaced(desc, "fi\n", "fi #\nold names\n")}, font},
              {})
            .tables);
    CHECK(built.messages == Has("1 comment (line 11)"));
    CHECK(built.messages == Has("the low 16 bits"));
}

TEST_CASE("--faithful changes nothing in a clean source") {
    const Files sources{
        {"DESC", "PDL PostScript # remark\nstipples 2  aa bb\n" + desc},
        {"R", "\xef\xbb\xbf# A font\r\n#: slots 9\r\nname R\r\nfontname Times Roman\r\n"
              "ligatures fi 0\r\nslant 200\r\ncharset\r\na 4 1 0141 remark\r\n# 5 0 35\r\n"
              "\" 5 0 34\r\nhy \"\r\n--- 1 0 3\r\n"}};
    for (const auto& dialect : all_dialects)
        for (const auto* more : {"--byte-order=big", "--wide"}) {
            INFO(dialect, more);
            const Words flags{"--dialect=" + dialect, more, "--strict"};
            CHECK(build(sources, flags + Words{"--faithful"}).tables ==
                  build(sources, flags).tables);
        }
}

TEST_CASE("--faithful leaves alone what no original compiler could read") {
    for (const auto& [lines, glyphs] : Files{{"codeset UTF-8\n", "a 300 0 0x62\n\n"},
                                             {"tcommand\n", "a 300,5 0 0x62\n\n"},
                                             {"", "a 300 0 0x62\nkernpairs\na a -3\n"}}) {
        const Files sources{{"DESC", lines + desc}, {"R", head + glyphs}};
        CHECK(build(sources, {"--wide", "--faithful"}).tables == build(sources, {"--wide"}).tables);
    }
    CHECK(build({{"DESC", desc}, {"R", head + "a 300 0 97\n"}}, {"--wide", "--faithful"}).tables ==
          build({{"DESC", desc}, {"R", head + "a 44 0 97\n"}}, {"--wide"}).tables);
}

TEST_CASE("an error that --faithful would lift names it") {
    const auto errors = [](const std::string& device, const std::string& font) {
        const Scratch dir({{"DESC", device}, {"R", font}});
        const auto result = makedev({"DESC"}, {dir.path()});
        CHECK(result.status == status_for(result.err));
        return result.err;
    };
    CHECK(errors(desc, head + "a 44 0 417897\n") == Has("--faithful"));
    CHECK(errors(desc, "internalname Helvetica-Bold\ncharset\n") == Has("--faithful"));
    CHECK(errors("paperlength 70000\n" + desc, head) == Has("--faithful"));
    CHECK_FALSE(has(errors(desc, "name R\na 44 0 97\n"), "--faithful"));
    CHECK_FALSE(has(errors(replaced(desc, "fonts 1", "fonts 2"), head), "--faithful"));
}

TEST_CASE("the tools accept an install that its own compiler built" * needs_tools()) {
    for (const auto& dialect : all_dialects) {
        INFO(dialect);
        // R fails without the flag, U gives other bytes, and V is clean.
        const auto faulty_desc = replaced(desc, "charset", "biggestfont 20\ncharset") + "# x\n";
        const Scratch dir({{"DESC", "#: faithful\n" + faulty_desc},
                           {"R", head + "a 44 0 417897\n"},
                           {"U", "name U\ninternalname 2\ncharset\na 4 1 97\n\n"},
                           {"V", "name V\ninternalname 3\ncharset\na 4 1 97\n"}});
        compile(dir.path(), {"--dialect=" + dialect, "--all"});
        write(dir / "DESC", faulty_desc);
        const auto report = tool_output({"verify", dir.path()});
        for (const std::string table : {"DESC", "R", "U"})
            CHECK(report == Has(table + ".out: identical\n    its source has faulty lines"));
        CHECK(report == Has("V.out: identical\n4 tables"));
        CHECK(tool({"check", dir.path()}).status == 0);

        const Scratch out;
        tool_output({"convert", "--to", "groff", dir.path(), out / "devx"});
        CHECK(read(out / "devx/R") == Has("a\t44\t0\t105"));
        tool_output({"dump", "-o", out / "dump", dir.path()});
        for (const auto& [name, text] : read_all(out / "dump"))
            CHECK_FALSE((has(text, "#: patch") || has(text, "#: faithful")));

        write(dir / "U", "name U\ninternalname 2\ncharset\na 5 1 97\n\n");
        CHECK(tool({"verify", dir.path()}).out == Has("U.out: different"));
    }
}

TEST_CASE("--faithful gives the tables of Berkeley's own compiler" *
          (needs_shared() & needs_tools())) {
    const auto sources = shared("layouts/berkeley-untidy");
    for (const std::string order : {"little", "big"}) {
        const Scratch out;
        compile(sources, {"--faithful", "--dialect=berkeley", "--byte-order=" + order, "-o",
                          out.path(), "DESC"});
        CHECK(out.files() == read_all(sources + '/' + order));
        CHECK(tool_output({"verify", "-C", sources, sources + '/' + order}) ==
              Has("3 tables: 3 identical"));
    }
}
