// Adobe's font metrics files.
#pragma once

#include "face/face.hpp"
#include "fault/diagnostics.hpp"

namespace ditfont::syntax {

/// Its glyphs have names, and no characters yet.
model::Face parse_afm(Source source, Diagnostics& diagnostics);

} // namespace ditfont::syntax
