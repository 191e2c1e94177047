// What it takes to undo `add`. Nothing here changes a file.
#pragma once

#include "site/added_fonts.hpp"
#include "write/writer.hpp"

namespace ditfont::commands::remove {

struct Removal {
    std::vector<std::string> files;
    std::vector<write::Output> rewritten = {};
    std::vector<std::string> folders = {}; ///< These go if they are then empty.
};

// Each throws Error for a font that is not there, that `add` did not make, or that is still needed.

/// `directories` are searched after the site.
Removal remove_from_groff(const site::GroffFolders& folders,
                          const std::vector<std::string>& directories,
                          const std::vector<std::string>& fonts);
Removal remove_from_classic(const std::string& directory, const std::string& host,
                            const std::vector<std::string>& fonts);

} // namespace ditfont::commands::remove
