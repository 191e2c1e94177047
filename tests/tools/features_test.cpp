// --features, --variations and composed letters, with hb-shape as the judge.
#include "tools/printing.hpp"

using namespace test;

namespace {

// Each advance and each pair of `letters` is within rounding of hb-shape's. `font` ends in a file.
void check_against_hb_shape(const Words& font, const Words& letters) {
    INFO(font[0]);
    const Scratch dir;
    added(dir, font + Words{"--characters", "20-17F,1E00-1EFF"});
    Words texts = letters;
    for (const auto& left : letters)
        for (const auto& right : letters)
            texts.push_back(left + right);
    const auto theirs = shaped(font, texts);
    const auto ours = groff_widths_in(dir, "Q", texts);
    REQUIRE(ours.size() == texts.size());
    std::map<std::string, Words> glyphs;
    std::size_t compared = 0;
    for (std::size_t i = 0; i < texts.size(); ++i) {
        glyphs[texts[i]] = theirs.at(i).glyphs;
        const auto pair = i - letters.size();
        // troff has no ligature such as tt, and no letter that changes with its neighbour.
        if (i >= letters.size() && theirs[i].glyphs != glyphs[letters[pair / letters.size()]] +
                                                           glyphs[letters[pair % letters.size()]])
            continue;
        CHECK_MESSAGE(std::abs(ours[i] - theirs[i].width) <= 1.5, texts[i]);
        ++compared;
    }
    CHECK(compared > texts.size() * 9 / 10);
}

} // namespace

TEST_CASE("features and variations give hb-shape's advances and pairs" * needs_fonts()) {
    const auto letters = split("A V T a v t f i l y é 1 7 . ,", ' ');
    const auto file = libertine + "R.otf";
    for (const auto* features : {"smcp,onum", "-liga", "-kern", "cpsp", "c2sc,pnum", "salt=1"})
        check_against_hb_shape({std::string("--features=") + features, file}, letters);
    check_against_hb_shape({"--features=-kern", liberation_serif}, letters);
    check_against_hb_shape({"--variations=wght=650", inter}, letters);
    check_against_hb_shape({"--variations=wght=250,slnt=-4", "--features=tnum,ss01", inter},
                           letters);
}

TEST_CASE("words in a variant have the widths that their designer meant" * needs_fonts()) {
    const Scratch dir;
    added(dir, ascii + Words{"--features=smcp", libertine + "R.otf"});
    CHECK(groff_width(dir, "Q", "Avatar") == 3205);
    added(dir, ascii + Words{"--features=-liga", libertine + "R.otf"});
    CHECK(groff_width(dir, "Q", "ffi") == 891);
    added(dir, ascii + Words{"--variations=wght=650", inter});
    CHECK(std::abs(groff_width(dir, "Q", "AVATAR") - 3906) <= 3);
}

TEST_CASE("a variation starts from the chosen instance" * needs_fonts()) {
    auto font = imported(ascii + Words{"-Tps", "--face=Italic", "--variations=wght=700", inter});
    CHECK(font.header["slant"] == "10");
    CHECK(font.glyphs == imported(ascii + Words{"-Tps", "--face=Bold Italic", inter}).glyphs);
}

TEST_CASE("a classic font gets a feature's widths" * needs_fonts()) {
    auto font = imported({"-C", testdata("devsample"), "--features=smcp", libertine + "R.otf"});
    CHECK(font.glyphs["a"].at(0).starts_with("56,"));
}

TEST_CASE("what troff cannot express is named in a warning" * needs_fonts()) {
    const auto warning = [](const std::string& features, const std::string& file) {
        const auto result = tool(Words{"import", "-Tps", "--features", features, file} + ascii);
        CHECK(result.status == 0);
        return result.err;
    };
    const auto file = libertine + "R.otf";
    CHECK(warning("smcp onum,-liga,cpsp", file) == "");
    CHECK(warning("hlig", file) == Has("'hlig': troff joins only ff, fi, fl, ffi and ffl"));
    CHECK(warning("calt", inter) == Has("'calt': its rules that depend on the neighbouring"));
    CHECK(warning("smcp[2:4]", file) == Has("'smcp': a font has it everywhere or nowhere"));
    CHECK(warning("locl", dejavu + ".ttf") == Has("that --language must name"));
}

TEST_CASE("an unknown tag or axis, or a value out of range, lists what there is" * needs_fonts()) {
    const auto file = libertine + "R.otf";
    for (const auto& [arguments, part] : std::map<Words, std::string>{
             {{"--features=smpc", file}, "it has no feature 'smpc', but aalt c2sc"},
             {{"--features=-lgia", file}, " liga "},
             {{"--features=salt=40", file}, "its feature 'salt' takes 0 to "},
             {{"--features=small-caps", file}, "cannot read 'small-caps'"},
             {{"--features=smcp", urw_type1 + "P052-Roman.t1"}, "it has no features"},
             {{"--variations=wdth=80", inter},
              "no axis 'wdth': its axes are wght 100 to 900, slnt"},
             {{"--variations=wght=901", inter}, "wght=901 is out of range: its axes are wght 100"},
             {{"--variations=wght", inter}, "cannot read 'wght'"},
             {{"--variations=wght=500", file}, "it is not a variable font"}}) {
        const Scratch dir;
        const auto result = add(dir, Words{"--name", "Q"} + arguments);
        CHECK(result.status == 2);
        CHECK(result.err == Has(part));
        CHECK(all_files(dir).empty());
    }
    CHECK(tool({"import", "--features=smcp", testdata("bitmaps/T-10.pk")}).status == 2);
}

TEST_CASE("a letter that the font lacks is built from its base and mark" * needs_fonts()) {
    const Scratch dir;
    const auto file = computer_modern + "rm.ttf";
    CHECK(added(dir, {"--characters", "20-7E,1E28", file})
              .glyphs["u0048_0327"]
              .at(0)
              .starts_with("750,"));
    for (const auto* device : {"ps", "pdf"}) {
        check_prints(dir, "Q", {.device = device}, "Ḩa");
        check_looks(dir, "Q", {.device = device}, "Ḩ", {file});
    }
    CHECK_FALSE(added(dir, ascii + Words{file}).glyphs.contains("u0048_0327"));
    check_against_hb_shape({file}, split("A V Ḩ Ṿ Ṽ Ẇ ḁ .", ' '));
}
