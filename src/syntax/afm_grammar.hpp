// Adobe's font metrics files.
#pragma once

#include "model/diagnostics.hpp"
#include "model/face.hpp"

namespace ditfont::syntax {

/// Its glyphs have names, and no characters yet.
model::Face parse_afm(Source source, Diagnostics& diagnostics);

} // namespace ditfont::syntax
