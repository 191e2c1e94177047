// Audits of a font directory, which write nothing. `check`, here, finds what compiles and then
// breaks troff. `verify` tells whether the tables are sound, and are what the sources give.
#pragma once

#include "recover/folder.hpp"

namespace ditfont::audit {

/// Checks for the diagnostics' audience; with none, for classic troff. Throws Error.
void check(const directory::FontPath& path, Diagnostics& diagnostics);

/// Compares the fonts with the files in the device's `bitmaps`, if it has any.
void check_bitmaps(const recover::Folder& folder, Diagnostics& diagnostics);

} // namespace ditfont::audit
