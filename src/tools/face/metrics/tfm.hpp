// TeX's font metrics.
#pragma once

#include "face/face.hpp"

namespace ditfont::import {

/// Throws FileError.
model::Face read_tfm(std::string_view bytes, const std::string& path);

} // namespace ditfont::import
