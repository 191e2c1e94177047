// The one way that files get written: tables, dumps, conversions and pictures.
//
// A set of files is written all or none. write_plan.hpp decides what each output means, given the
// files and links that are there. transaction.hpp then stages every file before it swaps the first
// in, and undoes the swaps if a later one fails. A kill or a power cut leaves each file whole.
#pragma once

#include "fault/diagnostics.hpp"
#include "io/file.hpp"

#include <functional>

namespace ditfont::write {

struct Output {
    std::string path;
    std::string bytes;
    model::Subject subject =
        model::Subject::font; ///< Whose trouble it is if this cannot be written.
    /// It is the only copy of what this run replaces, so it is flushed though it is a new file.
    bool is_backup = false;
    /// Stands for `bytes` where they are too many to hold in memory. It may throw FileError.
    std::function<io::Bytes()> load = {};

    [[nodiscard]] io::Bytes content() const { return load ? load() : io::Bytes(nullptr, bytes); }
};

/// What to do where an output's name is a link.
enum class Links {
    replace, ///< The name becomes a file of its own.
    follow,  ///< A symbolic link is followed.
    keep,    ///< Both kinds are kept, as far as the rules below allow.
};

struct WriteOptions {
    Links links = Links::replace;
    /// Whether two outputs whose names are linked may stay one file.
    std::function<bool(const Output&, const Output&)> may_share = {};
    /// Whether a linked name that is no output may come to show this output.
    std::function<bool(const std::string& path, const Output&)> may_follow = {};
    /// The files can be made again at will, so runs do not take turns, and nothing is flushed.
    bool disposable = false;
};

/// Writes `outputs`, and makes their directories. Of two with one directory and name, the last
/// wins. Runs that give one `directory` take turns. False after an error, which goes to
/// `diagnostics`; then nothing has changed, unless `not-undone` says what did.
bool write_files(const std::string& directory, const std::vector<Output>& outputs,
                 const WriteOptions& options, fault::Diagnostics& diagnostics);

/// Thrown within write/ when `path` cannot be written.
struct WriteFailure {
    std::string path;
    std::string reason;
    model::Subject subject = model::Subject::font;
    bool is_disk_full = false;
    std::vector<std::string> changed = {}; ///< What could not be undone.

    void report(fault::Diagnostics& diagnostics) const;
};

} // namespace ditfont::write
