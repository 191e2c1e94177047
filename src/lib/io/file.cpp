#include "io/file.hpp"

#include "limits.hpp"
#include "text.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdlib>
#include <system_error>

#include <dirent.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

namespace ditfont::io {
namespace {

// A table of a few pages costs less to copy than to map, and a copy is safe from a program that
// rewrites the file in place, as the original compilers do.
constexpr std::size_t largest_copied = 16'384;

thread_local std::optional<FileError>* first_failure = nullptr; // Set by strictly().

// Passes on whether a call succeeded. Some errors are answers about the path, and no failures.
bool watched(bool succeeded, const std::string& path) {
    constexpr std::array answers{ENOENT, ENOTDIR, EISDIR,       EACCES,
                                 EPERM,  ELOOP,   ENAMETOOLONG, ENXIO};
    const int error = errno;
    if (!succeeded && first_failure != nullptr && !*first_failure && !contains(answers, error))
        first_failure->emplace(Error::Kind::unreadable, path, system_reason(error));
    errno = error;
    return succeeded;
}

[[noreturn]] void fail(const std::string& path, int error) {
    errno = error;
    watched(false, path);
    const bool absent = error == ENOENT || error == ENOTDIR;
    throw FileError(absent ? Error::Kind::not_found : Error::Kind::unreadable, path,
                    system_reason(error));
}

class RegularFile {
public:
    // O_NONBLOCK, so that opening a FIFO does not wait for a writer.
    RegularFile(const std::string& path, std::size_t most)
        : path_(path), fd_(::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY)) {
        struct stat status {};
        if (fd_.get() < 0 || ::fstat(fd_.get(), &status) != 0)
            fail(path, errno);
        if (S_ISDIR(status.st_mode))
            fail(path, EISDIR);
        if (!S_ISREG(status.st_mode))
            throw FileError(Error::Kind::unreadable, path,
                            formatted("not a regular file, so it may be endless (the limit is "
                                      "{} MiB)",
                                      most / limit::mebibyte));
        if (static_cast<std::uint64_t>(status.st_size) > most)
            throw FileError(Error::Kind::unreadable, path,
                            formatted("too large: {} bytes, and the limit is {} MiB",
                                      status.st_size, most / limit::mebibyte));
        size_ = static_cast<std::size_t>(status.st_size);
    }

    std::size_t size() const { return size_; }

    std::string read(std::size_t count) {
        std::string bytes(std::min(count, size_), '\0');
        std::size_t done = 0;
        while (done < bytes.size()) {
            const auto got = ::read(fd_.get(), bytes.data() + done, bytes.size() - done);
            if (got == 0)
                break;
            if (got < 0 && errno != EINTR)
                fail(path_, errno);
            done += got < 0 ? 0 : got;
        }
        bytes.resize(done);
        return bytes;
    }

    Bytes map() const { return map_open_file(fd_.get(), path_); }

private:
    const std::string& path_;
    Descriptor fd_;
    std::size_t size_ = 0;
};

} // namespace

bool Descriptor::close() {
    const bool closed = fd_ < 0 || ::close(fd_) == 0;
    fd_ = -1;
    return closed;
}

Bytes::Bytes(std::string bytes) {
    auto owned = std::make_shared<const std::string>(std::move(bytes));
    view_ = *owned;
    owner_ = std::move(owned);
}

std::string read_file(const std::string& path, std::size_t most) {
    return RegularFile(path, most).read(most);
}

std::optional<std::string> read_start(const std::string& path, std::size_t count) {
    try {
        return RegularFile(path, SIZE_MAX).read(count);
    } catch (const FileError&) {
        return std::nullopt;
    }
}

Bytes map_open_file(int fd, const std::string& path) {
    const auto size = static_cast<std::size_t>(::lseek(fd, 0, SEEK_END));
    void* start = ::mmap(nullptr, size, PROT_READ, MAP_PRIVATE, fd, 0);
    if (start == MAP_FAILED)
        fail(path, errno);
    return {std::shared_ptr<void>(start, [size](void* p) { ::munmap(p, size); }),
            {static_cast<const char*>(start), size}};
}

Bytes map_file(const std::string& path) {
    RegularFile file(path, limit::table_bytes);
    return file.size() <= largest_copied ? Bytes(file.read(largest_copied)) : file.map();
}

Bytes copy_file(const std::string& path) {
    return Bytes(read_file(path, limit::table_bytes));
}

void require_file(const std::string& path) {
    const RegularFile file(path, limit::table_bytes);
}

bool may_access(const std::string& path, int mode) {
    return watched(::access(path.c_str(), mode) == 0, path);
}

bool exists(const std::string& path) {
    return may_access(path, F_OK);
}

std::optional<struct stat> status_of(const std::string& path) {
    struct stat status {};
    return watched(::stat(path.c_str(), &status) == 0, path) ? std::optional(status) : std::nullopt;
}

bool is_same_file(const std::string& a, const std::string& b) {
    const auto first = status_of(a), second = status_of(b);
    return first && second && first->st_dev == second->st_dev && first->st_ino == second->st_ino;
}

bool has_entry(const std::string& path) {
    struct stat status {};
    return watched(::lstat(path.c_str(), &status) == 0, path);
}

bool is_directory(const std::string& path) {
    const auto status = status_of(path);
    return status && S_ISDIR(status->st_mode);
}

bool is_file(const std::string& path) {
    return exists(path) && !is_directory(path);
}

std::vector<std::string> list_directory(const std::string& path) {
    const std::unique_ptr<DIR, int (*)(DIR*)> directory(::opendir(path.c_str()), ::closedir);
    if (!directory)
        fail(path, errno);
    std::vector<std::string> names;
    for (;;) {
        errno = 0;
        const auto* entry = ::readdir(directory.get());
        if (entry == nullptr)
            break;
        if (const std::string_view name = entry->d_name; name != "." && name != "..")
            names.emplace_back(name);
    }
    if (errno != 0)
        fail(path, errno);
    std::ranges::sort(names);
    return names;
}

void strictly(const std::function<void()>& read) {
    std::optional<FileError> failure;
    auto* const outer = std::exchange(first_failure, &failure);
    try {
        read();
    } catch (...) { // Whatever it says may be a false cause.
        first_failure = outer;
        if (!failure)
            throw;
    }
    first_failure = outer;
    if (failure)
        throw FileError(*failure);
}

std::string join_path(std::string_view directory, std::string_view name) {
    if (directory.empty() || directory == "." || name.starts_with('/'))
        return std::string(name);
    return std::string(directory).append(directory.ends_with('/') ? "" : "/").append(name);
}

std::string absolute_path(std::string_view path) {
    std::vector<char> current(256);
    for (; ::getcwd(current.data(), current.size()) == nullptr; current.resize(2 * current.size()))
        if (errno != ERANGE)
            return std::string(path);
    return path == "." ? current.data() : join_path(current.data(), path);
}

std::optional<std::string> real_path(const std::string& path) {
    const std::unique_ptr<char, void (*)(void*)> real(::realpath(path.c_str(), nullptr), std::free);
    return watched(real != nullptr, path) ? std::optional<std::string>(real.get()) : std::nullopt;
}

std::string directory_of(std::string_view path) {
    const auto slash = path.rfind('/');
    if (slash == std::string_view::npos)
        return ".";
    return std::string(path.substr(0, std::max<std::size_t>(slash, 1)));
}

std::string_view base_name(std::string_view path) {
    return path.substr(path.rfind('/') + 1);
}

std::string system_reason(int error) {
    return std::generic_category().message(error);
}

bool write_all(int fd, std::string_view bytes) {
    while (!bytes.empty()) {
        const auto written = ::write(fd, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR)
            return false;
        bytes.remove_prefix(written < 0 ? 0 : written);
    }
    return true;
}

} // namespace ditfont::io
