#include "write/system.hpp"

#include "io/file.hpp"

#include "system_features.hpp"

#include <cerrno>
#include <cstdio>
#include <map>
#include <optional>

#include <fcntl.h>
#include <unistd.h>
#if HAVE_FLOCK
#include <sys/file.h>
#endif
#if HAVE_XATTR
#include <sys/xattr.h>
#endif

namespace ditfont::write::system {

bool is_disk_full(int error) {
    return error == ENOSPC || error == EDQUOT;
}

bool is_unsupported(int error) {
    return error == EINVAL || error == ENOSYS || error == ENOTSUP;
}

bool exchange_files([[maybe_unused]] const std::string& a, [[maybe_unused]] const std::string& b) {
#if HAVE_RENAME_EXCHANGE
    return ::renameat2(AT_FDCWD, a.c_str(), AT_FDCWD, b.c_str(), RENAME_EXCHANGE) == 0;
#else
    errno = ENOSYS;
    return false;
#endif
}

bool create_whole([[maybe_unused]] const std::string& path,
                  [[maybe_unused]] std::string_view bytes) {
#if HAVE_TMPFILE
    io::Descriptor file(
        ::open(io::directory_of(path).c_str(), O_WRONLY | O_TMPFILE | O_CLOEXEC, 0666));
    if (file.get() < 0 || !io::write_all(file.get(), bytes))
        return false;
    // Older kernels let only root name a file by its descriptor.
    static bool by_descriptor = true;
    by_descriptor =
        by_descriptor && ::linkat(file.get(), "", AT_FDCWD, path.c_str(), AT_EMPTY_PATH) == 0;
    return by_descriptor ||
           ::linkat(AT_FDCWD, ("/proc/self/fd/" + std::to_string(file.get())).c_str(), AT_FDCWD,
                    path.c_str(), AT_SYMLINK_FOLLOW) == 0;
#else
    return false;
#endif
}

void start_writeback([[maybe_unused]] int fd) {
#if HAVE_SYNC_FILE_RANGE
    ::sync_file_range(fd, 0, 0, SYNC_FILE_RANGE_WRITE);
#endif
}

bool try_lock([[maybe_unused]] int fd) {
#if HAVE_FLOCK
    return ::flock(fd, LOCK_EX | LOCK_NB) == 0;
#else
    errno = ENOSYS;
    return false;
#endif
}

int open_quietly(const std::string& path) {
    constexpr int flags = O_RDONLY | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK | O_NOCTTY;
#if HAVE_NOATIME
    if (const int fd = ::open(path.c_str(), flags | O_NOATIME); fd >= 0 || errno != EPERM)
        return fd;
#endif
    return ::open(path.c_str(), flags);
}

bool may_be_link([[maybe_unused]] const dirent& entry) {
#if HAVE_D_TYPE
    return entry.d_type == DT_LNK || entry.d_type == DT_UNKNOWN;
#else
    return true;
#endif
}

#if HAVE_XATTR
namespace {

using Attributes = std::map<std::string, std::string>;

// `call` fills a buffer, or gives the size that it needs when it is given none.
template <class Call>
std::optional<std::string> fetch(Call call) {
    const auto size = call(nullptr, 0);
    std::string bytes(size > 0 ? size : 0, '\0');
    const auto got = size > 0 ? call(bytes.data(), bytes.size()) : size;
    return got < 0 ? std::nullopt : std::optional(bytes.substr(0, got));
}

template <class List, class Get>
std::optional<Attributes> read_attributes(List list, Get get) {
    const auto names = fetch(list);
    if (!names)
        return errno == ENOTSUP ? std::optional(Attributes{}) : std::nullopt;
    Attributes attributes;
    for (std::size_t start = 0; start < names->size(); start = names->find('\0', start) + 1) {
        const char* name = names->c_str() + start;
        const auto value =
            fetch([&](char* buffer, std::size_t size) { return get(name, buffer, size); });
        if (!value)
            return std::nullopt;
        attributes[name] = *value;
    }
    return attributes;
}

} // namespace

bool copy_extended_attributes(const std::string& model, int fd) {
    const auto wanted = read_attributes(
        [&](char* buffer, std::size_t size) { return ::listxattr(model.c_str(), buffer, size); },
        [&](const char* name, char* buffer, std::size_t size) {
            return ::getxattr(model.c_str(), name, buffer, size);
        });
    // A new file may have inherited an ACL from its directory, or a label from the system.
    auto present =
        !wanted ? std::nullopt
                : read_attributes([&](char* buffer,
                                      std::size_t size) { return ::flistxattr(fd, buffer, size); },
                                  [&](const char* name, char* buffer, std::size_t size) {
                                      return ::fgetxattr(fd, name, buffer, size);
                                  });
    if (!present)
        return false;
    for (const auto& [name, value] : *present)
        if (!wanted->contains(name) && !name.starts_with("security.") &&
            ::fremovexattr(fd, name.c_str()) != 0)
            return false;
    // An ACL may take away our right to set the others, so those go first.
    for (auto attribute = wanted->rbegin(); attribute != wanted->rend(); ++attribute)
        if (const auto& [name, value] = *attribute;
            (!present->contains(name) || present->at(name) != value) &&
            ::fsetxattr(fd, name.c_str(), value.data(), value.size(), 0) != 0)
            return false;
    return true;
}
#else
bool copy_extended_attributes(const std::string& /*model*/, int /*fd*/) {
    return true;
}
#endif

} // namespace ditfont::write::system
