// The `#:` lines of a source.
#pragma once

#include "fault/diagnostics.hpp"
#include "model/target.hpp"

namespace ditfont::syntax {

/// Reads them in a pass of their own, since they decide how the rest is read.
model::Directives parse_directives(const model::Storage& source, fault::Diagnostics& diagnostics);

std::string print_directives(const model::Directives& directives);

} // namespace ditfont::syntax
