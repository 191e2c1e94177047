#include "write/lock.hpp"

#include "write/signals.hpp"
#include "write/system.hpp"
#include "write/transaction.hpp"
#include "write/writer.hpp"

#include <cerrno>
#include <ctime>

#include <fcntl.h>
#include <unistd.h>

namespace ditfont::write {
namespace {

constexpr int directory_wait = 3, file_wait = 30; ///< In seconds.

// False if the time runs out first.
template <class Test>
bool wait_until(int seconds, const std::string& path, Test is_over) {
    timespec pause{};
    pause.tv_nsec = 2'000'000;
    for (int tries = 0; tries < seconds * 500; ++tries) {
        if (is_over())
            return true;
        stop_if_interrupted(path);
        ::nanosleep(&pause, nullptr);
    }
    return false;
}

} // namespace

bool lock_directory(const io::Descriptor& directory, const std::string& path,
                    fault::Diagnostics& diagnostics) {
    bool is_locked = false;
    if (!wait_until(directory_wait, path, [&] {
            is_locked = system::try_lock(directory.get());
            return is_locked || errno != EWOULDBLOCK;
        }))
        diagnostics.report(fault::no_turn, {path});
    return is_locked;
}

LockFile::LockFile(const std::string& directory, bool has_directory_lock)
    : path_(io::join_path(directory, name)), has_directory_lock_(has_directory_lock) {
    if (!wait_until(file_wait, path_, [this] { return try_lock(); }))
        throw WriteFailure{path_,
                           formatted("another run has held this lock for {} seconds", file_wait)};
}

LockFile::~LockFile() {
    try_twice([&] { return ::unlink(path_.c_str()) == 0; });
}

bool LockFile::try_lock() {
    const int fd =
        file_.emplace(::open(path_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC | O_NOFOLLOW, 0666)).get();
    if (fd < 0 && has_directory_lock_ && system::is_disk_full(errno))
        return true;
    if (fd < 0)
        throw WriteFailure{path_, io::system_reason(errno)};
    struct flock whole {};
    whole.l_type = F_WRLCK;
    if (::fcntl(fd, F_SETLK, &whole) != 0) {
        const int error = errno;
        if (error == EAGAIN || error == EACCES)
            return false;
        ::unlink(path_.c_str());
        throw WriteFailure{path_, "it cannot be locked: " + io::system_reason(error)};
    }
    // The run before may have removed the file since we opened it.
    struct stat opened {};
    struct stat named {};
    return ::fstat(fd, &opened) == 0 && ::stat(path_.c_str(), &named) == 0 &&
           opened.st_dev == named.st_dev && opened.st_ino == named.st_ino;
}

} // namespace ditfont::write
