#include "bitmap.hpp"

void ditfont::fuzz_vfont(std::string_view input) {
    use_bitmaps(bitmap::read_vfont(input, "R.10"));
}
