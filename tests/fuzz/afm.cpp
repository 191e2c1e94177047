#include "face.hpp"

void ditfont::fuzz_afm(std::string_view input) {
    if (read::face_format_of(input, input.size()) == read::FaceFormat::afm)
        import_and_compile(input);
}
