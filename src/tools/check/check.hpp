// Audits of a font directory, which write nothing. `check`, here, tells whether a troff can use a
// device. `verify` tells whether the tables are sound, and are what the sources give.
//
// An error means that the real program fails. A classic troff reads tables, so its checks look at
// what we compile. groff and Plan 9's troff read sources, so theirs read the files as they do.
#pragma once

#include "open/models.hpp"

namespace ditfont::audit {

/// Throws Error.
void check(const StoredDevice& stored, const troff::Choice& choice, Diagnostics& diagnostics);

/// The parts of it. groff's are in check_groff.hpp.
void check_classic(const DeviceModels& folder, const troff::Troff& troff, Diagnostics& diagnostics);
/// Holds the sources to IBM's manual.
void check_aix(const DeviceModels& folder, Diagnostics& diagnostics);
/// Tells of ASCII characters that only a prototype covers, since a classic troff lacks them.
void check_prototypes(const DeviceModels& folder, const troff::Choice& choice,
                      Diagnostics& diagnostics);
void check_plan9(const StoredDevice& stored, Diagnostics& diagnostics);
/// Compares the fonts with the files in `directory`/bitmaps, if it has any.
void check_bitmaps(const DeviceModels& folder, const std::string& directory,
                   Diagnostics& diagnostics);

} // namespace ditfont::audit
