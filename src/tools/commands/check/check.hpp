// Audits of a font directory, which write nothing. `check`, here, tells whether a troff can use a
// device. `verify` tells whether the tables are sound, and are what the sources give.
//
// An error means that the real program fails. A classic troff reads tables, so its checks look at
// those (classic/tables.hpp). groff and Plan 9's troff read sources, so theirs read the files as
// they do.
#pragma once

#include "commands/check/classic/classic.hpp"
#include "face/bitmap/folder.hpp"

namespace ditfont::commands::check {

/// Throws Error.
void check(const device::StoredDevice& stored, const troff::Choice& choice,
           const classic::DpostOptions& dpost, const face::bitmap::Folder& bitmaps,
           fault::Diagnostics& diagnostics);

/// Compares the fonts with their bitmaps, if they have any.
void check_bitmaps(const device::DeviceModels& folder, const face::bitmap::Folder& bitmaps,
                   fault::Diagnostics& diagnostics);

} // namespace ditfont::commands::check
