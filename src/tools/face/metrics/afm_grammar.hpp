// Adobe's font metrics files.
#pragma once

#include "face/face.hpp"
#include "fault/diagnostics.hpp"

namespace ditfont::face::metrics {

/// Its glyphs have names, and no characters yet.
Face parse_afm(model::Source source, fault::Diagnostics& diagnostics);

} // namespace ditfont::face::metrics
