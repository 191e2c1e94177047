// Stands for freetype.cpp in a build without FreeType and HarfBuzz.
#include "face/outline/open.hpp"

namespace ditfont::face::outline {

// NOLINTNEXTLINE(performance-unnecessary-value-param): the real one keeps the bytes.
std::shared_ptr<Outlines> open_outlines(std::string /*bytes*/, const std::string& path) {
    throw FileError(Error::Kind::invalid, path,
                    "this ditfont was built without FreeType and HarfBuzz, so it reads no outline "
                    "fonts: build it with -Doutlines=enabled, or import the font's AFM");
}

} // namespace ditfont::face::outline
