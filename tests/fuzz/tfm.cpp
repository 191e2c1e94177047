#include "face.hpp"

void ditfont::fuzz_tfm(std::string_view input) {
    if (read::face_format_of(input, input.size()) == read::FaceFormat::tfm)
        import_and_compile(input);
}
