// One set of added files prints through both drivers of each release of groff.
#include "face/type1/type1.hpp"
#include "text.hpp"
#include "tools/printing.hpp"

using namespace test;

namespace {

struct FontSample {
    Words options;
    std::string file;
    Words view; ///< hb-view's options, and a twin of a file that HarfBuzz does not read.
    std::string text, word;
};

void check_each_kind_of_font(const Groff& groff) {
    const std::string scripts = "Voilà AVATAR, Łódź — “Zürich”\nΚαλημέρα κόσμε\nЁжик и йод №1";
    const std::vector<FontSample> samples{
        {{}, dejavu + ".ttf", {}, scripts, "AVATAR:office/Ёжик"},
        {{}, urw_opentype + "P052-Italic.otf", {}, scripts, "AVATAR:office/Ёжик"},
        {{"--face", "Inter-Italic", "--characters", "20-17F"},
         inter,
         {"--variations=slnt=-10"},
         "Voilà, Łódź",
         "AVATAR.Quizłó"},
        {{},
         urw_type1 + "NimbusRoman-Italic.t1",
         {urw_opentype + "NimbusRoman-Italic.otf"},
         scripts,
         "Hamburg/Ёжик"},
        {{},
         tex_fonts + "type1/public/lm/lmr10.pfb",
         {tex_fonts + "opentype/public/lm/lmroman10-regular.otf"},
         "Voilà, Łódź",
         "AVATAR:office"},
        {{"--characters", "20-7E,3000-30FF,65E5-672C,8A00-8AFF"},
         ipa_gothic,
         {},
         "日本語のテキストがでる。",
         "日本語がでる"}};
    for (const auto& [options, file, view, text, word] : samples) {
        INFO(file);
        const Scratch dir;
        added(dir, options + Words{file});
        for (const auto* device : {"ps", "pdf"}) {
            check_prints(dir, "Q", {groff, device}, text);
            check_looks(dir, "Q", {groff, device}, word,
                        view.empty() || view[0][0] == '-' ? view + Words{file} : view);
            const auto checked = run(groff({ditfont_path, "check", dir / "site/dev" + device}));
            CHECK_MESSAGE(checked.last_line() == "0 errors, 0 warnings\n", checked.err);
        }
    }
}

void check_odd_type1_fonts(const Groff& groff) {
    const Scratch dir;
    write(dir / "later.t1",
          replaced(read(urw_type1 + "P052-Roman.t1"), "AdobeFont-1.0", "AdobeFont-1.1"));
    // Its cipher ends with the word `closefile`, and no blank after that.
    const auto parts = ditfont::face::type1::split_type1(read(urw_type1 + "P052-Bold.t1"), "");
    write(dir / "abrupt.t1", parts.before + '\n' + parts.cipher.substr(0, parts.cipher.size() - 1) +
                                 '\n' + std::string(512, '0') + "\ncleartomark\n");
    for (const auto& file :
         {dir / "later.t1", dir / "abrupt.t1", tex_fonts + "type1/public/lm/lmmi10.pfb"}) {
        added(dir, {file});
        for (const auto* device : {"ps", "pdf"})
            check_prints(dir, "Q", {groff, device}, "Some words");
    }
    // The last has no space, whose code an older gropdf would lend to one of these letters.
    const std::string greek = "ΓΘΛΞΠΣΥΦΨαβγδζηθικλνξπρστυχψωεϑς∂ı℘♭♮♯ℓ";
    CHECK(text_in(print_pdf(dir, {groff, "pdf"}, ".ft Q\n" + greek + "\n.br\nin two\n"))
              .ends_with("intwo"));
}

void check_preprocessors(const Groff& groff) {
    const Scratch dir;
    REQUIRE(add(dir, {"--family", "D", "--characters", "20-7E,370-3FF,2010-22FF", dejavu + ".ttf",
                      dejavu + "-Italic.ttf", dejavu + "-Bold.ttf", dejavu + "-BoldItalic.ttf"})
                .status == 0);
    const std::string document = ".fam D\n.TS\nbox;\nlb li.\none\ttwo\n.TE\n"
                                 ".PS\nbox \"three\"\n.PE\n.EQ\nsqrt {a over c}\n.EN\n";
    for (const auto* device : {"ps", "pdf"}) {
        // Their own macros draw warnings of other kinds.
        const Words options{"-t", "-p", "-e", "-Ww", "-wchar", "-wfont"};
        CHECK(text_in(print_pdf(dir, {groff, device, options}, document)) == Has("onetwothree"));
    }
    // The bar fits only the root of its own font.
    const auto set = quietly(groff({"groff", "-Z", "-e", "-Tps", "-F", dir / "site"}),
                             ".fam D\n.EQ\nsqrt a\n.EN\n");
    const auto listed = tool({"proof", "-F", dir / "site", "--glyphs"}, {".", set}).out;
    for (const auto& line : split(listed, '\n'))
        CHECK_MESSAGE(split(line, '\t').at(3) == (line.ends_with("\ta") ? "DI" : "S"), line);
    CHECK(listed == Has("\tsqrt"));
}

void check_greek_widths(const Groff& groff) {
    const Scratch dir;
    added(dir, {"--characters", "20-7E,370-3FF", libertine + "R.otf"});
    const std::string word = "ΑΥΤΑΚαλημέρα";
    const auto width = groff_width(dir, "Q", word, groff);
    CHECK(width == shaped_width({libertine + "R.otf"}, word));
    // An older release's file has only such names as *a, which 1.24 no longer finds for a letter.
    write(dir / "site/devps/O", "name O\ninternalname O\nspacewidth 9\ncharset\n*a 777 0 97\n");
    for (const auto& [font, text] : Files{{"Q", word}, {"O", "α"}})
        CHECK(run(groff({ditfont_path, "width", "-Tps", "-F", dir / "site", "-s1", "--kern", "-f",
                         font, text}))
                  .out == std::to_string(groff_width(dir, font, text, groff)) + '\n');
}

void check_variants(const Groff& groff) {
    const Scratch dir;
    const auto file = libertine + "R.otf";
    const std::map<std::string, Words> fonts{{"LSC", {"--features=smcp,onum", file}},
                                             {"L", {file}},
                                             {"IM", {"--variations=wght=550", inter}},
                                             {"IB", {"--variations=wght=900", inter}}};
    for (const auto& [name, font] : fonts)
        REQUIRE(add(dir, ascii + Words{"--name", name} + font).status == 0);
    for (const auto* device : {"ps", "pdf"}) {
        for (const auto& [name, font] : fonts)
            check_looks(dir, name, {groff, device}, "Avatar1975", font);
        const auto pdf = print_pdf(dir, {groff, device}, "\\f[LSC]fine 19 \\f[L]day\n");
        CHECK(text_in(pdf) == "fine19day");
        CHECK(quietly({"pdffonts", pdf}) == Has("LinLibertineO-smcp-onum "));
        CHECK(quietly({"pdffonts", pdf}) == Has("LinLibertineO "));
    }
}

// It has more characters than an older gropdf has codes for.
void check_page_of_japanese(const Groff& groff) {
    const auto page = read(testdata("japanese.txt"));
    const Scratch dir(Files{{"page", page}});
    const auto result = add(dir, {"--name", "Q", "--characters-from", dir / "page", ipa_gothic});
    CHECK(result.out == Has(" -mja "));
    for (const auto* device : {"ps", "pdf"}) {
        const Printing how{groff, device, {"-M", dir / "site", "-m", "Q-pdf"}};
        check_prints(dir, "Q", how, page);
        CHECK(read(dir / "page.pdf").size() < 200'000);
        CHECK(text_in(print_pdf(dir, how, ".special Q\n.nf\n" + page)) == without_blanks(page));
    }
    CHECK(tool({"check", dir / "site/devpdf"}).last_line() == "0 errors, 0 warnings\n");
    CHECK(tool({"remove", "-Tps", "-o", dir / "site", "Q"}).status == 0);
    CHECK(std::filesystem::is_empty(dir / "site"));
}

// groff could build the last few from other glyphs, and would sooner than search a later piece.
void check_pieces_beat_fallbacks(const Groff& groff) {
    std::string page;
    for (char32_t code = 0; code < 96; ++code)
        page += ditfont::encode_utf8(0x400 + code) + ditfont::encode_utf8(0x250 + code) + '\n';
    page += "Ž…≠Ⅳ™\n";
    const Scratch dir(Files{{"page", page}});
    added(dir, {"--characters-from", dir / "page", dejavu + ".ttf"});
    check_prints(dir, "Q", {groff, "pdf", {"-M", dir / "site", "-m", "Q-pdf"}}, page);
}

// Whether there are too many is the driver's to say.
void check_overflow_is_foreseen(const Groff& groff) {
    const Scratch dir;
    added(dir, {"--characters", "20-7E,100-1BF", dejavu + ".ttf"});
    for (const char32_t count : {152, 153, 154, 155, 176}) {
        std::string document = ".ft Q\n";
        for (char32_t code = 0x100; code < 0x100 + count; ++code)
            document += ditfont::encode_utf8(code) + '\n';
        const Words command{"groff", "-Kutf8", "-Tpdf", "-F", dir / "site"};
        const bool overflows = has(run(groff(command), {".", document}).err, "many glyphs");
        const auto proof = run(groff({ditfont_path, "proof", "-F", dir / "site"}),
                               {".", run(groff(command + Words{"-Z"}), {".", document}).out});
        CHECK_MESSAGE(has(proof.out, "has no codes left for font Q") == overflows, count);
        CHECK(proof.status == (overflows ? 1 : 0));
    }
}

void check_wide_character(const Groff& groff) {
    const std::string text = "\\[u304C]";
    CHECK(run(groff({ditfont_path, "width", "-Tutf8", "-fR", text})).out ==
          run(groff({"groff", "-z", "-Tutf8"}), {".", ".nr w \\w'" + text + "'\n.tm \\nw\n"}).err);
}

void check_release(const Groff& groff) {
    check_each_kind_of_font(groff);
    check_odd_type1_fonts(groff);
    check_preprocessors(groff);
    check_greek_widths(groff);
    check_variants(groff);
    check_page_of_japanese(groff);
    check_pieces_beat_fallbacks(groff);
    check_overflow_is_foreseen(groff);
    check_wide_character(groff);
}

} // namespace

TEST_CASE("added fonts print with the groff on PATH" * needs_fonts()) {
    check_release(own_groff);
}

TEST_CASE("added fonts print with groff 1.23" * (needs_fonts() & groff_123().need())) {
    check_release(groff_123());
}

TEST_CASE("added fonts print with groff 1.24" * (needs_fonts() & groff_124().need())) {
    check_release(groff_124());
}

TEST_CASE("added fonts print with groff 1.25" * (needs_fonts() & groff_125().need())) {
    check_release(groff_125());
}
