// ditfont check --for aix, rule by rule of IBM's manual; and bitmaps on a device with a code set.
#include "support/support.hpp"

using namespace test;
using namespace std::string_literals;

namespace {

const std::string kanji = "\xb4\xc1";

Files aix_device(const std::string& codeset, const std::string& glyph_lines) {
    return {{"DESC", "res 720\nhor 1\nvert 1\nunitwidth 10\nsizes 10 12 0\nfonts 1 R\n" +
                         (codeset.empty() ? "" : "codeset " + codeset + '\n') + "charset\nem hy\n"},
            {"R", "name R\ninternalname 1\ncharset\n" + glyph_lines}};
}

Result check_files(const Files& files, const Words& options = {"--for", "aix"}) {
    const Scratch dir;
    for (const auto& [name, bytes] : files)
        write(dir / name, bytes);
    return tool(Words{"check", dir.path()} + options);
}

// The sample, whose A is 25 units wide, and a blank kanji of 20 pixels, which are 72 units.
std::string pk_with_kanji() {
    auto bytes = read(testdata("bitmaps/T-10.pk"));
    const auto packet = "\xe7\0\0\0\x1c\0\0\xb4\xc1\0\0\0\0\0\x14\0\0"s + std::string(20, '\0');
    return bytes.insert(bytes.size() - 1, packet);
}

} // namespace

TEST_CASE("each rule of IBM's manual is told") {
    struct Rule {
        std::string file, from, to, told;
        int status;
    };
    for (const auto& [file, from, to, told, status] : std::vector<Rule>{
             {"DESC", "hor 1", "hor 1\nsizescale 0", "a 'sizescale' other than 1", 1},
             {"DESC", "res 720", "res\n720", "values that run on to another line", 0},
             {"DESC", "hor 1", "hor 1 # fine", "a remark after a keyword's values", 0},
             {"DESC", "em hy", "em \xa4\xa2", "special names that are not ASCII", 0},
             {"R", "name R", "name Q", "not that of its file", 0},
             {"R", "a 44", "a -44", "negative widths", 0},
             {"R", "97", "-97", "negative codes", 0},
             {"R", "97", R"("")", "empty codes", 0},
             {"R", "97", R"("\\")", R"(write \x5c)", 0},
             {"R", "97\n", "97\nX0 50\nb \"\n", "another name after a prototype", 0},
             {"R", "97\n", "97\nzz \"\nX1 50 0 1\n", "not in DESC's charset: 'zz', 'X1'", 1}}) {
        auto files = aix_device("IBM-eucJP", "a 44 0 97\n");
        files[file] = replaced(files[file], from, to);
        const auto result = check_files(files);
        CHECK(result.err == Has(told));
        CHECK_MESSAGE(result.status == status, told);
    }
}

TEST_CASE("what IBM's manual allows draws no word") {
    auto many_names = aix_device("", "a 44 0 97\n");
    for (int i = 0; i < 400; ++i)
        many_names["DESC"] +=
            {static_cast<char>('A' + i / 26), static_cast<char>('A' + i % 26), '\n'};
    for (const auto& files : {aix_device("", "\xe9 44 0 233\n"), many_names,
                              aix_device("IBM-eucJP", kanji + " 100 0 " + kanji + '\n')}) {
        const auto result = check_files(files, {"--for", "aix", "--strict"});
        CHECK_MESSAGE(result.status == 0, result.err);
    }
}

TEST_CASE("a code of characters beyond ASCII needs no quotes") {
    const auto tables = [](const std::string& code) {
        const Scratch dir(aix_device("IBM-932", "\x95\x5c 100 0 " + code + '\n'));
        compile(dir.path());
        return tables_in(dir.path());
    };
    CHECK(tables("\x95\x5c\x8a\xbf") == tables(R"("\x95\x5c\x8a\xbf")"));
    for (const auto& [codeset, code] : Files{{"", kanji}, {"IBM-eucJP", "\xb4"}, {"UTF-8", "“a”"}})
        CHECK(check_files(aix_device(codeset, "a 44 0 " + code + '\n')).err ==
              Has("expected a code"));
}

TEST_CASE("ASCII that is left to a prototype is an error for a classic troff") {
    const auto files = aix_device("IBM-eucJP", "X0 50\nX1 100\n");
    for (const auto& [troff, status] : {std::pair("troff", 1), {"aix", 0}}) {
        const auto result = check_files(files, {"--strict", "--for", troff});
        CHECK(result.err == Has("lack 94 ASCII characters that only a prototype covers"));
        CHECK(result.status == status);
    }
    CHECK(check_files(files, {"--for", "troff"}).status == 1);
    CHECK(check_files(files, {}).err == Has("[tolerated]"));
    CHECK(check_files(aix_device("IBM-eucJP", "a 50 0 97\nX2 100\nX3 100\n"), {"--for", "troff"})
              .status == 0);
}

TEST_CASE("makedev refuses ASCII that is left to a prototype only for a named classic troff") {
    const Scratch dir(aix_device("IBM-eucJP", "X0 50\nX1 100\n"));
    const auto refused = makedev({"--for=troff", "DESC"}, {dir.path()});
    CHECK(refused.status == 2);
    CHECK(refused.err == Has("lack 94 ASCII characters that only a prototype covers"));
    CHECK(tables_in(dir.path()).empty());
    for (const auto& arguments : {Words{"DESC"}, Words{"--for=aix", "DESC"}}) {
        const auto result = makedev(arguments, {dir.path()});
        CHECK(result.status == 0);
        CHECK(!has(result.err, "only a prototype"));
    }
}

TEST_CASE("quoted codes and prototypes are held to the bitmaps") {
    const auto check = [](const std::string& glyph_lines) {
        auto files = aix_device("IBM-eucJP", glyph_lines);
        files["bitmaps/R-10.pk"] = pk_with_kanji();
        return check_files(files);
    };
    CHECK(check("A 40 0 \"A\"\n").err == Has("'A' is 40 in the font, 25 in the bitmap"));
    CHECK(check("em 40 0 " + kanji + '\n').err == Has("'em' is 40 in the font, 72 in the bitmap"));
    CHECK(check("B 40 0 \"B\"\n").err == Has("[bitmap-missing]"));
    CHECK(check("X0 99\nX1 72\n").err == Has("on 1 width: 'A' is 99 by its prototype, 25 in"));
    CHECK(check("X0 25\nX1 99\n").err == Has("on 1 width: '漢' is 99 by its prototype, 72 in"));
    CHECK(check("X0 99\nX1 72\nA 25 0 \"A\"\nem 9 0 \"\\033A\"\n").status == 0);
}

TEST_CASE("on AIX, bitmaps are PK files that are named for a font and a size") {
    const auto check = [](const std::string& name, const std::string& sample = "T-10.pk") {
        auto files = aix_device("", "A 25 0 65\n");
        files["bitmaps/" + name] = read(testdata("bitmaps/" + sample));
        return check_files(files).err;
    };
    CHECK(check("R-10.pk").ends_with("font R has no bitmaps at 12 points [missing-sizes]\n"));
    CHECK(check("R.300pk") == Has("not named Font-Size.pk"));
    CHECK(check("R-12.pk") == Has("says 12 points, but it holds 10 points at 200 dpi"));
    CHECK(check("Q-10.pk") == Has("bitmaps without a font file Q [not-aix]"));
    CHECK(check("R-10.pk", "T.10") == Has("another format than PK [not-aix]"));
}

TEST_CASE("import names a bitmap by the character that its code is in the device's code set") {
    const Scratch dir(aix_device("IBM-eucJP", ""));
    write(dir / "bitmaps/R-10.pk", pk_with_kanji());
    const auto result = tool({"import", "-C", dir.path(), "--name=R", dir / "bitmaps/R-10.pk"});
    CHECK(result.out == Has('\n' + kanji + "\t72\t0\t\"\\xb4\\xc1\"\n"));
    CHECK(result.out == Has("\nA\t25\t2\t65\n"));
    CHECK(result.err == "");
    write(dir / "R", result.out);
    CHECK(tool_output({"width", "-C", dir.path(), "-f", "R", "\\[b4c1]"}) == "72\n");
    CHECK(tool({"check", "--for", "aix", dir.path()}).status == 0);
}
