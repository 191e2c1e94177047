#include "directory/listing.hpp"

#include "directory/font_sources.hpp"
#include "io/file.hpp"
#include "table/file_names.hpp"

#include <set>

namespace ditfont::directory {
namespace {

Content content_of(std::string_view name, const Files& files) {
    return !files.source.empty() && may_name_font_source(name) ? directory::content_of(files.source)
                                                               : Content::other;
}

std::set<std::string> mounted_files(const model::Device& device) {
    std::set<std::string> files(device.fonts.begin(), device.fonts.end());
    const auto family = device.font_of_style("");
    for (const auto style : device.styles())
        files.insert(family + std::string(style));
    for (const auto& [position, source] : device.directives.mounted_sources)
        files.insert(source);
    return files;
}

} // namespace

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
        if (content_of(name, files) >= Content::half_font)
            names.push_back(name);
    return names;
}

std::vector<std::string> Listing::whole_fonts(const model::Device& device,
                                              std::span<const std::string> named,
                                              Diagnostics& diagnostics) const {
    // A font of a `unicode` device has every character without listing it.
    const bool needs_charset = !device.is_unicode();
    auto wanted = mounted_files(device);
    wanted.insert(named.begin(), named.end());
    std::vector<std::string> names;
    for (const auto& [name, files] : files_) {
        const auto content = content_of(name, files);
        const bool is_closed = content == Content::closed;
        if ((is_closed || (content == Content::half_font && needs_charset)) &&
            !wanted.contains(name))
            diagnostics.report("passed-over", {files.source},
                               is_closed ? "we may not read it" : "it has no 'charset' line");
        else if (content != Content::other)
            names.push_back(name);
    }
    return names;
}

} // namespace ditfont::directory
