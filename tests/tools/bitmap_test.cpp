// Reading vfont and PK, and `ditfont import`.
#include "face/bitmap/bitmap.hpp"
#include "io/file.hpp"
#include "names/numbering.hpp"
#include "support/support.hpp"
#include "text.hpp"

#include <regex>

using namespace test;
using namespace std::string_literals;
namespace bitmap = ditfont::face::bitmap;
namespace names = ditfont::names;

namespace {

std::string pixels_of(const bitmap::Glyph& glyph) {
    std::string pixels;
    for (int y = 0; y < glyph.height; ++y)
        for (int x = 0; x < glyph.width; ++x)
            pixels += glyph.is_black(x, y) ? '*' : '.';
    return pixels;
}

// pktype lists pixels as they are, or as runs: 3 is black, (3) white, and [3] repeats a row.
std::string listed_pixels(const std::string& listing, std::size_t width) {
    std::string pixels;
    std::map<std::size_t, std::size_t> repeats;
    static const std::regex token(R"([*.]|[(\[]?(\d+))");
    for (std::sregex_iterator match(listing.begin(), listing.end(), token), end; match != end;
         ++match) {
        const char kind = match->str()[0];
        if (kind == '*' || kind == '.')
            pixels += kind;
        else if (kind == '[')
            repeats[pixels.size() / width] = std::stoul(match->str(1));
        else
            pixels.append(std::stoul(match->str(1)), kind == '(' ? '.' : '*');
    }
    std::string all;
    for (std::size_t row = 0; row * width < pixels.size(); ++row)
        for (std::size_t copy = 0; copy <= repeats[row]; ++copy)
            all += pixels.substr(row * width, width);
    return all;
}

} // namespace

TEST_CASE("PK widths, boxes and pixels agree with pktype" * needs_shared()) {
    for (const auto* name : {"cmr10.300pk", "cmsy10.300pk", "oddpk.300pk"}) {
        const auto font = bitmap::read_font(shared("bitmaps/pk/"s + name));
        const auto listing = read(shared("bitmaps/pk/"s + name + ".pktype"));
        CHECK(std::pair(font.size, font.dpi) == std::pair(10.0, 300.0));
        std::size_t count = 0;
        for (auto at = listing.find("Character ="); at != std::string::npos;
             at = listing.find("Character =", at + 1), ++count) {
            const auto field = [&](const std::string& label) {
                return std::stoi(listing.substr(listing.find(label, at) + label.size(), 12));
            };
            const auto& glyph = font.glyphs.at(field("Character ="));
            CHECK(glyph.advance == field("dx ="));
            CHECK(std::pair(glyph.width, glyph.height) ==
                  std::pair(field("Width ="), field("Height =")));
            if (glyph.width == 0)
                continue;
            CHECK(glyph.left == field("X-offset ="));
            CHECK(glyph.up == field("Y-offset =") + 1);
            const auto start = listing.find('\n', listing.find("Y-offset", at));
            const auto end = listing.rfind('\n', listing.find(':', start));
            CHECK(pixels_of(glyph) ==
                  listed_pixels(listing.substr(start, end - start), glyph.width));
        }
        CHECK(count > 0);
        CHECK(count == font.glyphs.size());
    }
}

TEST_CASE("vfonts read alike in both byte orders, and one with no widths is refused" *
          needs_shared()) {
    const auto import = [](const std::string& name) {
        const auto source = tool_output({"import", "--size=6", shared("bitmaps/vfont/" + name)});
        return source.substr(source.find('\n'));
    };
    CHECK(import("4x6.vfontbe") == import("4x6.vfontle"));
    CHECK(import("4x6.vfontbe") == Has("\nA\t4\t"));
    const Scratch dir(Files{{"R.10", read(shared("bitmaps/vfont/R.10r"))}});
    CHECK(tool({"import", dir / "R.10"}).err == Has("rotated"));
}

TEST_CASE("the built-in numberings are Berkeley's" * needs_shared()) {
    std::map<std::string, names::Numbering> listed;
    for (const auto& row : split(read(shared("bitmaps/vfont/names.tsv")), '\n'))
        listed[split(row, '\t')[0]][std::stoi(split(row, '\t')[1])].push_back(split(row, '\t')[2]);
    CHECK(listed["text"] == names::berkeley_text());
    CHECK(listed["special"] == names::berkeley_special());
    const auto special = shared("bitmaps/vfont/S.10");
    CHECK(tool_output({"import", "--map", shared("bitmaps/vfont/names.tsv"), special}) ==
          tool_output({"import", special}));
}

TEST_CASE("every real bitmap font imports to a source that compiles, and passes check" *
          needs_shared()) {
    for (const std::string file : {"vfont/B.36", "vfont/R.6", "vfont/I.10", "vfont/S.11",
                                   "pk/cmr10.300pk", "pk/cmex10.2400pk"}) {
        const Scratch dir(clean_device());
        const auto result =
            tool({"import", "-C", dir.path(), "--name=F", shared("bitmaps/" + file)});
        write(dir / "F", result.out);
        write(dir / "DESC", replaced(read(dir / "DESC"), "fonts 1 R", "fonts 2 R F") +
                                result.err.substr(result.err.find("needs:") + 6));
        write(dir /
                  (file.starts_with("pk") ? "bitmaps/F-10.pk" : "bitmaps/F." + split(file, '.')[1]),
              read(shared("bitmaps/" + file)));
        compile(dir.path(), {"--strict", "--all"});
        const auto checked = tool({"check", dir.path()});
        CHECK(checked.err == Has("[missing-sizes]"));
        CHECK(checked.last_line() == "0 errors, 1 warning\n");
    }
}

TEST_CASE("import scales, names and classes each glyph, alike from both formats") {
    for (const auto* file : {"bitmaps/T.10", "bitmaps/T-10.pk"}) {
        const auto font = bitmap::read_font(testdata(file));
        CHECK(pixels_of(font.glyphs.at('A')) == "******...**...*******...**...*");
        CHECK(pixels_of(font.glyphs.at(1)) == std::string(20, '*'));
        CHECK(font.glyphs.at(1).down() == 3);
        const Scratch dir(
            Files{{"map", "# a remark\n0x41 A # the letter\n01 ul ru\nspecial 1 no\n"}});
        const auto result =
            tool({"import", "--unitwidth=15", "--map", dir / "map", testdata(file)});
        CHECK(result.out.substr(result.out.find('\n')) ==
              "\nname T\ninternalname T\nspacewidth "
              "8\ncharset\nul\t17\t1\t1\nru\t\"\nA\t11\t2\t65\n");
        CHECK(result.err == "ditfont: DESC's charset needs: ul ru\n");
        write(dir / "map", "");
        CHECK(tool({"import", "--map", dir / "map", testdata(file)}).err ==
              Has("the map names no glyph"));
        write(dir / "map", "65 A\nA 65\n");
        CHECK(tool({"import", "--map", dir / "map", testdata(file)}).err ==
              Has("map:2:1: error: expected a number"));
    }
}

TEST_CASE("a damaged vfont entry is left out, and a cut file is told by its offset") {
    auto bytes = read(testdata("bitmaps/T.10"));
    const Scratch dir(Files{{"cut.10", bytes.substr(0, bytes.size() - 1)}});
    bytes[10 + 10 * 1 + 1] = '\x70';
    write(dir / "T.10", bytes);
    const auto damaged = tool({"import", dir / "T.10"});
    CHECK(damaged.status == 0);
    CHECK(damaged.err == Has("at offset 20: the entry for code 1 is damaged"));
    CHECK(damaged.out.ends_with("charset\nA\t7\t2\t65\n"));
    const auto cut = tool({"import", dir / "cut.10"});
    CHECK(cut.status == 1);
    CHECK(cut.err == Has("at offset 2579: cut short"));

    const auto pk = read(testdata("bitmaps/T-10.pk"));
    for (std::size_t size = 0; size < pk.size(); ++size)
        CHECK_THROWS_WITH_AS(bitmap::read_pk(pk.substr(0, size), "T"),
                             doctest::Contains("T: at offset"), ditfont::FileError);
}

TEST_CASE("a rotated vfont has the dots of the upright one, and is written as Berkeley's are" *
          needs_shared()) {
    const auto upright = bitmap::read_font(shared("bitmaps/vfont/R.10"));
    auto rotated = bitmap::read_font(shared("bitmaps/vfont/R.10r"));
    CHECK(rotated.format == bitmap::Format::rotated_vfont);
    CHECK(rotated.size == 10);
    REQUIRE(rotated.glyphs.size() == upright.glyphs.size());
    for (const auto& [code, glyph] : rotated.glyphs)
        CHECK(pixels_of(glyph) == pixels_of(upright.glyphs.at(code)));
    const auto dots_of_a = [](const std::string& file) {
        const auto number = [&](std::size_t at) {
            return ditfont::byte_of(file[at]) + 256U * ditfont::byte_of(file[at + 1]);
        };
        return file.substr(2570 + number(10 + 10 * 'A'), number(12 + 10 * 'A'));
    };
    CHECK(dots_of_a(bitmap::write_font(rotated)) == dots_of_a(read(shared("bitmaps/vfont/R.10r"))));
}

TEST_CASE("import is told a vfont's layout, or else warns, and declares no false ligature" *
          needs_shared()) {
    const auto text = tool({"import", shared("bitmaps/vfont/R.10")});
    CHECK(text.out == Has("\nligatures ff fi fl ffi ffl 0\n"));
    CHECK(text.err == Has("[guessed-layout]"));
    CHECK(tool_output({"import", shared("bitmaps/vfont/I.10")}) == Has("\nligatures "));
    const auto told = tool({"import", "--layout=text", shared("bitmaps/vfont/R.10")});
    CHECK(told.out == text.out);
    CHECK_FALSE(has(told.err, "warning"));

    // As in the layout `ascii`, and in TeX's.
    auto font = bitmap::read_font(shared("bitmaps/vfont/R.10"));
    const auto special = bitmap::read_font(shared("bitmaps/vfont/S.10"));
    const Scratch dir;
    for (const auto& others : {"1ab"s, "DHL"s}) {
        for (int code = 1; code <= 3; ++code) {
            font.glyphs[code] = special.glyphs.at(others[code - 1]);
            font.glyphs[code].code = code;
        }
        write(dir / "F.10", bitmap::write_font(font));
        const auto guessed = tool({"import", dir / "F.10"});
        CHECK(guessed.err == Has("do not look like their letters"));
        CHECK_FALSE(has(guessed.out, "ligatures"));
        CHECK_FALSE(has(guessed.out, "\nfi\t"));
    }
    write(dir / "map", "6 em\n");
    const auto ascii =
        tool_output({"import", "--layout=ascii", "--map", dir / "map", dir / "F.10"});
    CHECK(std::regex_search(ascii, std::regex(R"(\nda\t\d+\t\d\t1\n\*a\t\d+\t\d\t2\n)")));
    CHECK(std::regex_search(ascii, std::regex(R"(\nem\t\d+\t\d\t6\n)")));
    CHECK(ascii == Has("\t45\nhy\t\"\n\\-\t\"\n"));
    CHECK(tool_output({"import", "--layout=special", dir / "F.10"}) == Has("\nspecial\n"));
}

TEST_CASE("a vfont's entry with a width and no bitmap is no glyph, but for the space") {
    auto bytes = read(testdata("bitmaps/T.10"));
    bytes.replace(10 + 10 * 'B', 10, bytes.substr(10 + 10 * ' ', 10));
    const auto font = bitmap::read_vfont(bytes, "T.10");
    CHECK(font.find('B') == nullptr);
    CHECK(font.glyphs.at(' ').pixels_advanced() == 5);
}
