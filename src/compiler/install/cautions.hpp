// What troff will make of the install that a run of makedev leaves.
//
// Each finding is a caution: see Diagnostics::caution. They come from what the run has read
// already; other files are opened only when that shows something amiss.
#pragma once

#include "compile/compiler.hpp"
#include "install/install.hpp"

namespace ditfont::install {

/// `outputs` are those of compiler.build(), with their paths in the install. `named` is the troff
/// that the user named, if any.
void give_cautions(const Install& install, compile::Compiler& compiler,
                   std::span<const write::Output> outputs, const troff::Troff* named,
                   fault::Diagnostics& diagnostics);

} // namespace ditfont::install
