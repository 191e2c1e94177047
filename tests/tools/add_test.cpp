// `ditfont add`, judged by groff's drivers, Ghostscript and poppler.
#include "tools/fonts.hpp"

using namespace test;
namespace fs = std::filesystem;

namespace {

const Words ascii{"--characters", "20-7E"};

Result add(const Scratch& site, const Words& arguments) {
    return tool(Words{"add", "-T", "ps", "-o", site / "site"} + arguments);
}

Files all_files(const Scratch& dir) {
    Files files;
    for (const auto& entry : fs::recursive_directory_iterator(dir.path()))
        files[entry.path()] = entry.is_directory() ? "" : read(entry.path());
    return files;
}

std::string quietly(const Words& command, const std::string& input = "") {
    const auto result = run(command, {".", input});
    CHECK_MESSAGE(result.status == 0, command[0]);
    // Of a large font Ghostscript says that it embeds a subset, which is no fault.
    for (const auto& line : split(result.err, '\n'))
        CHECK_MESSAGE(line.ends_with("embedding a subset."), command[0], ": ", line);
    return result.out;
}

// The font is embedded and is the only one, no tool complains, and the text comes back.
void check_prints(const Scratch& site, const std::string& font, const std::string& device,
                  const std::string& text) {
    INFO(font, " on ", device);
    const auto name = FontLines(read(site / ("site/devps/" + font))).header["internalname"];
    const auto page = quietly({"groff", "-ww", "-Kutf8", "-F", site / "site", "-T" + device},
                              ".nf\n.lg 0\n.ft " + font + '\n' + text + '\n');
    const auto pdf = site / "page.pdf";
    if (device == "ps") {
        CHECK(has(page, "%%BeginResource: font " + name + '\n'));
        CHECK(quietly({"gs", "-q", "-dSAFER", "-sDEVICE=pdfwrite", "-o", pdf, "-"}, page) == "");
    } else {
        write(pdf, page);
    }
    auto fonts = split(quietly({"pdffonts", pdf}), '\n');
    // gropdf lists the font that groff starts in, though nothing is set in it.
    std::erase_if(fonts, [&](const auto& line) {
        return device == "pdf" && line.starts_with("Times-Roman ");
    });
    REQUIRE(fonts.size() > 2);
    for (const auto& line : Words(fonts.begin() + 2, fonts.end())) {
        CHECK(line == Has(name + ' '));
        CHECK(line.substr(fonts[0].find("emb"), 3) == "yes");
    }
    const auto without_blanks = [](std::string words) {
        std::erase_if(words, [](char c) { return c == ' ' || c == '\n' || c == '\f'; });
        return words;
    };
    CHECK(without_blanks(quietly({"pdftotext", "-raw", pdf, "-"})) == without_blanks(text));
    const auto pixels = quietly({"pdftoppm", "-mono", "-r", "50", pdf});
    CHECK(pixels.find_first_not_of('\0', 20) != std::string::npos);
}

std::size_t table_offset(const std::string& font, const std::string& tag) {
    std::size_t offset = 0;
    for (const char byte : font.substr(font.find(tag) + 8, 4))
        offset = offset << 8 | static_cast<unsigned char>(byte);
    return offset;
}

} // namespace

TEST_CASE("TrueType, CFF and Type 1 fonts print in three scripts, through both drivers" *
          needs_fonts()) {
    const Scratch site;
    for (const auto& [font, file] : Files{{"TT", dejavu + ".ttf"},
                                          {"CFF", urw_opentype + "P052-Italic.otf"},
                                          {"T1", urw_type1 + "NimbusSans-Regular.t1"}}) {
        const auto result = add(site, {"--name", font, file});
        REQUIRE_MESSAGE(result.status == 0, result.err);
        CHECK(result.out ==
              Has("    .ft " + font + "\n    groff -k -F " + site / "site" + " -Tps"));
        for (const auto* device : {"ps", "pdf"})
            check_prints(site, font, device,
                         "Voilà AVATAR, Łódź — “Zürich”\nΚαλημέρα κόσμε\nЁжик и йод №1");
    }
    CHECK(tool({"check", site / "site/devps"}).status == 0);
    CHECK(tool({"check", site / "site/devpdf"}).status == 0);
    CHECK(read(site / "site/devps/download") == Has("symbolsl.pfa"));
}

TEST_CASE("Japanese prints through grops" * needs_fonts()) {
    const Scratch site;
    REQUIRE(add(site,
                {"--name", "JP", "--characters", "20-7E,3000-30FF,65E5-672C,8A00-8AFF", ipa_gothic})
                .status == 0);
    check_prints(site, "JP", "ps", "日本語のテキストがでる。");
}

TEST_CASE("add can be run twice, keeps other fonts, and replaces one only with --force" *
          needs_fonts()) {
    const Scratch site(Files{{"site/devps/download", "# mine\nOther other.pfa"}});
    const auto serif = ascii + Words{"--name", "X", dejavu + ".ttf"};
    const auto bold = ascii + Words{"--name", "X", dejavu + "-Bold.ttf"};
    REQUIRE(add(site, serif).status == 0);
    CHECK(read(site / "site/devps/download") ==
          "# mine\nOther other.pfa\nDejaVuSerif\tDejaVuSerif.pfa\n");
    const auto first = all_files(site);
    CHECK(add(site, serif).status == 0);
    CHECK(add(site, bold).err == Has("--force"));
    CHECK(add(site, ascii + Words{"--name", "TR", dejavu + ".ttf"}).err == Has("--force"));
    for (const auto* name : {"CW", "KR", "a-b", "../X", "R", "DESC", "7", "", "X.enc"})
        CHECK(add(site, {"--name", name, dejavu + ".ttf"}).err == Has("cannot be called"));
    CHECK(all_files(site) == first);

    // Other glyphs of the same face must not take the place of X's outlines.
    REQUIRE(add(site, {"--characters", "410-44F", "--name", "Y", dejavu + ".ttf"}).status == 0);
    check_prints(site, "X", "ps", "Latin");
    check_prints(site, "Y", "pdf", "Жук");
    CHECK(add(site, bold + Words{"--force"}).status == 0);
    CHECK(read(site / "site/devpdf/X") == Has("DejaVuSerif-Bold"));
}

TEST_CASE("add changes all its files or none" * needs_fonts()) {
    const Scratch site(Files{{"site/devpdf", "a file in the way"}});
    const auto before = all_files(site);
    CHECK(add(site, ascii + Words{"--name", "X", dejavu + ".ttf"}).status == 2);
    CHECK(all_files(site) == before);
}

TEST_CASE("runs side by side lose no entry" * needs_fonts()) {
    const Scratch site;
    std::string script;
    for (const auto* style : {"Roman", "Bold", "Italic", "BoldItalic"})
        script += PROGRAM_DIR "/ditfont add -T ps -o site --characters 41 --name P" +
                  std::string(style) + ' ' + urw_opentype + "P052-" + style + ".otf &\n";
    run({"sh", "-c", script + "wait"}, {site.path()});
    CHECK(split(read(site / "site/devpdf/download"), '\n').size() == 4);
}

TEST_CASE("a family is made by style, from files or from instances" * needs_fonts()) {
    const Scratch site;
    const auto result = add(site, ascii + Words{"--family", "D", dejavu + "-Bold.ttf",
                                                dejavu + ".ttf", urw_type1 + "P052-BoldItalic.t1",
                                                urw_opentype + "P052-Italic.otf"});
    for (const auto* line : {"DR is DejaVuSerif:", "DB is DejaVuSerif-Bold:", "DI is P052-Italic:",
                             "DBI is P052-BoldItalic:", ".fam D"})
        CHECK(result.out == Has(line));
    REQUIRE(add(site, ascii + Words{"--family", "V", inter}).status == 0);
    CHECK(FontLines(read(site / "site/devps/VBI")).header["slant"] == "10");
    CHECK(read(site / "site/devps/VB") != read(site / "site/devps/VR"));
    check_prints(site, "VBI", "pdf", "Variable");
    CHECK(add(site, {"--family", "E", dejavu + ".ttf", urw_opentype + "P052-Roman.otf"}).err ==
          Has("both in the style of ER"));
}

TEST_CASE("a collection's member is chosen by name or number" * needs_fonts()) {
    // Two members that share one font's tables: a new header, and the table directory moved past
    // the end.
    auto font = read(dejavu + ".ttf");
    font.resize((font.size() + 3) / 4 * 4);
    std::string place;
    for (int shift = 24; shift >= 0; shift -= 8)
        place += static_cast<char>(font.size() >> shift);
    font += font.substr(0, 12 + 16 * font[5]);
    font.replace(0, 20, std::string("ttcf\0\1\0\0\0\0\0\2", 12) + place + place);
    const Scratch dir(Files{{"font", font}});
    const auto command = Words{"import", "-T", "ps", dir / "font"} + ascii;
    CHECK(tool(command).err == Has("1 DejaVuSerif, 2 DejaVuSerif"));
    CHECK(tool(command + Words{"--face", "2"}).out == Has("\nA V -50\n"));
    CHECK(tool(command + Words{"--face", "3"}).err == Has("it has no face '3'"));
}

TEST_CASE("embedding bits are honoured, and damaged fonts refused" * needs_fonts()) {
    const Scratch site;
    const auto try_bytes = [&](const std::string& bytes, const Words& options = {}) {
        write(site / "font", bytes);
        return add(site, ascii + options + Words{"--name", "X", "--force", site / "font"});
    };
    auto font = read(dejavu + ".ttf");
    const auto type1 = read(tex_fonts + "type1/public/lm/lmr10.pfb");
    CHECK(try_bytes(font.substr(0, font.size() - 5000)).err == Has("cut short"));
    CHECK(try_bytes(font.substr(0, 100)).err == Has("damaged"));
    CHECK(try_bytes(type1.substr(0, 50'000)).err == Has("at offset 50000: cut short"));
    CHECK(try_bytes("%!PS\nshowpage\n").err == Has("no Type 1 font"));
    CHECK(try_bytes(read(testdata("faces/T.afm"))).err == Has("no outlines"));
    for (const auto& bits :
         {std::string("\0\2", 2), std::string("\2\0", 2), std::string("\1\0", 2)})
        CHECK(try_bytes(font.replace(table_offset(font, "OS/2") + 8, 2, bits)).err ==
              Has("--may-embed"));
    CHECK_FALSE(fs::exists(site / "site"));
    CHECK(try_bytes(font, {"--may-embed"}).status == 0);
}

TEST_CASE("a name from inside a font decides no path, and is no code" * needs_fonts()) {
    const Scratch site;
    auto font = run({"pfbtops", tex_fonts + "type1/public/lm/lmr10.pfb"}).out;
    write(site / "font",
          replaced(font, "/FontName /LMRoman10-Regular", "/FontName (../../x\\n) (y)"));
    const auto result = add(site, ascii + Words{"--name", "X", site / "font"});
    REQUIRE_MESSAGE(result.status == 0, result.err);
    CHECK(result.err == Has("[renamed-face]"));
    for (const auto& [path, bytes] : all_files(site))
        CHECK((path == site / "font" || path.starts_with(site / "site")));
    check_prints(site, "X", "ps", "Safe");
}

TEST_CASE("a classic device gets a source, a table that fits its DESC.out, and a host font" *
          needs_fonts()) {
    const Scratch dir;
    fs::copy(testdata("devsample"), dir / "devx");
    // With so few special names, position 0 cannot hold ASCII. `.fp` cannot name position 10.
    const auto desc = replaced(read(dir / "devx/DESC"), "4 R I B S", "10 R I B S S S S S S R");
    write(dir / "devx/DESC", desc.substr(0, desc.find("sq ru")));
    compile(dir / "devx", {"--all", "--dialect=solaris", "--byte-order=big"});
    const Words command{"add",        "-C",     dir / "devx", "--host",
                        dir / "host", "--name", "DV",         dejavu + ".ttf"};
    const auto result = tool(command);
    REQUIRE_MESSAGE(result.status == 0, result.err);
    CHECK(result.out ==
          Has("| dpost -F " + fs::canonical(dir.path()).string() + " -H " + dir / "host"));
    CHECK(FontLines(read(dir / "devx/DV")).header["internalname"] == "255");
    CHECK(tool({"verify", dir / "devx"}).status == 0);
    CHECK(result.out == Has("    .fp 3 DV\n    .ft DV\n"));
    CHECK(!has(tool({"check", dir / "devx"}).err, "too-big-to-mount"));
    const auto before = all_files(dir);
    CHECK(tool(command).status == 0);
    CHECK(all_files(dir) == before);

    // As dpost sets text: the host font, and then the font by its troff name.
    const auto dash = std::stoi(FontLines(read(dir / "devx/DV")).glyphs.at("em").at(2));
    const auto page = read(dir / "host/DV") + "DV findfont 20 scalefont setfont 72 72 moveto (Hi" +
                      static_cast<char>(dash) + ") show showpage\n";
    CHECK(quietly({"gs", "-q", "-dSAFER", "-sDEVICE=pdfwrite", "-o", dir / "page.pdf", "-"},
                  page) == "");
    CHECK(quietly({"pdftotext", dir / "page.pdf", "-"}).starts_with("Hi—"));
    CHECK(tool({"add", "-C", dir / "devx", "--host", dir / "host", "--name", "if", dejavu + ".ttf"})
              .err == Has("cannot be called"));
}
