#include "directory/font_path.hpp"

#include "directory/tables.hpp"
#include "faithful/faithful.hpp"
#include "read/source_file.hpp"
#include "table/file_names.hpp"
#include "troff/choice.hpp"
#include "view/search_path.hpp"
#include "write/folders.hpp"

#include <unistd.h>

namespace ditfont::directory {
namespace {

// A dangling link or an unreadable file counts as present, so no other folder stands in for it.
bool is_absent(const std::string& path) {
    return !io::has_entry(path) && errno == ENOENT;
}

std::string desc_in(const std::string& folder) {
    return io::join_path(folder, table::desc_name);
}

std::string desc_table_in(const std::string& folder) {
    return table::table_name(desc_in(folder));
}

// `ps` for `font/devps/`; empty for a folder of any other name.
std::string name_in(std::string_view folder) {
    while (folder.ends_with('/'))
        folder.remove_suffix(1);
    const auto base = io::base_name(folder);
    return std::string(base.starts_with("dev") ? base.substr(3) : "");
}

// Errors in DESC are for the caller to report, when it reads that file itself.
bool searches_path(const std::string& folder) {
    try {
        if (!io::exists(desc_in(folder)))
            return troff::reader_of(
                       open_device_table(desc_table_in(folder), Checksum::skip)->device())
                .searches_font_path;
        fault::Diagnostics ignored;
        auto source = read::read_source(desc_in(folder), ignored);
        return source && troff::reader_of(faithful::read_desc_source(
                                              std::move(*source), model::Reading::plain, ignored))
                             .searches_font_path;
    } catch (const FileError&) {
        return false;
    }
}

// A folder such as `DEVPOST`, or one whose DESC has another name, if it comes first on the path.
std::optional<std::string> renamed_device(std::string_view name,
                                          const std::vector<std::string>& directories) {
    for (const auto& usual : view::device_folders(name, directories)) {
        if (io::exists(desc_in(usual)) || io::exists(desc_table_in(usual)))
            break;
        const auto upper = io::join_path(io::directory_of(usual), upper_case(io::base_name(usual)));
        for (const auto& folder : {usual, upper})
            if (const auto desc = FontPath(folder).files_at_home(table::desc_name);
                !desc.source.empty() || !desc.table.empty())
                return folder;
    }
    return std::nullopt;
}

// The folders that exist, each once, however it is spelt.
std::vector<std::string> distinct(std::vector<std::string> folders) {
    std::set<write::FileId> seen;
    std::vector<std::string> kept;
    for (auto& folder : folders)
        if (const auto status = io::status_of(folder);
            status && S_ISDIR(status->st_mode) && seen.insert(write::id_of(*status)).second)
            kept.push_back(std::move(folder));
    return kept;
}

} // namespace

FontPath::FontPath(std::string folder, std::vector<std::string> directories)
    : home_(std::move(folder)), directories_(std::move(directories)) {}

FontPath FontPath::of_device(std::string_view name, std::vector<std::string> directories) {
    if (auto folder =
            model::is_plain_file_name(name) ? renamed_device(name, directories) : std::nullopt)
        return FontPath(std::move(*folder), std::move(directories));
    const auto found = view::find_device(name, directories, {"DESC.out", "DESC"});
    auto folders = searches_path(found) ? distinct(view::groff_folders(name, directories, found))
                                        : std::vector{found};
    FontPath path(folders.empty() ? found : folders.front(), std::move(directories));
    path.folders_ = std::move(folders);
    path.is_whole_device_ = true;
    path.name_ = name;
    return path;
}

const std::string& FontPath::device_name() const {
    if (!name_) {
        name_ = name_in(home_);
        if (name_->empty())
            name_ = name_in(io::real_path(home_).value_or(""));
    }
    return *name_;
}

bool FontPath::has_desc(const std::string& folder) const {
    return io::exists(desc_in(folder)) || (accepts_table_ && io::exists(desc_table_in(folder)));
}

const std::string& FontPath::desc_folder() const {
    if (desc_folder_)
        return *desc_folder_;
    if (is_absent(desc_in(home_)) && (!accepts_table_ || is_absent(desc_table_in(home_))) &&
        io::is_directory(home_) && !device_name().empty() && !has_renamed_desc())
        for (const auto& folder :
             is_whole_device_ ? folders_ : view::device_folders(device_name(), directories_))
            if (has_desc(folder))
                return desc_folder_.emplace(folder);
    return desc_folder_.emplace(home_);
}

bool FontPath::has_renamed_desc() const {
    const auto desc = files_at_home(table::desc_name);
    return !desc.source.empty() || (accepts_table_ && !desc.table.empty());
}

std::string FontPath::desc_source() const {
    auto path = desc_in(desc_folder());
    if (auto own = is_absent(path) ? files_at_home(table::desc_name).source : ""; !own.empty())
        return own;
    return path;
}

Files FontPath::files_at_home(std::string_view name) const {
    try {
        if (!listing_ && !is_whole_device_ && io::is_directory(home_))
            listing_ = std::make_shared<Listing>(home_);
    } catch (const FileError&) { // A folder may give up its files, and refuse to list them.
        return {};
    }
    return !listing_ ? Files{} : name == table::desc_name ? listing_->desc() : listing_->font(name);
}

void FontPath::note_renamed_sources(fault::Diagnostics& diagnostics) const {
    if (listing_)
        listing_->report_names(diagnostics, Forms::sources);
}

void FontPath::note_borrowed_desc(fault::Diagnostics& diagnostics) const {
    if (is_whole_device_ || !borrows_desc())
        return;
    const auto table = desc_table_in(desc_folder());
    diagnostics.report(fault::desc_from_path, model::Place{io::absolute_path(home_)},
                       accepts_table_ && io::exists(table) ? table : desc_in(desc_folder()));
}

const std::vector<std::string>& FontPath::folders() const {
    if (!folders_.empty())
        return folders_;
    const auto& lender = desc_folder();
    auto all = !device_name().empty() && searches_path(lender)
                   ? view::groff_folders(device_name(), directories_, lender)
                   : std::vector{lender};
    all.insert(all.begin(), home_);
    folders_ = distinct(std::move(all));
    return folders_;
}

std::string FontPath::find(std::string_view file) const {
    // groff passes over a file that it may not read. If there is no other, reading it tells why.
    std::string closed;
    for (const auto& folder : folders()) {
        auto path = io::join_path(folder, file);
        if (folder == home_ && !io::exists(path))
            path = files_at_home(file).source;
        if (!io::is_file(path))
            continue;
        if (io::may_access(path, R_OK) || (!is_whole_device_ && folder == home_))
            return path;
        if (closed.empty())
            closed = std::move(path);
    }
    return closed;
}

} // namespace ditfont::directory
