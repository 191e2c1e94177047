// An added font has the widths, pairs, ligatures and names that its designer meant.
#include "tools/printing.hpp"

using namespace test;

namespace {

int width_of(const FontLines& font, const std::string& name) {
    return std::stoi(font.glyphs.at(name).at(0));
}

} // namespace

TEST_CASE("a named instance has its own slant and widths" * needs_fonts()) {
    auto font = imported(ascii + Words{"-T", "ps", "--face", "Inter-Italic", inter});
    CHECK(width_of(font, "Q") == 776);
    CHECK(font.header["slant"] == "10");
    CHECK(imported({"-T", "ps", urw_type1 + "P052-Italic.t1"}).header["slant"] == "9.5");
}

TEST_CASE("letters join only where HarfBuzz joins them" * needs_fonts()) {
    const Scratch dir;
    for (const auto& [file, width] : std::map<std::string, int>{
             {computer_modern + "tb.ttf", 1050}, {liberation_serif, 611}, {dejavu + ".ttf", 667}}) {
        added(dir, ascii + Words{file});
        CHECK_MESSAGE(groff_width(dir, "Q", "fi") == width, file);
        CHECK(std::abs(groff_width(dir, "Q", "waffle") - shaped_width({file}, "waffle")) < 3);
    }
}

TEST_CASE("a choice of ASCII keeps the minus" * needs_fonts()) {
    CHECK(width_of(added(Scratch(), ascii + Words{dejavu + ".ttf"}), "\\-") == 838);
}

TEST_CASE("a map adds names, reaches any glyph, and hears of lines that name none" *
          needs_fonts()) {
    const Scratch dir(Files{{"M", "uni0416 Zh\na.sc Sa\nnosuch xx\n"}});
    const auto result = add(
        dir, {"--name", "Q", "--characters", "20-7E,416", "--map", dir / "M", libertine + "R.otf"});
    CHECK(result.err == Has("for these lines of the map: 'nosuch' [unused-map-line]"));
    const FontLines font(read(dir / "site/devps/Q"));
    CHECK(font.glyphs.at("Zh") == font.glyphs.at("u0416"));
    CHECK(width_of(font, "Sa") == shaped_width({"--features=smcp", libertine + "R.otf"}, "a"));

    const auto mapped = imported({"-T", "ps", "--map", "textmap", dejavu + ".ttf"});
    CHECK(width_of(mapped, "mu") == 838);
    CHECK(width_of(mapped, "mi") == 838);
}

TEST_CASE("a font whose widths are cut short is refused" * needs_fonts()) {
    auto font = read(dejavu + ".ttf");
    const Scratch dir(
        Files{{"font", font.replace(font.find("hmtx") + 12, 4, std::string("\0\0\0\xa0", 4))}});
    const auto result = add(dir, {"--name", "Q", dir / "font"});
    CHECK(result.status == 2);
    CHECK(result.err == Has("it is damaged: its table 'hmtx' has room for 40 of its"));
}

TEST_CASE("colours draw a warning, and a font without outlines is refused" * needs_fonts()) {
    // A table's tag alone tells of colours. The tags need not be in order.
    const auto font = read(dejavu + ".ttf");
    // As in a bitmap font, every glyph is empty.
    auto blank = font;
    const auto places = table_offset(font, "loca");
    std::fill(&blank.at(places), &blank.at(table_offset(font, "maxp")), '\0');
    const Scratch dir(Files{{"colour", replaced(font, "FFTM", "COLR")}, {"bare", blank}});
    const auto colour = add(dir, ascii + Words{"--name", "Q", dir / "colour"});
    CHECK(colour.status == 0);
    CHECK(colour.err == Has("[colour-glyphs]"));
    const auto bare = add(dir, {"--name", "B2", dir / "bare"});
    CHECK(bare.status == 2);
    CHECK(bare.err == Has("it has no outlines"));
}

TEST_CASE("add keeps the pairs of everyday text, and counts the rest" * needs_fonts()) {
    const Scratch dir;
    const Words font{"--characters", "20-24F,391-3C9", inter};
    CHECK(add(dir, Words{"--name", "Q"} + font).err == Has("kern pairs, which everyday text"));
    const auto some = added(dir, font).pairs;
    const auto all = added(dir, Words{"--pairs=all"} + font).pairs;
    CHECK(some.size() < all.size() * 3 / 4);
    for (const auto* pair : {"A V", "T 'e", "*A *U", "u0391 u03A5"})
        CHECK(some.at(pair) == all.at(pair));
    CHECK(all.contains("*A V"));
    CHECK_FALSE(some.contains("*A V"));
    CHECK(added(dir, Words{"--pairs=none"} + font).pairs.empty());
}

TEST_CASE("an empty space gets a third of an em, and TeX's glyphs get troff's names" *
          (needs_groff() & needs_glyph_names())) {
    const Scratch dir(Files{{"M.afm", "StartFontMetrics 2.0\nFontName M\nC 32 ; WX 0 ; N space ;\n"
                                      "C 66 ; WX 400 ; N floorleft ;\nC 67 ; WX 9 ; N odd ;\n"
                                      "EndFontMetrics\n"}});
    const auto result = tool({"import", "-T", "ps", dir / "M.afm"});
    FontLines font(result.out);
    CHECK(font.header["spacewidth"] == "333");
    CHECK(width_of(font, "lf") == 400);
    CHECK(result.err == Has("troff has no name for 1 glyph"));
}
