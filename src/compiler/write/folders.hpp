// Names of files, and the directories that hold them, as the writer knows them.
#pragma once

#include "model/storage.hpp"
#include "name_index.hpp"

#include <map>
#include <optional>
#include <string>
#include <vector>

#include <sys/stat.h>

namespace ditfont::write {

using FileId = std::pair<dev_t, ino_t>;

inline FileId id_of(const struct stat& status) {
    return {status.st_dev, status.st_ino};
}

/// One entry of one directory. Two paths that spell it differently give equal Names.
struct Name {
    FileId folder;
    std::string path;
    std::size_t base_at = path.rfind('/') + 1;

    [[nodiscard]] std::string_view base() const { return std::string_view(path).substr(base_at); }
    bool operator==(const Name& other) const {
        return folder == other.folder && base() == other.base();
    }
    bool operator<(const Name& other) const {
        return folder != other.folder ? folder < other.folder : base() < other.base();
    }
};

/// What the writer's own files are called, before a number.
constexpr std::string_view temporary_prefix = ".makedev-";

/// Asks the system about each directory once, however many files it holds. Throws WriteFailure.
class Folders {
public:
    Name name_of(std::string path);

    /// The temporary files in a directory, and the entries that may be symbolic links.
    const std::vector<std::string>& temporaries(const std::string& directory) {
        return listed(directory).temporaries;
    }
    const std::vector<std::string>& possible_links(const std::string& directory) {
        return listed(directory).links;
    }
    /// The paths that a file has in a directory.
    std::vector<std::string> hard_links(const std::string& directory, FileId file);
    /// For a name that leads to a file: that file's path, if it is listed only in another case.
    std::optional<std::string> listed_in_other_case(const Name& name);
    /// Whether two names in one folder, which differ only in case, would be one file.
    bool are_one_file(const Name& first, const Name& second);

private:
    struct Folder {
        bool is_listed = false;
        model::Storage names;
        std::vector<std::string_view> entries;
        NameIndex index; ///< Of `entries`.
        std::vector<std::string> temporaries;
        std::vector<std::string> links;
        std::optional<std::multimap<FileId, std::string>> by_file;
    };

    FileId id_of_directory(const std::string& directory);
    Folder& listed(const std::string& directory);

    std::map<std::string, FileId> ids_;
    std::map<FileId, Folder> folders_;
};

/// Nothing if there is no such entry. It follows no link. Throws WriteFailure.
std::optional<struct stat> status_of(const std::string& path);
/// What a symbolic link says. Nothing if it is no link. Throws WriteFailure.
std::optional<std::string> link_text(const std::string& path);

} // namespace ditfont::write
