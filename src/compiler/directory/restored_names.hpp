// The names that troff knows a device's files by, where a disc or a compressor has changed them.
//
// `R.OUT;1`, `r.out` and `R.out.gz` are all `R.out`. Case is trusted wherever nothing shows that it
// was lost, so the files of an ordinary directory keep their names, and none of them is opened.
#pragma once

#include "fault/diagnostics.hpp"

#include <map>

namespace ditfont::directory {

struct FileNames {
    std::map<std::string, std::string> files; ///< The name in the directory, by troff's name.
    std::vector<fault::Fault> collisions;
    bool lost_case = false; ///< Of every name in the directory.
};

/// A quick test, which opens no file: false if no name there could be restored to a table's.
bool may_hold_tables(const std::string& directory);

/// `names` are those in `directory`.
FileNames restore_names(const std::string& directory, const std::vector<std::string>& names);

} // namespace ditfont::directory
