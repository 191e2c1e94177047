#include "write/folders.hpp"

#include "text.hpp"
#include "write/system.hpp"
#include "write/writer.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <utility>

#include <fcntl.h>
#include <unistd.h>

namespace ditfont::write {

std::optional<struct stat> status_of(const std::string& path) {
    struct stat status {};
    if (::lstat(path.c_str(), &status) == 0)
        return status;
    if (errno != ENOENT)
        throw WriteFailure{path, io::system_reason(errno)};
    return std::nullopt;
}

std::optional<std::string> link_text(const std::string& path) {
    std::array<char, 4096> text{};
    const auto length = ::readlink(path.c_str(), text.data(), text.size());
    if (length < 0 && errno != EINVAL && errno != ENOENT)
        throw WriteFailure{path, io::system_reason(errno)};
    return length < 0 ? std::nullopt : std::optional(std::string(text.data(), length));
}

FileId Folders::id_of_directory(const std::string& directory) {
    if (const auto known = ids_.find(directory); known != ids_.end())
        return known->second;
    const auto status = io::status_of(directory);
    if (!status)
        throw WriteFailure{directory, io::system_reason(errno)};
    return ids_[directory] = id_of(*status);
}

Name Folders::name_of(std::string path) {
    return {id_of_directory(io::directory_of(path)), std::move(path)};
}

Folders::Folder& Folders::listed(const std::string& directory) {
    auto& folder = folders_[id_of_directory(directory)];
    if (std::exchange(folder.is_listed, true))
        return folder;
    const std::unique_ptr<DIR, int (*)(DIR*)> stream(::opendir(directory.c_str()), ::closedir);
    if (!stream && errno == EACCES) // A directory may take files, and refuse to list them.
        return folder;
    while (stream) {
        errno = 0;
        const auto* entry = ::readdir(stream.get());
        if (entry == nullptr)
            break;
        const std::string_view name = entry->d_name;
        if (name.starts_with(temporary_prefix)) {
            folder.temporaries.push_back(io::join_path(directory, name));
            continue;
        }
        folder.entries.push_back(folder.names.keep(name));
        if (system::may_be_link(*entry))
            folder.links.push_back(io::join_path(directory, name));
    }
    if (errno != 0)
        throw WriteFailure{directory, io::system_reason(errno), model::Subject::device};
    folder.index = NameIndex(folder.entries);
    return folder;
}

std::optional<std::string> Folders::listed_in_other_case(const Name& name) {
    const auto directory = io::directory_of(name.path);
    const auto& folder = listed(directory);
    if (folder.index.find(name.base()) != NameIndex::absent)
        return std::nullopt;
    for (const auto entry : folder.entries)
        if (equal_ignoring_case(entry, name.base()))
            return io::join_path(directory, entry);
    return std::nullopt;
}

bool Folders::are_one_file(const Name& first, const Name& second) {
    if (status_of(first.path))
        return status_of(second.path) &&
               (listed_in_other_case(first) || listed_in_other_case(second));
    // With neither there, only a file of our own can show what the disk does.
    const auto stem =
        io::join_path(io::directory_of(first.path), temporary_prefix) + std::to_string(::getpid());
    const auto probe = stem + "-case";
    if (io::Descriptor(::open(probe.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600)).get() <
            0 &&
        errno != EEXIST)
        throw WriteFailure{first.path, io::system_reason(errno)};
    const bool ignores_case = io::exists(stem + "-CASE");
    ::unlink(probe.c_str());
    return ignores_case;
}

std::vector<std::string> Folders::hard_links(const std::string& directory, FileId file) {
    auto& folder = listed(directory);
    if (!folder.by_file) {
        folder.by_file.emplace();
        for (const auto name : folder.entries)
            if (const auto status = status_of(io::join_path(directory, name));
                status && status->st_nlink > 1)
                folder.by_file->emplace(id_of(*status), name);
    }
    std::vector<std::string> paths;
    for (auto [link, end] = folder.by_file->equal_range(file); link != end; ++link)
        paths.push_back(io::join_path(directory, link->second));
    return paths;
}

} // namespace ditfont::write
