// The helpers that only Linux can give. Elsewhere the tests that use them are skipped.
#include "support/support.hpp"

#ifdef __linux__
#include <array>

#include <sched.h>
#include <sys/mount.h>
#include <sys/wait.h>
#include <sys/xattr.h>
#include <unistd.h>

namespace test {
namespace {

// Enters a mount namespace of its own, where a child may mount what it likes.
bool own_mounts() {
    return (::unshare(CLONE_NEWNS) == 0 || ::unshare(CLONE_NEWUSER | CLONE_NEWNS) == 0) &&
           ::mount(nullptr, "/", nullptr, MS_REC | MS_PRIVATE, nullptr) == 0;
}

} // namespace

Need needs_mounts() {
    const int child = ::fork();
    if (child == 0)
        ::_exit(::geteuid() == 0 && own_mounts() ? 0 : 1);
    int status = 1;
    ::waitpid(child, &status, 0);
    return {"the right to mount file systems", status == 0};
}

bool mount_small_disk(const std::string& path, int pages) {
    const auto size = "nr_blocks=" + std::to_string(pages);
    return own_mounts() && ::mount("none", path.c_str(), "tmpfs", 0, size.c_str()) == 0;
}

bool mount_on_itself(const std::string& path) {
    return own_mounts() && ::mount(path.c_str(), path.c_str(), nullptr, MS_BIND, nullptr) == 0;
}

bool set_attribute(const std::string& path, const std::string& name, const std::string& value) {
    return ::setxattr(path.c_str(), name.c_str(), value.data(), value.size(), 0) == 0;
}

std::string attribute(const std::string& path, const std::string& name) {
    std::array<char, 256> value{};
    const auto size = ::getxattr(path.c_str(), name.c_str(), value.data(), value.size());
    return size < 0 ? "" : std::string(value.data(), size);
}

} // namespace test
#else
namespace test {

Need needs_mounts() {
    return {"Linux's mount namespaces", false};
}

bool mount_small_disk(const std::string& /*path*/, int /*pages*/) {
    return false;
}

bool mount_on_itself(const std::string& /*path*/) {
    return false;
}

bool set_attribute(const std::string& /*path*/, const std::string& /*name*/,
                   const std::string& /*value*/) {
    return false;
}

std::string attribute(const std::string& /*path*/, const std::string& /*name*/) {
    return "";
}

} // namespace test
#endif
