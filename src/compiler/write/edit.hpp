// Writing for a run that first reads what is there: `add`, `update` and `remove`.
//
// An edit is made all or none, as by write_files. But a kill can stop it halfway, and then the next
// run must know which files are its own. So a journal gets its name before any other file changes,
// and loses it last. What the journal says is the caller's business.
#pragma once

#include "write/writer.hpp"

namespace ditfont::write {

struct Renaming {
    std::string from, to;
};

/// The steps are taken in this order. No output follows a symbolic link.
struct Edit {
    std::string journal; ///< Its path.
    /// Its text; or else a file that is renamed to it, which needs no room on the disk. With
    /// neither, a journal that is there stays as it is.
    std::string journal_text = {}, journal_from = {};
    std::vector<Renaming> copies = {};
    std::vector<Output> outputs = {};
    std::vector<std::string> removals = {};
    std::vector<Renaming> moves = {};
    std::vector<std::string> folders = {}; ///< These go if they are then empty.
    /// On a full disk, the removals and moves may be made for good before the outputs are written.
    bool may_remove_first = false;
};

/// Calls `plan` once no other run can change the first of `directories`, and makes that edit. It
/// first clears all of them of a killed run's temporary files. False as for write_files.
bool edit_files(const std::vector<std::string>& directories, const std::function<Edit()>& plan,
                fault::Diagnostics& diagnostics);

/// True if a run is at work in one of them, or was killed there. Throws FileError.
bool has_temporaries(const std::vector<std::string>& directories);

} // namespace ditfont::write
