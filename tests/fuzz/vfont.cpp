#include "bitmap.hpp"

void ditfont::fuzz_vfont(std::string_view input) {
    use_bitmaps(face::bitmap::read_vfont(input, "R.10"));
}
