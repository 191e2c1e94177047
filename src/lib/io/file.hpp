// Reading files and directories. Failures throw FileError.
#pragma once

#include "file_error.hpp"

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <sys/stat.h>

namespace ditfont::io {

class Descriptor {
public:
    explicit Descriptor(int fd = -1) : fd_(fd) {}
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    ~Descriptor() { close(); }

    [[nodiscard]] int get() const { return fd_; }
    /// False if the system reports a failed write only now.
    bool close();

private:
    int fd_;
};

/// A file's bytes, mapped or owned. They never move, and copies share them.
class Bytes {
public:
    Bytes() = default;
    explicit Bytes(std::string bytes);
    Bytes(std::shared_ptr<const void> owner, std::string_view view)
        : owner_(std::move(owner)), view_(view) {}

    [[nodiscard]] std::string_view view() const { return view_; }

private:
    std::shared_ptr<const void> owner_;
    std::string_view view_;
};

/// A whole regular file. Anything else, and a file over `most` bytes, is refused unread.
std::string read_file(const std::string& path, std::size_t most);
/// The first `count` bytes of a regular file, or nothing if it cannot be read.
std::optional<std::string> read_start(const std::string& path, std::size_t count);
/// A table, mapped if it is large. The program dies if a mapped file is then cut short.
Bytes map_file(const std::string& path);
/// A table, read into memory: what happens to its file later does not matter.
Bytes copy_file(const std::string& path);
/// Throws what those two would if the file cannot be opened, and reads nothing.
void require_file(const std::string& path);
/// All of an open file that is not empty. `path` is for errors.
Bytes map_open_file(int fd, const std::string& path);

/// What a path leads to, following links. Nothing, with errno set, if that fails.
std::optional<struct stat> status_of(const std::string& path);
/// True if both are there, and are one file or directory.
bool is_same_file(const std::string& a, const std::string& b);
/// True even for a symbolic link to nothing. If not, errno tells why.
bool has_entry(const std::string& path);
bool exists(const std::string& path);
bool is_directory(const std::string& path);
/// It exists, and is no directory.
bool is_file(const std::string& path);
/// As access(2), with errno set if not.
bool may_access(const std::string& path, int mode);
/// The names in a directory, in the order of their bytes.
std::vector<std::string> list_directory(const std::string& path);

/// Runs `read`, and then throws if the system failed in one of the calls above, as a bad disk does.
/// Readers take a file that they cannot reach for one that is not there. That is wrong for a
/// caller who will then write in its place.
void strictly(const std::function<void()>& read);

/// `name` in `directory`; just `name` if that is empty or the current one.
std::string join_path(std::string_view directory, std::string_view name);
std::string absolute_path(std::string_view path);
/// With every link followed. Nothing if there is no such file.
std::optional<std::string> real_path(const std::string& path);
std::string directory_of(std::string_view path);
std::string_view base_name(std::string_view path);

std::string system_reason(int error);
/// False, with errno set, if not all of `bytes` could be written.
bool write_all(int fd, std::string_view bytes);

} // namespace ditfont::io
