// Each character of an added font is the one that HarfBuzz sets in a word.
#include "text.hpp"
#include "tools/printing.hpp"

using namespace test;

namespace {
namespace in_words {

// Width, height, depth, and the ink beyond each side.
std::vector<int> metrics_of(const FontLines& font, const std::string& name) {
    std::vector<int> metrics;
    for (const auto& number : split(font.glyphs.at(name).at(0), ','))
        metrics.push_back(std::stoi(number));
    metrics.resize(5);
    return metrics;
}

TEST_CASE("a script's letters, signs and digits have their widths in a word" * needs_fonts()) {
    struct Script {
        std::string font, letter;
        std::u32string characters;
    };
    for (const auto& [font, letter, characters] :
         {Script{"SansDevanagari", "क", U"ाीुूेैोंः१२1.,?।"}, Script{"SansTamil", "ம", U"ா்௧1?"},
          Script{"SansMyanmar", "က", U"ာိုး၁"}, Script{"SerifTibetan", "ཀ", U"ིེོ༡"},
          Script{"SansThai", "ก", U"ัิุา๑"}}) {
        const auto file = noto + font + "-Regular.ttf";
        const Scratch dir;
        added(dir, {"--pairs=none", file});
        Words words;
        for (const auto code : characters)
            words.push_back(letter + ditfont::encode_utf8(code) + letter);
        const auto theirs = shaped({"--features=-kern,-dist", file}, words);
        const auto ours = groff_widths_in(dir, "Q", words);
        REQUIRE(ours.size() == words.size());
        for (std::size_t i = 0; i < words.size(); ++i)
            CHECK_MESSAGE(std::abs(ours[i] - theirs[i].width) < 2, words[i]);
    }
}

TEST_CASE("a mark stands on its letter, with no dotted circle" * needs_fonts()) {
    for (const auto& [file, word] :
         Files{{noto + "SansDevanagari-Regular.ttf", "काम"}, {fira_code, "ox\u0302q"}}) {
        const Scratch dir;
        const auto font = added(dir, {file});
        check_looks(dir, "Q", {}, word, {file});
        CHECK(metrics_of(font, file == fira_code ? "u0302" : "u0941")[0] == 0);
    }
    // Each letter takes another form above this one, which must still lie under it.
    const auto subjoined =
        metrics_of(imported({"-Tps", noto + "SerifTibetan-Regular.ttf"}), "u0F95");
    CHECK(subjoined[4] > 400);
}

TEST_CASE("an invisible character has no ink and no width" * needs_fonts()) {
    const auto font = imported({"-Tps", "--characters=200B-200F", noto + "Serif-Regular.ttf"});
    for (const auto* name : {"u200C", "u200D", "u200E"})
        CHECK(metrics_of(font, name) == std::vector{0, 0, 0, 0, 0});
}

TEST_CASE("digits and quotes are kerned as in the font's own script" * needs_fonts()) {
    CHECK(imported({"-Tps", "--characters=ascii", libertine + "RZI.otf"}).pairs.at("1 2") == -44);
    CHECK(imported({"-Tps", "--characters=ascii,punctuation", computer_modern + "rm.ttf"})
              .pairs.at("lq lq") == 111);
}

TEST_CASE("add names the scripts whose words troff cannot set" * needs_fonts()) {
    const Scratch dir;
    const auto notes = [&](const std::string& font) {
        return add(dir, {"--force", "--name=Q", "--pairs=none", noto + font + "-Regular.ttf"}).err;
    };
    for (const std::string script : {"Devanagari", "Arabic", "Hebrew", "Tamil"})
        CHECK(notes("Sans" + script) == Has("words in " + script + " will be misprinted"));
    for (const std::string script : {"Armenian", "Georgian"})
        CHECK(notes("Sans" + script) == "");
}

TEST_CASE("--language gives the letters that hb-shape does" * needs_fonts()) {
    const Scratch dir;
    const auto italic = noto + "Serif-Italic.ttf";
    added(dir, {"--characters=cyrillic", "--language=sr", italic});
    check_looks(dir, "Q", {}, "бгдпт", {"--language=sr", italic});
    CHECK(groff_width(dir, "Q", "гд") != shaped_width({italic}, "гд"));
    check_prints(dir, "Q", {own_groff, "pdf"}, "бгдпт");

    const Words capitals{"--features=smcp", "--language=tr", libertine + "R.otf"};
    const auto dotted = metrics_of(added(dir, ascii + capitals), "i")[1];
    check_looks(dir, "Q", {}, "istanbul", capitals);
    CHECK(dotted > metrics_of(added(dir, ascii + Words{capitals[0], capitals[2]}), "i")[1]);

    CHECK(tool({"import", "-Tps", "--language=xx", "--characters=ascii", italic}).err ==
          Has("[unused-language]"));
}

TEST_CASE("a fixed-pitch font has ligatures only on request" * needs_fonts()) {
    const auto file = urw_opentype + "NimbusMonoPS-Regular.otf";
    CHECK_FALSE(imported({"-Tps", file}).header.contains("ligatures"));
    CHECK(imported({"-Tps", "--features=liga", file}).header.at("ligatures") == Has("fi"));
}

// FreeType knows such a font by its family's name, and then runs its hints.
TEST_CASE("a font whose glyphs are built by their hints has its outlines" * needs_fonts()) {
    const auto in_utf16 = [](const std::string& text) {
        std::string wide;
        for (const char c : text)
            wide += {'\0', c};
        return wide;
    };
    const auto bytes =
        with_each(read(dejavu + ".ttf"), in_utf16("DejaVu Serif"), in_utf16("MingLiU Seri"));
    const Scratch dir(Files{{"tricky.ttf", bytes}});
    added(dir, ascii + Words{dir / "tricky.ttf"});
    check_looks(dir, "Q", {}, "Hamburg", {dejavu + ".ttf"});
}

} // namespace in_words
} // namespace
