// What a font directory needs allowing for, as it has come off a tape or a disc.
#pragma once

#include "directory/listing.hpp"

namespace ditfont::directory {

/// Reports its files that have other names, are compressed, or are padded. Of an ordinary
/// directory it opens next to nothing, since a padded file shows by its size. Without
/// `with_fonts`, only DESC and its table are tried for padding.
void report_arrival(const Listing& listing, Diagnostics& diagnostics, bool with_fonts = true);

} // namespace ditfont::directory
