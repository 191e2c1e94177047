// The PostScript and PDF pictures that a document includes.
#include "tools/pdf.hpp"

#include <filesystem>

using namespace test;

namespace {
namespace included_pictures {

// Twice as wide as tall: red at the left, and blue at the right.
const std::string flag = "%!PS-Adobe-3.0 EPSF-3.0\n%%BoundingBox: -10 100 30 120\n"
                         "1 0 0 setrgbcolor -10 100 20 20 rectfill 0 0 1 setrgbcolor 10 100 20 20 "
                         "rectfill (noise) print 1 2 3 showpage\n";
const std::string red = "ff0000", blue = "0000ff", white = "ffffff";

// In a box from 100 to 244 points each way.
std::string in_box(const std::string& file, const std::string& flags = "") {
    return "V1000\nx X PI:720:280:4680:7000:" + file + ":2,1440u:" + flags + ":\n";
}

TEST_CASE("dpost's picture is fitted into its frame, as its flags say" * needs_pdf()) {
    const Scratch dir(Files{{"flag.ps", flag}});
    const auto colours = [&](const std::string& flags) {
        const Printed pdf(dir, sample_document(in_box("flag.ps", flags)));
        CHECK_MESSAGE(pdf.result.status == 0, pdf.result.out);
        return Words{pdf.colour_at(140, 110), pdf.colour_at(140, 160), pdf.colour_at(200, 185),
                     pdf.colour_at(200, 235)};
    };
    CHECK(colours("c") == Words{white, red, blue, white});
    CHECK(colours("t") == Words{red, red, white, white});
    CHECK(colours("s") == Words{red, red, blue, blue});
    CHECK(colours("a180") == Words{white, blue, red, white});
    CHECK(colours("ar") == Words{white, white, blue, blue});
}

TEST_CASE("dpost's flags whiten and outline the picture, and not its frame" * needs_pdf()) {
    const Scratch dir(Files{{"flag.ps", flag}});
    const Printed pdf(dir, sample_document(in_box("flag.ps", "s") + in_box("flag.ps", "a180wo")),
                      {"-F", testdata(""), "--svg", dir.path()});
    CHECK(Words{pdf.colour_at(140, 110), pdf.colour_at(140, 160)} == Words{red, blue});
    CHECK(read(dir / "page-001.svg") == Has(R"(d="M244 208l-144 0l0 -72l144 0z")"));
}

TEST_CASE("a picture may come within the document, or be one page of a file" * needs_pdf()) {
    const std::string pages =
        "%%BoundingBox: (atend)\nsave 1 0 0 setrgbcolor clippath fill showpage restore\n"
        "0 0 9 9 rectfill showpage error\n%%BoundingBox: 0 0 9 9\n";
    const Scratch dir;
    const Printed pdf(dir,
                      sample_document("x X InlinePicture a.ps " + std::to_string(pages.size()) +
                                      '\n' + pages + in_box("a.ps(2)")),
                      {"-F", testdata(""), "--svg", dir.path()});
    CHECK(pdf.result.status == 0);
    CHECK(pdf.colour_at(240, 105) == "000000");
    CHECK(read(dir / "page-001.svg") == Has(R"svg(transform="matrix(144 0 0 144 100 100)")svg"));
    CHECK(read(dir / "page-001.svg") == Has("data:image/png;base64,iVBORw0KGgo"));
    CHECK(Printed(dir, sample_document("x X InlinePicture a.ps 99")).result.err ==
          Has("'a.ps' has 7 of its 99 bytes"));
}

TEST_CASE("groff's pictures are drawn where its own drivers put them" * needs_pdf()) {
    const Scratch dir(Files{{"flag.eps", flag}});
    REQUIRE(run({"ps2pdf", "-dEPSCrop", "flag.eps", "flag.pdf"}, {dir.path()}).status == 0);
    for (const auto& [device, line] : Files{{"-Tps", ".PSPIC -L flag.eps 2i"},
                                            {"-Tpdf", "\\X'pdf: pdfpic flag.pdf -L 2i 1i'"}}) {
        const Printed pdf(dir, run({"groff", "-Z", device}, {dir.path(), line + '\n'}).out, {});
        CHECK_MESSAGE(pdf.result.status == 0, pdf.result.out);
        CHECK(Words{pdf.colour_at(76, 20), pdf.colour_at(212, 70), pdf.colour_at(220, 70),
                    pdf.colour_at(100, 90)} == Words{red, blue, white, white});
    }
}

TEST_CASE("a picture reaches no file but those under its folders, and one that fails is a box" *
          needs_pdf()) {
    const Scratch outside(Files{{"flag.ps", flag}});
    const Scratch dir(Files{{"flag.ps", flag},
                            {"bad.ps", "no such word"},
                            {"closes.ps", "currentfile closefile " + std::string(9'000, 'x')},
                            {"reads.ps", '(' + outside / "flag.ps" + ") run"},
                            {"writes.ps", '(' + outside / "new" + ") (w) file"}});
    std::filesystem::create_symlink(outside / "flag.ps", dir / "link.ps");
    std::string body;
    const auto up = "../" + std::filesystem::path(outside.path()).filename().string() + "/flag.ps";
    const Words failing{"bad.ps",  "reads.ps", "writes.ps",        "link.ps",
                        "none.ps", up,         outside / "flag.ps"};
    for (const auto& file : failing + failing + Words{"closes.ps", "flag.ps"})
        body += in_box(file);
    const Printed pdf(dir, sample_document(body));
    CHECK(pdf.result.status == 1);
    CHECK(pdf.result.last_line() == "1 page, 0 glyphs, 7 findings\n");
    CHECK(
        pdf.result.out ==
        Has("the picture 'reads.ps' is drawn as a box: Ghostscript met an error in it (2 times)"));
    CHECK(pdf.result.out == Has("the picture 'link.ps' is drawn as a box: it is not under"));
    CHECK(pdf.text() == Has("none.ps"));
    CHECK(pdf.colour_at(140, 160) == red);
    CHECK(outside.files().size() == 1);
    CHECK(
        Printed(dir, sample_document(in_box("link.ps")), {"-F", testdata(""), "-I", outside.path()})
            .result.status == 0);
    write(dir / "document", sample_document(in_box("flag.ps")));
    CHECK(run({"env", "PATH=/none", ditpdf_path, "-F", testdata(""), dir / "document"}).err ==
          Has("cannot run Ghostscript's 'gs'"));
}

TEST_CASE("a picture that never ends is stopped" * needs_pdf()) {
    const Scratch dir(Files{{"loop.ps", "{} loop"}});
    CHECK(Printed(dir, sample_document(in_box("loop.ps"))).result.out ==
          Has("did not finish it in 10 seconds"));
}

TEST_CASE("Ghostscript has a limit that outlasts a driver that is killed" * needs_pdf()) {
    const Scratch dir(Files{{"flag.ps", flag},
                            {"gs", "#!/bin/sh\nulimit -t >limit\n"},
                            {"document", sample_document(in_box("flag.ps"))}});
    std::filesystem::permissions(dir / "gs", std::filesystem::perms::owner_all);
    CHECK(run({"env", "PATH=" + dir.path(), ditpdf_path, "-F", testdata(""), "document"},
              {dir.path()})
              .status == 1);
    CHECK(read(dir / "limit") == "20\n");
}

} // namespace included_pictures
} // namespace
