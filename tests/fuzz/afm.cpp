#include "face.hpp"

void ditfont::fuzz_afm(std::string_view input) {
    if (io::face_format_of(input, input.size()) == model::FaceFormat::afm)
        import_and_compile(input);
}
