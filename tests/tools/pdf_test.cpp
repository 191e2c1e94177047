// `proof --pdf` and ditpdf: text, typefaces, pages and paper.
#include "tools/pdf.hpp"

#include "face/file/typeface.hpp"
#include "system_features.hpp"

#include <filesystem>
#include <regex>

using namespace test;

namespace {
namespace pdf_pages {

TEST_CASE("a PDF has each glyph at troff's position, and its text as it was typed" * needs_pdf()) {
    const Scratch dir;
    const Printed pdf(
        dir, sample_document("H720 V1440 co h50 CFi\nh83 tce\nh25 tre\nChy\nh33 tuse\nH2880 V2880 "
                             "f2 tword\nH720 V3600 Cul\nh50 Cul\nDC 200"));
    CHECK(pdf.result.status == 0);
    CHECK(pdf.result.out == Has("font I (Italic): Nimbus Roman Italic\n"));
    CHECK(run({"qpdf", "--check", pdf.path}).status == 0);
    CHECK(pdf.text() == Has("office re-use\nword"));
    CHECK(run({"pdftotext", "-bbox", pdf.path, "-"}).out == Has("xMin=\"288.000000\""));
    CHECK(std::regex_search(pdf.fonts(),
                            std::regex(R"([A-Z]{6}\+NimbusRoman-Italic .* yes yes yes)")));
    CHECK(pdf.colour_at(87, 360) == "000000");
    CHECK(pdf.colour_at(100, 360) == "ffffff");
}

TEST_CASE("ditpdf takes files or standard input, and gives the same bytes each time" *
          needs_pdf()) {
    const Scratch dir(Files{{"one", sample_document("V200 ta\np7\nV200 tb")},
                            {"cut", "x T sample\np1\nV200 ca\n"},
                            {"old.pdf", "old"}});
    const auto ditpdf = [&](const Words& words, const std::string& input = "") {
        return run(Words{"env", "SOURCE_DATE_EPOCH=86400", ditpdf_path, "-F", testdata("")} + words,
                   {dir.path(), input});
    };
    const auto text_of = [&](const Words& words) { return text_of_pdf(ditpdf(words).out); };
    const auto first = ditpdf({"one"});
    CHECK(first.status == 0);
    CHECK(first.err == "");
    CHECK(run({"pdfinfo", "-rawdates", "-"}, {".", first.out}).out == Has("19700102000000Z"));
    CHECK((ditpdf({}, read(dir / "one")).out == first.out));
    if constexpr (HAVE_ZLIB != 0)
        CHECK((ditpdf({}, run({"gzip"}, {".", read(dir / "one")}).out).out == first.out));
    CHECK(ditpdf({}, "\x1f\x9d\x90more").err == Has("compress"));
    CHECK(text_of({"one", "one"}) == "a\fb\fa\fb\f");
    CHECK(text_of({"-o", "5-", "one"}) == "b\f");
    CHECK(text_of({"--pages=1,3-4", "one", "one"}) == "a\fa\fb\f");
    CHECK(ditpdf({"-o2", "one"}).err == Has("none of the document's 2 pages was chosen"));
    CHECK(ditpdf({"-o5-3", "one"}).err == Has("expected pages such as"));
    CHECK(ditpdf({"one", "cut"}).out == "");

    const auto before = dir.files();
    CHECK(tool({"proof", "-F", testdata(""), "--pdf=old.pdf", "cut"}, {dir.path()}).status == 2);
    CHECK(tool({"proof", "-F", testdata(""), "--pdf=./one", "one"}, {dir.path()}).err ==
          Has("its own input"));
    CHECK((dir.files() == before));
}

TEST_CASE("the paper is the user's, or else the document's, and text off it is a finding" *
          needs_pdf()) {
    const Scratch dir;
    const auto document = sample_document("x X papersize=3i,4i\nH2500 V200 ca cb");
    const Printed small(dir, document);
    CHECK(small.info() == Has("216 x 288 pts"));
    CHECK(small.result.status == 1);
    CHECK(
        small.result.out ==
        Has(":8: text lies off the paper, which is 3 by 4 inches; --paper sets another (2 times)"));
    const Printed turned(dir, document,
                         {"-F", testdata(""), "--paper=letterl", "--svg", dir / "svg"});
    CHECK(turned.result.status == 0);
    CHECK(turned.info() == Has("792 x 612 pts"));
    CHECK(read(dir / "svg/page-001.svg") == Has(R"(viewBox="0 0 792 612")"));
    CHECK(tool({"proof", "-F", testdata("")}, {".", document}).status == 0);
}

TEST_CASE("pages are chosen for SVG too, and positions count in the document's units") {
    const Scratch dir;
    const auto result =
        tool({"proof", "-F", testdata(""), "--pages=2", "--svg", dir.path()},
             {".", sample_document("x X SetColor:red\np2\nx res 240 1 1\ns0 s10 H240 V240 tab\nDR "
                                   "240 24\nx X PS 0 setgray\nx X PS\nx X SP 60")});
    CHECK(result.out == Has("'x X PS' would mark the page, and is left out (2 times)\n1 of 2 "
                            "pages, 2 glyphs, 2 findings"));
    REQUIRE(dir.files().size() == 1);
    CHECK(read(dir / "page-002.svg") == Has(R"(<tspan x="72")"));
    CHECK(read(dir / "page-002.svg") == Has(R"(h72v7.2h-72z" fill="#000000"/>)"));
}

TEST_CASE("groff's drivers stop at other smallest motions" * needs_groff()) {
    CHECK(tool({"proof"}, {".", "x T ps\nx res 72000 2 2\nx stop\n"}).out ==
          Has(":2: the smallest motions"));
}

TEST_CASE("a typeface is told by its description, its name or its widths") {
    using ditfont::face::file::LetterWidths;
    const auto guess = [](const char* description, const char* font,
                          std::optional<LetterWidths> widths = {}) {
        const auto face = ditfont::face::file::typeface_of(description, font, widths);
        return face.families.back() + (face.is_bold ? " bold" : "") +
               (face.is_italic ? " italic" : "") + (face.is_narrow ? " narrow" : "");
    };
    CHECK(guess("Helvetica-Narrow-Bold", "Hb") == "Nimbus Sans bold narrow");
    CHECK(guess("", "Hi") == "Nimbus Sans italic narrow");
    CHECK(guess("AvantGarde-Book", "AR") == "URW Gothic");
    CHECK(guess("Geneva Regular (also Helvetica Regular)", "G") == "Nimbus Sans");
    CHECK(guess("CX 64 Century Bold Italic", "CX") == "C059 bold italic");
    CHECK(guess("cmbx10", "TB") == "Nimbus Roman bold");
    CHECK(guess("a PostScript font", "R") == "Nimbus Roman");
    CHECK(guess("", "Q", LetterWidths{22, 83, 56, 50}) == "Nimbus Sans");
    CHECK(guess("", "QB", LetterWidths{28, 83, 56, 39}) == "Nimbus Roman bold");
    CHECK(guess("Times-Roman", "Q", LetterWidths{60, 60, 60, 60}) == "Nimbus Mono PS");
}

TEST_CASE("a font gets the face that its device names, or that --fonts does" * needs_pdf()) {
    auto files = clean_device();
    const auto font = files["R"];
    files["N"] = files["G"] = files["U"] = replaced(font, "name R", "name N");
    files["N.name"] = "Palatino-Bold\n";
    files["G"] = "# Copyright. All rights reserved.\n# Geneva Italic\n" + font;
    files["faces"] = "# mine\r\nU  DejaVu Serif # a remark\r\nR\t" + libertine + "RI.otf\r\n";
    const Scratch dir(files);
    const std::string document =
        "x T x\np1\ns10 V200 f1 ca\nx font 1 N\nca\nx font 1 G\nca\nx font 1 U\nca\nx stop\n";
    const Words options{"-C", dir.path(), "--fonts", dir / "faces", "--svg", dir / "svg"};
    const Printed pdf(dir, document, options);
    for (const auto* name : {"P052-Bold", "NimbusSans-Italic", "DejaVuSerif", "LinLibertineOI"})
        CHECK(pdf.fonts() == Has(name));
    CHECK(pdf.result.out == Has("font U: DejaVu Serif Book, as chosen"));
    CHECK(read(dir / "svg/page-001.svg") ==
          Has(R"(font-family="'P052', 'Palatino', Times, serif" font-weight="bold")"));
    write(dir / "faces", "\nR No Such Face\n");
    CHECK(Printed(dir, document, options).result.err ==
          Has("faces:2: there is no file 'No Such Face'"));
}

TEST_CASE("added outlines and bitmaps are drawn from themselves" * needs_pdf()) {
    const Scratch dir;
    std::filesystem::copy(testdata("devsample"), dir / "devsample");
    tool_output(
        {"add", "-C", dir / "devsample", "--host", dir / "host", "--name=DV", dejavu + ".ttf"});
    write(dir / "devsample/bitmaps/R.36", read(testdata("bitmaps/T.10")));
    const Printed pdf(dir, sample_document("x font 2 DV\nf2 H720 V720 tWord\nf1 s36 V1440 cA"),
                      {"-F", dir.path()});
    CHECK(pdf.result.status == 0);
    CHECK(pdf.fonts() == Has("+DejaVuSerif"));
    CHECK(pdf.result.out == Has("font R: its bitmaps\n"));
    CHECK(pdf.text() == "Word\nA\f");
}

TEST_CASE("a drawn glyph that is wider than an em is whole" * needs_pdf()) {
    auto files = clean_device();
    files["DESC"] += "LH\n";
    files["R"] = "name R\ncharset\nLH 210 1 1\n";
    const Scratch dir(files);
    const Printed pdf(dir, "x T x\nx res 720 1 1\np1 s36 H720 V720 CLH\nx stop\n",
                      {"-C", dir.path()});
    CHECK(pdf.colour_at(139, 54) == "000000"); // The stem of the logo's last T.
    CHECK(pdf.colour_at(143, 58) == "ffffff");
}

TEST_CASE("without its device, classic output is drawn, with every glyph of classic troff" *
          needs_pdf()) {
    std::string document = "x T lost\nx res 432 1 3\nx init\nx font 1 R\nx font 2 HB\np1\ns13 f2 "
                           "H432 V432 cH56i\nf1 V864\n";
    for (
        const auto& name : split(
            R"(em hy \- bu sq ru 14 12 34 fi fl ff Fi Fl de dg fm ct rg co pl mi eq ** sc aa ga ul sl *a *b *g *d *e *z *y *h *i *k *l *m *n *c *o *p *r *s ts *t *u *f *x *q *w *G *D *H *L *C *P *S *U *F *Q *W sr rn >= <= == ~= ap != -> <- ua da mu di +- cu ca sb sp ib ip if pd gr no is pt es mo br dd rh lh bs or ci lt lb rt rb lk rk bv lf rf lc rc bx ob)",
            ' '))
        document += "h25C" + name + '\n';
    const Scratch dir;
    const Printed pdf(dir, document + "x stop\n", {});
    CHECK(pdf.result.status == 0);
    CHECK(pdf.result.err == Has("[without-device]"));
    CHECK_FALSE(has(pdf.result.err, "[no-picture]"));
    CHECK(pdf.fonts() == Has("NimbusSans-Bold"));
    CHECK(pdf.text().starts_with("Hi\n"));
    CHECK(Printed(dir, document + "tword\nx stop\n", {}).result.err ==
          Has("need the widths of the device"));
    CHECK(tool({"proof", dir / "document"}).status == 2);
}

TEST_CASE("a converted device prints by the command that its report gives" * needs_pdf()) {
    const Scratch dir(Files{{"DOCUMENT", ".ft I\nfirst office\n"}});
    std::filesystem::copy(testdata("devsample"), dir / "old");
    write(dir / "old/I.name", "Palatino-Italic\n");
    for (const Words& options : {Words{"--postpro=ditpdf"}, Words{"--force"}}) {
        const auto report =
            tool(Words{"convert", "--to=groff", "old", "site/devnew"} + options, {dir.path()}).out;
        std::smatch command;
        REQUIRE(std::regex_search(report, command, std::regex("to print: (.*)")));
        CHECK(run({"sh", "-c", "PATH='" PROGRAM_DIR "':$PATH; " + command.str(1)}, {dir.path()})
                  .all() == "");
        CHECK(run({"pdftotext", dir / "DOCUMENT.pdf", "-"}).out.starts_with("first office"));
        CHECK(run({"pdffonts", dir / "DOCUMENT.pdf"}).out == Has("P052-Italic"));
    }
    CHECK(tool_output({"convert", "--to=ditroff", "-Tps", dir / "site/devold"}) ==
          Has("-Told DOCUMENT | ditpdf -F"));
    const Printed pdf(dir, "x T old\np1\nx font 1 AR\nf1 s10 H720 V720 Cfi\n49r30s39t\nx stop\n",
                      {"-F", dir / "site"});
    CHECK(pdf.text() == "first\f");
    CHECK(pdf.fonts() == Has("URWGothic-Book"));
}

TEST_CASE("two real papers print whole" * (needs_pdf() & needs_shared())) {
    const Scratch dir;
    for (const auto& [paper, words] :
         Files{{"sam/sam.out", "Sam is an interactive multi-file text editor"},
               {"tbl.out", "A Program to Format Tables"}}) {
        const auto result = tool({"proof", "-C", shared("devices/dwb-post"), "--pdf",
                                  dir / "out.pdf", shared("documents/" + paper)});
        CHECK_MESSAGE(result.status == 0, result.out);
        CHECK(result.err == "");
        CHECK(run({"qpdf", "--check", dir / "out.pdf"}).status == 0);
        CHECK(run({"pdftotext", dir / "out.pdf", "-"}).out == Has(words));
        CHECK(split(run({"pdfimages", "-list", dir / "out.pdf"}).out, '\n').size() ==
              (has(paper, "sam") ? 6 : 2));
    }
}

} // namespace pdf_pages
} // namespace
