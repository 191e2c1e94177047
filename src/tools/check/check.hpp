// Audits of a font directory, which write nothing. `check`, here, tells whether a troff can use a
// device. `verify` tells whether the tables are sound, and are what the sources give.
//
// An error means that the real program fails. A classic troff reads tables, so its checks look at
// what we compile. groff and Plan 9's troff read sources, so theirs read the files as they do.
#pragma once

#include "open/folder.hpp"

namespace ditfont::audit {

/// With no `audience`, checks for the troff that the device is for. Audience::none is a classic
/// troff. Throws Error.
void check(const directory::FontPath& path, std::optional<Audience> audience,
           Diagnostics& diagnostics);

/// The parts of it. groff's are in check_groff.hpp.
void check_classic(const recover::Folder& folder, Diagnostics& diagnostics);
void check_plan9(const std::string& directory, Diagnostics& diagnostics);
/// Compares the fonts with the files in the device's `bitmaps`, if it has any.
void check_bitmaps(const recover::Folder& folder, Diagnostics& diagnostics);

} // namespace ditfont::audit
