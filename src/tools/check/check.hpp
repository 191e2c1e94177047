// Audits of a font directory, which write nothing. `check`, here, tells whether a troff can use a
// device. `verify` tells whether the tables are sound, and are what the sources give.
//
// An error means that the real program fails. A classic troff reads tables, so its checks look at
// those (classic_tables.hpp). groff and Plan 9's troff read sources, so theirs read the files as
// they do.
#pragma once

#include "open/models.hpp"

namespace ditfont::audit {

/// The paths that dpost is run with. Each is empty if it is not known.
struct DpostOptions {
    std::string host_fonts; ///< Its -H.
    std::string prologue;   ///< Its -L.
};

/// Throws Error.
void check(const StoredDevice& stored, const troff::Choice& choice, const DpostOptions& dpost,
           Diagnostics& diagnostics);

/// The parts of it. groff's are in check_groff.hpp.
void check_classic(const StoredDevice& stored, const DeviceModels& folder,
                   const troff::Troff& troff, const DpostOptions& dpost, Diagnostics& diagnostics);
/// As read_models, for a folder with a sound DESC.out. The errors of its sources become warnings.
DeviceModels read_beside_tables(const StoredDevice& stored, Diagnostics& diagnostics);
/// Holds the sources to IBM's manual.
void check_aix(const DeviceModels& folder, Diagnostics& diagnostics);
void check_plan9(const StoredDevice& stored, Diagnostics& diagnostics);
/// Compares the fonts with the files in `directory`/bitmaps, if it has any.
void check_bitmaps(const DeviceModels& folder, const std::string& directory,
                   Diagnostics& diagnostics);

} // namespace ditfont::audit
