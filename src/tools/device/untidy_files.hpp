// Files that a tape, a disc or gzip has padded, renamed or compressed.
#pragma once

#include "directory/listing.hpp"

namespace ditfont::device {

/// What a command will read of a device. Only those files are tried for padding.
enum class Reads : bool { desc, fonts };

/// Reports its files that have other names, are compressed, or are padded. Of an ordinary
/// directory it opens next to nothing, since a padded file shows by its size.
void report_untidy_files(const directory::Listing& listing, fault::Diagnostics& diagnostics,
                         Reads reads = Reads::fonts);

} // namespace ditfont::device
