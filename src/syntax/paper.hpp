#pragma once

#include "model/device.hpp"
#include "model/diagnostics.hpp"

namespace ditfont::syntax {

/// Sets the paper's width and length from groff's `papersize`, where no later line gave them.
void resolve_paper(model::Device& device, Diagnostics& diagnostics);

} // namespace ditfont::syntax
