// The way in to this folder, which reads fonts through FreeType and HarfBuzz.
#pragma once

#include "face/outlines.hpp"

namespace ditfont::face::outline {

/// Throws FileError, also in a build without FreeType and HarfBuzz.
std::shared_ptr<Outlines> open_outlines(std::string bytes, const std::string& path);

} // namespace ditfont::face::outline
