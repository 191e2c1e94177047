// Stands for this folder in a build without cairo.
#include "page/pdf.hpp"

namespace ditfont::page::pdf {
namespace {

[[noreturn]] void refuse_to_draw() {
    throw Error(
        Error::Kind::invalid,
        "this program was built without cairo, so it writes no PDF: build it with -Dpdf=enabled");
}

} // namespace

bool is_built() {
    return false;
}

std::unique_ptr<PdfSheet> open_pdf(const std::string& /*path*/, Typefaces& /*typefaces*/) {
    refuse_to_draw();
}

std::string png_of(const Image& /*image*/) {
    refuse_to_draw();
}

} // namespace ditfont::page::pdf
