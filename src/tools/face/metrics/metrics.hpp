// Files that hold only metrics: Adobe's AFM and TeX's TFM.
#pragma once

#include "face/face.hpp"
#include "fault/diagnostics.hpp"

namespace ditfont::face::metrics {

/// Its glyphs have names, and no characters yet.
Face parse_afm(model::Source source, fault::Diagnostics& diagnostics);

/// Throws FileError.
Face read_tfm(std::string_view bytes, const std::string& path);

} // namespace ditfont::face::metrics
