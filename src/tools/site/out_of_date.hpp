// Which added fonts `update` would make anew, as far as checksums tell.
#pragma once

#include "fault/diagnostics.hpp"

#include <map>

namespace ditfont::site {

/// Warns of each such font in these folders of a device, and gives the reasons by the path of its
/// source. `host` is dpost's directory, or empty for the one that a font names; `bitmaps` is the
/// folder of those, or empty likewise.
std::map<std::string, std::string> report_out_of_date(const std::vector<std::string>& folders,
                                                      const std::string& host,
                                                      const std::string& bitmaps,
                                                      fault::Diagnostics& diagnostics);

} // namespace ditfont::site
