#include "directory/font_path.hpp"

#include "directory/tables.hpp"
#include "io/folders.hpp"
#include "syntax/faithful.hpp"
#include "syntax/source_file.hpp"
#include "table/file_names.hpp"
#include "view/search_path.hpp"

#include <climits>
#include <cstdlib>

#include <unistd.h>

namespace ditfont::directory {
namespace {

// Even a link to nothing, or a file that we may not reach, is meant as the folder's DESC.
bool lacks_desc(const std::string& folder) {
    struct stat status {};
    return ::lstat(io::join_path(folder, table::desc_name).c_str(), &status) != 0 &&
           errno == ENOENT;
}

// `ps` for `font/devps/`; empty for a folder of any other name.
std::string name_in(std::string_view folder) {
    while (folder.ends_with('/'))
        folder.remove_suffix(1);
    const auto base = io::base_name(folder);
    return std::string(base.starts_with("dev") ? base.substr(3) : "");
}

// Errors in DESC are for the caller to report, when it reads that file itself.
bool is_groffs(const std::string& folder, bool by_source) {
    try {
        if (!by_source)
            return open_device_table(io::join_path(folder, table::table_name(table::desc_name)))
                ->device()
                .is_groff();
        Diagnostics ignored;
        auto source = syntax::read_source(io::join_path(folder, table::desc_name), ignored);
        return source && syntax::read_desc_source(std::move(*source), false, ignored).is_groff();
    } catch (const FileError&) {
        return false;
    }
}

} // namespace

FontPath::FontPath(std::string folder, std::vector<std::string> directories)
    : home_(std::move(folder)), directories_(std::move(directories)) {}

FontPath FontPath::of_device(std::string_view name, std::vector<std::string> directories) {
    auto home = view::find_device(name, directories, {"DESC.out", "DESC"});
    FontPath path(std::move(home), std::move(directories));
    path.home_is_first_ = false;
    path.name_ = name;
    return path;
}

const std::string& FontPath::device_name() const {
    if (!name_) {
        name_ = name_in(home_);
        if (std::array<char, PATH_MAX> real{};
            name_->empty() && ::realpath(home_.c_str(), real.data()) != nullptr)
            name_ = name_in(real.data());
    }
    return *name_;
}

const std::string& FontPath::desc_folder() const {
    if (desc_folder_)
        return *desc_folder_;
    if (lacks_desc(home_) && io::is_directory(home_) && !device_name().empty())
        for (auto& folder : view::device_folders(device_name(), directories_))
            if (io::exists(io::join_path(folder, table::desc_name)))
                return desc_folder_.emplace(std::move(folder));
    return desc_folder_.emplace(home_);
}

void FontPath::note_borrowed_desc(Diagnostics& diagnostics) const {
    if (borrows_desc())
        diagnostics.report("desc-from-path", Place{io::absolute_path(home_)},
                           io::join_path(desc_folder(), table::desc_name));
}

const std::vector<std::string>& FontPath::folders() const {
    if (!folders_.empty())
        return folders_;
    const bool has_table = io::exists(io::join_path(home_, table::table_name(table::desc_name)));
    const bool by_source = !has_table || !lacks_desc(home_);
    const auto& lender = home_is_first_ ? desc_folder() : home_;
    auto all = !device_name().empty() && is_groffs(by_source ? lender : home_, by_source)
                   ? view::groff_folders(device_name(), directories_, lender)
                   : std::vector{lender};
    if (home_is_first_)
        all.insert(all.begin(), home_);
    std::set<io::FileId> seen;
    for (auto& folder : all)
        if (struct stat status{}; ::stat(folder.c_str(), &status) == 0 && S_ISDIR(status.st_mode) &&
                                  seen.insert(io::id_of(status)).second)
            folders_.push_back(std::move(folder));
    return folders_;
}

std::string FontPath::find(std::string_view file) const {
    // groff passes over a file that it may not read. If there is no other, reading it tells why.
    std::string closed;
    for (const auto& folder : folders()) {
        auto path = io::join_path(folder, file);
        if (!io::exists(path) || io::is_directory(path))
            continue;
        if (::access(path.c_str(), R_OK) == 0 || (home_is_first_ && folder == home_))
            return path;
        if (closed.empty())
            closed = std::move(path);
    }
    return closed;
}

} // namespace ditfont::directory
