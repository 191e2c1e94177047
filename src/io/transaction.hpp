// Writes a set of files, all or none.
#pragma once

#include "io/write_plan.hpp"

namespace ditfont::io {

/// Writes `outputs`, creating `directory` if need be. Every file is staged under a temporary name
/// before the first is swapped in, and a failure undoes the swaps. On any error, which goes to
/// `diagnostics`, nothing has changed. A kill leaves each file whole, old or new.
bool write_files(const std::string& directory, const std::vector<Output>& outputs,
                 const Interchangeable& interchangeable, Diagnostics& diagnostics);

} // namespace ditfont::io
