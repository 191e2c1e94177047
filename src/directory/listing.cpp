#include "directory/listing.hpp"

#include "directory/font_sources.hpp"
#include "io/file.hpp"
#include "table/file_names.hpp"

namespace ditfont::directory {

Listing::Listing(std::string path) : path_(std::move(path)) {
    for (const auto& name : io::list_directory(path_)) {
        auto file = io::join_path(path_, name);
        if (const auto stem = table::stem_of(name))
            files_[std::string(*stem)].table = file;
        else if (const auto owner = table::stem_of(name, table::add_suffix))
            files_[std::string(*owner)].add = file;
        files_[name].source = std::move(file);
    }
}

Files Listing::desc() const {
    const auto found = files_.find(table::desc_name);
    return found != files_.end() ? found->second : Files{};
}

Files Listing::font(std::string_view name) const {
    const auto found = files_.find(name);
    if (found == files_.end() || name == table::desc_name)
        return {};
    auto files = found->second;
    for (auto* path : {&files.source, &files.table, &files.add})
        if (!path->empty() && io::is_directory(*path))
            path->clear();
    return files;
}

std::vector<std::string> Listing::font_tables() const {
    std::vector<std::string> names;
    for (const auto& [name, files] : files_)
        if (!files.table.empty() && name != table::desc_name && !name.empty() &&
            !name.starts_with('.') && !io::is_directory(files.table))
            names.push_back(name);
    return names;
}

std::vector<std::string> Listing::font_sources() const {
    std::vector<std::string> names;
    for (const auto& [name, files] : files_)
        if (!files.source.empty() && may_name_font_source(name) && is_font_source(files.source))
            names.push_back(name);
    return names;
}

} // namespace ditfont::directory
