// The font files of Heirloom troff and neatroff, which begin as ours do and have no `charset`.
#pragma once

#include "fault/diagnostics.hpp"

namespace ditfont::syntax {

/// True if the source is such a file. An error then says whose it is.
bool report_other_troff(const model::Storage& source, fault::Diagnostics& diagnostics);

} // namespace ditfont::syntax
