// What `ditfont add` writes, and what it leaves alone.
#include "names/characters.hpp"
#include "tools/printing.hpp"

using namespace test;
namespace fs = std::filesystem;

TEST_CASE("add says how to use the font, and keeps groff's own in download" * needs_fonts()) {
    const Scratch site;
    CHECK(add(site, ascii + Words{"--name", "TT", dejavu + ".ttf"}).out ==
          Has("    .ft TT\n    groff -Kutf8 -F " + site / "site" + " -Tps"));
    CHECK(read(site / "site/devps/download") == Has("symbolsl.pfa"));
}

TEST_CASE("add can be run twice, keeps other fonts, and replaces one only with --force" *
          needs_fonts()) {
    const Scratch site(Files{{"site/devps/download", "# mine\nOther other.pfa"}});
    const auto serif = ascii + Words{"--name", "X", dejavu + ".ttf"};
    const auto bold = ascii + Words{"--name", "X", dejavu + "-Bold.ttf"};
    REQUIRE(add(site, serif).status == 0);
    CHECK(read(site / "site/devps/download") ==
          "# mine\nDejaVuSerif\tDejaVuSerif.pfa\nOther other.pfa");
    const auto first = all_files(site);
    CHECK(add(site, serif).status == 0);
    CHECK(add(site, bold).err == Has("--force"));
    CHECK(add(site, ascii + Words{"--name", "TR", dejavu + ".ttf"}).err == Has("--force"));
    for (const auto* name : {"CW", "KR", "a-b", "../X", "R", "DESC", "7", "", "X.enc"})
        CHECK(add(site, {"--name", name, dejavu + ".ttf"}).err == Has("cannot be called"));
    CHECK(all_files(site) == first);

    // Other glyphs of the same face must not take the place of X's outlines.
    REQUIRE(add(site, {"--characters", "410-44F", "--name", "Y", dejavu + ".ttf"}).status == 0);
    check_prints(site, "X", {.device = "ps"}, "Latin");
    check_prints(site, "Y", {.device = "pdf"}, "Жук");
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

    // A makefile may hold the directory's own lock meanwhile.
    fs::remove_all(site / "site");
    fs::create_directory(site / "site");
    const auto locked = run({"flock", "site", "sh", "-c", script + "wait"}, {site.path()});
    CHECK(split(read(site / "site/devpdf/download"), '\n').size() == 4);
    CHECK(locked.err == Has("[no-turn]"));
    CHECK_FALSE(fs::exists(site / "site/.ditfont.lock"));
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
    check_prints(site, "VBI", {.device = "pdf"}, "Variable");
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
    const auto with_bits = [&](char version, const std::string& bits) {
        const auto table = table_offset(font, "OS/2");
        font[table + 1] = version;
        return font.replace(table + 8, 2, bits);
    };
    const std::string restricted("\0\2", 2), only_bitmaps("\2\0", 2), no_subsets("\1\0", 2);
    CHECK(try_bytes(with_bits(1, restricted)).err == Has("--may-embed"));
    CHECK_FALSE(fs::exists(site / "site"));
    CHECK(try_bytes(font, {"--may-embed"}).status == 0);
    // Version 1 of the table gave the higher bits no meaning.
    CHECK(try_bytes(with_bits(1, only_bitmaps)).err == "");

    font = read(libertine + "R.otf");
    CHECK(try_bytes(with_bits(2, only_bitmaps)).status == 2);
    CHECK(try_bytes(with_bits(2, no_subsets)).err == Has("forbid putting a part of it"));
    const auto warned = add(site, {"--name=X", "--force", "--pairs=none", site / "font"});
    CHECK(warned.status == 0);
    CHECK(warned.err == Has("[no-subsets]"));
}

TEST_CASE("a copyright notice stays readable" * needs_fonts()) {
    const Scratch dir;
    const auto name = added(dir, ascii + Words{dejavu + ".ttf"}).header["internalname"];
    CHECK(read(dir / ("site/devps/" + name + ".pfa")) == Has("Reserved. DejaVu changes"));
    CHECK(ditfont::names::ascii_spelling("© Müller") == "(c) Muller");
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
    check_prints(site, "X", {.device = "ps"}, "Safe");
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

TEST_CASE("a classic family comes with the lines that mount it" * needs_fonts()) {
    const Scratch dir;
    fs::copy(testdata("devsample"), dir / "devx");
    compile(dir / "devx");
    const auto before = tables_in(dir / "devx");
    const auto result = tool({"add", "-C", dir / "devx", "--host", dir / "host", "--family", "D",
                              dejavu + "-Bold.ttf", dejavu + ".ttf", dejavu + "-Italic.ttf"});
    CHECK(result.out == Has("    .fp 1 DR\n    .fp 2 DI\n    .fp 3 DB\n    .ft DR\n"));
    for (const auto& [name, bytes] : before)
        CHECK_MESSAGE(read(dir / "devx/" + name) == bytes, name);
}

TEST_CASE("adding a mounted font compiles no other font's edit" * needs_fonts()) {
    const Scratch dir;
    fs::copy(testdata("devsample"), dir / "devx");
    compile(dir / "devx");
    const Words command{"add",        "--force", "-C", dir / "devx",   "--host",
                        dir / "host", "--name",  "B",  dejavu + ".ttf"};
    const auto source = read(dir / "devx/R");
    write(dir / "devx/R", replaced(source, "spacewidth", "spacewidth 31 #"));
    const auto before = all_files(dir);
    CHECK(tool(command).err == Has("run 'makedev --all' first"));
    CHECK(all_files(dir) == before);
    write(dir / "devx/R", source);
    CHECK(tool(command).status == 0);
    CHECK(read(dir / "devx/R.out") == before.at(dir / "devx/R.out"));
    CHECK(read(dir / "devx/DESC.out") != before.at(dir / "devx/DESC.out"));
}
