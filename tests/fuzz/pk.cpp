#include "bitmap.hpp"

void ditfont::fuzz_pk(std::string_view input) {
    use_bitmaps(face::bitmap::read_pk(input, "R-10.pk"));
}
