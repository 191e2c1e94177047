// Writing PK fonts and vfonts.
#include "face/bitmap/bitmap.hpp"
#include "file_error.hpp"
#include "tools/fonts.hpp"

#include <random>

using namespace test;

namespace {
namespace bitmap_writing {

using ditfont::face::bitmap::fixed_one, ditfont::face::bitmap::Font, ditfont::face::bitmap::Format,
    ditfont::face::bitmap::Glyph, ditfont::face::bitmap::Rows, ditfont::model::ByteOrder;

class RandomFont {
public:
    RandomFont(unsigned seed, Format format) : random_(seed), is_pk_(format == Format::pk) {
        font = {format, static_cast<double>(between(1, 72)), is_pk_ ? between(100, 1200) : 200.0,
                is_pk_ || between(0, 1) == 0 ? ByteOrder::big : ByteOrder::little};
        font.coding_scheme = is_pk_ && between(0, 1) == 0 ? std::string(between(1, 300), 'x') : "";
        for (int count = between(0, 12); count > 0; --count) {
            const int code = is_pk_ && between(0, 3) == 0 ? between(INT32_MIN / 2, INT32_MAX / 2)
                                                          : between(0, 255);
            font.glyphs[code] = glyph(code);
        }
    }

    Font font;

private:
    int between(int low, int high) { return low + static_cast<int>(random_() % (high - low + 1U)); }

    // Its rows are noise, stripes, plain, or the same as the one above.
    Glyph glyph(int code) {
        Glyph made{code, between(-20, 300) * fixed_one +
                             (is_pk_ && between(0, 4) == 0 ? between(0, 65'535) : 0)};
        if (between(0, 9) == 0)
            return made;
        const int most = is_pk_ && between(0, 9) == 0 ? 400 : 60;
        made.width = between(2, most);
        made.height = between(1, most);
        made.left = between(-most, most);
        made.up = between(-most, most);
        made.clear();
        const int run = 1 << between(0, 12);
        bool black = between(0, 1) == 0;
        for (int y = 0; y < made.height; ++y) {
            const bool repeats = y > 0 && between(0, 2) == 0;
            for (int x = 0; x < made.width; ++x) {
                black = repeats ? made.is_black(x, y - 1) : black != (between(0, run) == 0);
                if (black)
                    made.blacken(x, y);
            }
        }
        return made;
    }

    std::mt19937 random_;
    bool is_pk_;
};

TEST_CASE("a PK font reads back as it was written, and pktype takes it" * needs_pktype()) {
    const Scratch dir;
    for (unsigned seed = 0; seed < 60; ++seed) {
        INFO("seed ", seed);
        const auto font = RandomFont(seed, Format::pk).font;
        const auto bytes = write_font(font);
        CHECK((ditfont::face::bitmap::read_pk(bytes, "F") == font));
        const auto packed = ditfont::face::bitmap::read_pk(bytes, "F", Rows::packed);
        for (const auto& [code, glyph] : packed.glyphs)
            CHECK((unpacked(packed, glyph, "F") == font.glyphs.at(code)));
        write(dir / (std::to_string(seed) + ".pk"), bytes);
    }
    CHECK(judge_pk_files(dir.path()) == 60);
}

TEST_CASE("a vfont reads back as it was written, rotated or not, in either byte order") {
    for (unsigned seed = 0; seed < 200; ++seed) {
        INFO("seed ", seed);
        const auto format = seed % 2 == 0 ? Format::vfont : Format::rotated_vfont;
        const auto font = RandomFont(seed, format).font;
        const auto name =
            "F." + std::to_string(static_cast<int>(font.size)) + (seed % 2 == 0 ? "" : "r");
        CHECK((ditfont::face::bitmap::read_vfont(write_font(font), name) == font));
    }
}

TEST_CASE("what a vfont cannot hold is an error that names the size and the limit") {
    const auto square = [](int code, int side, int up) {
        Glyph glyph{code, fixed_one, side, side, 0, up};
        glyph.clear();
        glyph.blacken(code % side, 0);
        return glyph;
    };
    const auto refuses = [](const std::vector<Glyph>& glyphs, const char* words) {
        Font font{Format::vfont, 36, 200};
        for (const auto& glyph : glyphs)
            font.glyphs[glyph.code] = glyph;
        CHECK_THROWS_WITH_AS(write_font(font), doctest::Contains(words), ditfont::Error);
    };
    refuses({square(256, 8, 8)},
            "at 36 points, a glyph has code 256, and a vfont holds 256 glyphs");
    refuses({square(1, 8, 128)}, "reaches 128 dots up, and a vfont holds at most 127");
    refuses({square(1, 128, 100)}, "reaches 128 dots right");
    std::vector<Glyph> many;
    many.reserve(37);
    for (int code = 0; code < 37; ++code)
        many.push_back(square(code, 120, 100));
    refuses(many, "the bitmaps take 66600 bytes, and a vfont holds at most 65535");
}

} // namespace bitmap_writing
} // namespace
