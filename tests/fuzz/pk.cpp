#include "bitmap.hpp"

void ditfont::fuzz_pk(std::string_view input) {
    const auto packed = face::bitmap::read_pk(input, "R-10.pk", face::bitmap::Rows::packed);
    const auto font = face::bitmap::read_pk(input, "R-10.pk");
    for (const auto& [code, glyph] : packed.glyphs)
        require(unpacked(packed, glyph, "R-10.pk") == font.glyphs.at(code),
                "a glyph unpacks alike later");
    use_bitmaps(font);
}
