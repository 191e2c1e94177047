// How runs in one directory take turns.
#pragma once

#include "fault/diagnostics.hpp"
#include "io/file.hpp"

namespace ditfont::write {

/// Locks the directory itself, until the descriptor is closed. The wait is short, since the holder
/// may be our own caller: flock(1) in a makefile. False if the system has no such lock, or, with a
/// note, if the time ran out.
bool lock_directory(const io::Descriptor& directory, const std::string& path,
                    fault::Diagnostics& diagnostics);

/// A lock for runs that read files and write them back, and so cannot go on without one. It is a
/// file of our own, which no caller holds, and it needs only POSIX.
class LockFile {
public:
    static constexpr std::string_view name = ".ditfont.lock";

    /// Waits for its turn. A caller that has locked the directory itself goes on without the file
    /// if the disk is full. Throws WriteFailure.
    LockFile(const std::string& directory, bool has_directory_lock);
    LockFile(const LockFile&) = delete;
    LockFile& operator=(const LockFile&) = delete;
    ~LockFile();

private:
    bool try_lock();

    std::string path_;
    bool has_directory_lock_;
    std::optional<io::Descriptor> file_;
};

} // namespace ditfont::write
