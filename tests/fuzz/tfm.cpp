#include "face.hpp"

void ditfont::fuzz_tfm(std::string_view input) {
    if (io::face_format_of(input, input.size()) == model::FaceFormat::tfm)
        import_and_compile(input);
}
