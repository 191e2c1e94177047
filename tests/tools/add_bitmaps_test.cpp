// `add --bitmaps`, and what the other commands make of a device with bitmaps.
#include "face/bitmap/bitmap.hpp"
#include "tools/fonts.hpp"
#include "tools/places.hpp"

#include <cmath>
#include <cstdlib>

using namespace test;

namespace {
namespace adding_bitmaps {

using ditfont::face::bitmap::Format, ditfont::face::bitmap::read_font;

// A compiled device `devx` at 200 dots to the inch, with the small font's two sample files beside
// it.
class Printer {
public:
    explicit Printer(const std::string& lines = "biggestfont 110\n", const Words& flags = {}) {
        write(dir / "devx/DESC",
              "res 200\nhor 1\nvert 1\nunitwidth 10\nsizes 7 10 12 0\nfonts 1 R\n" + lines +
                  "charset\nhy em fi fl aq de \\-\n");
        write(dir / "devx/R", "name R\ninternalname 1\ncharset\nA 7 2 65\n");
        compile(dir / "devx", flags + Words{"DESC"});
        write(dir / "T.10", read(testdata("bitmaps/T.10")));
    }

    [[nodiscard]] Result run(const std::string& command, const Words& words = {}) const {
        return tool(Words{command} + (command == "check" ? Words{"devx"} : Words{"-Cdevx"}) + words,
                    {.directory = dir.path(), .prepare = [] {
                         setenv("LC_ALL", "C.UTF-8", 1);
                     }}); // NOLINT(concurrency-mt-unsafe)
    }
    Result must(const std::string& command,
                const Words& words = {}) const { // NOLINT(modernize-use-nodiscard)
        auto result = run(command, words);
        REQUIRE_MESSAGE(result.status == 0, result.all());
        return result;
    }
    [[nodiscard]] Result proof(const std::string& body, const Words& words = {}) const {
        write(dir / "page", "x T x\nx res 200 1 1\nx init\np1\nH200\nV200\n" + body + "\nx stop\n");
        return run("proof", words + Words{"page"});
    }
    [[nodiscard]] double troffs_width(const std::string& font, int size,
                                      const std::string& text) const {
        return std::stod(must("width", {"-s", std::to_string(size), "-f", font, text}).out);
    }
    [[nodiscard]] double advance(const std::string& file, int code) const {
        return read_font(dir / ("devx/bitmaps/" + file)).glyphs.at(code).pixels_advanced();
    }

    Scratch dir;
};

TEST_CASE("an outline font is drawn at each size, with troff's widths as its advances" *
          needs_pktype()) {
    const Printer printer;
    const auto before = tree_of(printer.dir.path());
    CHECK(printer.run("add", {"--name=DV", dejavu + ".ttf"}).err == Has("--bitmaps pk, vfont or"));
    printer.must("add", {"--name=DV", "--bitmaps=pk", "--bitmaps=vfont", "--bitmaps=vfont-rotated",
                         dejavu + ".ttf"});
    CHECK(judge_pk_files(printer.dir.path()) == 3);
    for (const int size : {7, 10, 12}) {
        const auto points = std::to_string(size);
        const auto pk = read_font(printer.dir / ("devx/bitmaps/DV-" + points + ".pk"));
        CHECK(std::pair(pk.size, pk.dpi) == std::pair<double, double>(size, 200));
        CHECK(std::abs(static_cast<double>(pk.glyphs.at('H').up) - 0.729 * size * 200 / 72) < 1.5);
        for (const auto& [code, text] :
             std::map<int, std::string>{{'m', "m"}, {'i', "i"}, {1, "\\(fi"}, {6, "\\(em"}})
            CHECK(pk.glyphs.at(code).pixels_advanced() == printer.troffs_width("DV", size, text));
        for (const auto* suffix : {"", "r"})
            CHECK((read_font(printer.dir / ("devx/bitmaps/DV." + points + suffix)).glyphs ==
                   pk.glyphs));
    }
    CHECK(read(printer.dir / "devx/bitmaps/fontmap") == "DV\tDV\n");
    CHECK(printer.must("check").last_line() == "0 errors, 0 warnings\n");
    CHECK(printer.must("list").out == Has("pk,vfont,vfont-rotated: 3 sizes"));
    CHECK(printer.must("update").out == "Up to date: DV\n");
    CHECK(printer.proof("x font 1 DV\nf1 s12 cH", {"--svg=pages"}).status == 0);
    CHECK(read(printer.dir / "pages/page-001.svg") ==
          Has(R"svg(scale(0.36)" fill="#000000" aria-label="H")svg"));
    printer.must("remove", {"DV"});
    CHECK(differences(tree_of(printer.dir.path()), before) ==
          Words{"page", "pages", "pages/page-001.svg"});
}

TEST_CASE("a family, features and a new size reach the bitmaps" * needs_pktype()) {
    const Printer printer;
    printer.must("add", {"--family=L", "--fill", "--bitmaps=pk", "--features=smcp",
                         "--characters=ascii", libertine + "R.otf"});
    const auto glyph = [&](const std::string& font, char code) {
        return read_font(printer.dir / ("devx/bitmaps/" + font + "-12.pk")).glyphs.at(code);
    };
    CHECK(glyph("LR", 'l').up == glyph("LR", 'x').up);
    CHECK(glyph("LI", 'I').width > glyph("LR", 'I').width + 2);
    write(printer.dir / "devx/DESC", replaced(read(printer.dir / "devx/DESC"), "7 10", "8 10"));
    compile(printer.dir / "devx", {"DESC"});
    CHECK(printer.must("check").err == Has("font LI has no bitmaps at 8 points"));
    CHECK(printer.proof("x font 1 LI\nf1 s8 cH").out == Has("font LI has no bitmaps at 8 points"));
    printer.must("update");
    CHECK(printer.must("check").last_line() == "0 errors, 0 warnings\n");
    CHECK(judge_pk_files(printer.dir.path()) == 12);
}

TEST_CASE("on a device with a code set, a font has its characters" * needs_pktype()) {
    const Printer latin("codeset ISO8859-1\n");
    latin.must("add", {"--name=DV", "--bitmaps=pk", dejavu + ".ttf"});
    CHECK(latin.advance("DV-12.pk", 0xe9) == latin.troffs_width("DV", 12, "é"));
    CHECK(latin.must("check", {"--for=aix"}).last_line() == "0 errors, 0 warnings\n");
    const auto font = read_font(latin.dir / "devx/bitmaps/DV-12.pk");
    CHECK(font.glyphs.at('\'').rows != font.glyphs.at(128).rows); // That is \(aq.

    const auto for_dpost = latin.must("add", {"--name=PS", "--host=host", dejavu + ".ttf"});
    CHECK(for_dpost.err == Has("--bitmaps in place of --host"));
    CHECK(read(latin.dir / "host/PS") == Has("dup 233 /eacute put"));
    CHECK(latin.troffs_width("PS", 10, "é") == latin.troffs_width("DV", 10, "é"));
    CHECK(latin.run("remove", {"PS"}).err == Has("name their directory with --host"));
    CHECK(latin.run("update").err == Has("name their directory with --host"));

    const Printer small("codeset ISO8859-1\nbiggestfont 170\n");
    CHECK(small.must("add", {"--name=DV", "--bitmaps=pk", dejavu + ".ttf"}).err ==
          Has("[over-biggestfont]"));
    CHECK(small.must("check", {"--for=aix"}).last_line() == "0 errors, 0 warnings\n");
    CHECK(judge_pk_files(latin.dir.path()) + judge_pk_files(small.dir.path()) == 6);
}

TEST_CASE("kanji share a prototype, and have their bytes as their codes" * needs_pktype()) {
    const Printer printer("codeset IBM-eucJP\n");
    const Words font{"--name=MI", "--characters=ascii,4E00-5FFF,6F22", ipa_gothic};
    CHECK(printer.run("add", font + Words{"--bitmaps=vfont"}).err ==
          Has("at 12 points, a glyph has code"));
    printer.must("add", font + Words{"--bitmaps=pk"});
    CHECK(read(printer.dir / "devx/MI") == Has("\nX1\t28\n"));
    CHECK(printer.advance("MI-12.pk", 0xb4c1) == printer.troffs_width("MI", 12, "漢"));
    CHECK(printer.must("check", {"--for=aix"}).last_line() == "0 errors, 0 warnings\n");
    const auto drawn = printer.proof("x font 1 MI\nf1 s10 Q\xb4\xc1 Q\xf3\xa1", {"--svg=pages"});
    CHECK(drawn.out == Has("font MI has no bitmap of '鵝' at 10 points"));
    CHECK(read(printer.dir / "pages/page-001.svg") == Has(R"(aria-label="漢")"));
    CHECK(judge_pk_files(printer.dir.path()) == 3);

    // A prototype for a few would claim thousands that have no bitmap.
    printer.must("add", {"--name=KA", "--characters=kana", ipa_gothic});
    CHECK_FALSE(has(read(printer.dir / "devx/KA"), "\nX1\t"));
    CHECK(judge_pk_files(printer.dir.path()) == 6);
}

TEST_CASE("bitmaps are converted dot for dot, and the sizes that are missing are named" *
          needs_pktype()) {
    const Printer printer("biggestfont 110\n", {"--byte-order=big"});
    auto larger = read_font(testdata("bitmaps/T-10.pk"));
    larger.dpi = 240;
    write(printer.dir / "t.240pk", write_font(larger));
    const auto added = printer.must("add", {"--name=tt", "--bitmaps=vfont-rotated", "--bitmaps=pk",
                                            "--layout=ascii", "t.240pk", "T.10"});
    CHECK(added.err == Has("font tt has no bitmaps at 7 points"));
    for (const auto* file : {"tt.10r", "tt.12r", "tt-10.pk", "tt-12.pk"}) {
        const auto font = read_font(printer.dir / (std::string("devx/bitmaps/") + file));
        CHECK(font.order == ditfont::model::ByteOrder::big);
        for (const int code : {1, int{'A'}})
            CHECK(font.glyphs.at(code).rows == larger.glyphs.at(code).rows);
        CHECK(font.glyphs.at('A').pixels_advanced() ==
              printer.troffs_width("tt", static_cast<int>(font.size), "A"));
    }
    CHECK(printer.must("update").out == "Up to date: tt\n");
    CHECK(judge_pk_files(printer.dir.path()) == 2);

    const Words other{"--name=U", "--bitmaps=pk"};
    CHECK(printer.run("add", other + Words{"T.10", testdata("bitmaps/T-10.pk")}).err ==
          Has("both make 10 points"));
    CHECK(printer.run("add", other + Words{"--dpi=300", "T.10"}).err ==
          Has("make 15 at the device's 200"));
    CHECK(printer.run("add", other + Words{"--features=smcp", "T.10"}).err ==
          Has("not for bitmap fonts"));
    CHECK(printer.run("add", {"--name=U", "--host=host", "T.10"}).err == Has("with --bitmaps"));
}

TEST_CASE("a Berkeley install's fontmap is followed, and gets and loses a line") {
    const Printer printer;
    auto rotated = read_font(printer.dir / "T.10");
    rotated.format = Format::rotated_vfont;
    rotated.order = ditfont::model::ByteOrder::big;
    write(printer.dir / "vfont/times.r.10r", write_font(rotated));
    write(printer.dir / "vfont/fontmap", "R\ttimes.r\t\t6 - 36\r\nxx XY\nQ new");
    const Words there{"--bitmap-dir=vfont"};
    CHECK(printer.must("check", there).err == Has("font R has no bitmaps at 7 and 12 points"));
    CHECK(printer.proof("f1 s10 cA", there + Words{"--svg=pages"}).status == 0);
    CHECK(read(printer.dir / "pages/page-001.svg") == Has(R"(d="M0 -6h5v1h-5zM0 -5h1v1h-1z)"));
    CHECK(printer.run("check", {"--bitmap-dir=none"}).err ==
          Has("none: there is no such directory"));

    const auto before = tree_of(printer.dir.path());
    CHECK(printer.run("add", there + Words{"--name=XY", "T.10"}).err ==
          Has("fontmap:2: the files of XY would be XY.SIZE"));
    printer.must("add", there + Words{"--name=T", "T.10"});
    printer.must("add", {"--name=Q", "T.10"});
    CHECK(read(printer.dir / "vfont/fontmap") == "R\ttimes.r\t\t6 - 36\r\nxx XY\nT\tT\nQ new");
    CHECK(read_font(printer.dir / "vfont/new.10r").order == rotated.order);
    CHECK(printer.must("list").out == Has("vfont-rotated: 1 size"));
    CHECK(printer.run("add", {"--name=U", "--bitmap-dir=other", "--bitmaps=pk", "T.10"}).err ==
          Has("a device has one folder of bitmaps"));

    write(printer.dir / "vfont/fontmap", before.at("vfont/fontmap"));
    CHECK(printer.must("list").err == Has("fontmap has no line for T"));
    CHECK(printer.must("update").out == "Updated T\n");
    printer.must("remove", {"T", "Q"});
    CHECK(differences(tree_of(printer.dir.path()), before) == Words{});
}

TEST_CASE("bitmaps beside DESC.out are found, and the user's are never lost") {
    const Printer printer;
    for (const auto* file : {"R.10", "T.10", "T.12"})
        write(printer.dir / (std::string("devx/") + file), read(printer.dir / "T.10") + "mine");
    const auto before = tree_of(printer.dir.path());
    CHECK(printer.run("add", {"--name=T", "T.10"}).err == Has("another font is there already"));
    CHECK(printer.must("add", {"--name=T", "--force", "T.10"}).err == Has("not its own: 'T.12'"));
    CHECK(read(printer.dir / "devx/fontmap") == "R\tR\nT\tT\n");
    printer.must("remove", {"T"});
    CHECK(differences(tree_of(printer.dir.path()), before) == Words{});

    write(printer.dir / "devx/R.10", "\x1e\x01");
    CHECK(printer.proof("f1 s10 cA").out == Has("R.10: at offset 2: cut short"));
    write(printer.dir / "devx/fontmap", "R\nR a\nR b\n");
    const auto told = printer.must("check").err;
    CHECK(told == Has("fontmap:1: warning: 'R' is not followed"));
    CHECK(told == Has("fontmap:2: warning: font R has no file a.SIZE"));
    CHECK(told == Has("fontmap:3: warning: an earlier line"));
}

TEST_CASE("proof reads AIX's long characters, its code sets and its raw PostScript") {
    const auto glyphs = [](const std::string& body) {
        return tool({"proof", "-C", source_path("docs/examples/devprobe"), "--glyphs"},
                    {.input = "x T probe\np1\nf1 s24\n" + body + "\nx stop\n", .prepare = [] {
                         setenv("LC_ALL", "C.UTF-8", 1);
                     }}); // NOLINT(concurrency-mt-unsafe)
    };
    const auto first = glyphs("Q\xb4\xc1h5R\x8f\xb0\xa1\n%PB\nx stop\n (PE) \n.\nca");
    CHECK(first.status == 0);
    CHECK(first.out == "1\t0\t0\tR\t24\t漢\n1\t5\t0\tR\t24\t丂\n1\t5\t0\tR\t24\ta\n");
    CHECK(glyphs("x codeset IBM-932\nQ\x8a\xbf\nx codeset UTF-8\nh5R丂\nx codeset IBM-eucJP\nca")
              .out == first.out);
    CHECK(glyphs("x codeset none\nca").err == Has("cannot convert from the code set 'none'"));
    CHECK(glyphs("S\xb4\xc1").err == Has("4:2: expected a character of four bytes"));
    CHECK(glyphs("%PB\nPE").err == Has("the '%' on line 4 opens raw PostScript"));
}

} // namespace adding_bitmaps
} // namespace
