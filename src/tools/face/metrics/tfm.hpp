// TeX's font metrics.
#pragma once

#include "face/face.hpp"

namespace ditfont::face::metrics {

/// Throws FileError.
Face read_tfm(std::string_view bytes, const std::string& path);

} // namespace ditfont::face::metrics
