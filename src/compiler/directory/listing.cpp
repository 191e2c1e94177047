#include "directory/listing.hpp"

#include "directory/font_sources.hpp"
#include "directory/restored_names.hpp"
#include "io/wrapping.hpp"
#include "read/gzip.hpp"
#include "table/file_names.hpp"

#include <cerrno>

#include <unistd.h>

namespace ditfont::directory {
namespace {

Content content_of(std::string_view name, const Files& files) {
    return !files.source.empty() && may_name_font_source(name) ? directory::content_of(files.source)
                                                               : Content::other;
}

std::set<std::string> style_files(const model::Device& device) {
    std::set<std::string> files;
    const auto family = device.font_of_style("");
    for (const auto style : device.styles())
        files.insert(family + std::string(style));
    return files;
}

std::set<std::string> mounted_files(const model::Device& device) {
    std::set<std::string> files(device.fonts.begin(), device.fonts.end());
    for (const auto& [position, source] : device.directives.mounted_sources)
        files.insert(source);
    return files;
}

} // namespace

Listing::Listing(std::string path) : path_(std::move(path)) {
    const auto entries = io::list_directory(path_);
    if (!io::may_access(path_, X_OK)) // It gives up its names, and none of its files.
        throw FileError(Error::Kind::unreadable, path_, io::system_reason(errno));
    auto names = restore_names(path_, entries);
    collisions_ = std::move(names.collisions);
    lost_case_ = names.lost_case;
    for (const auto& [name, real] : names.files) {
        auto file = io::join_path(path_, real);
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
    auto found = files_.find(name);
    // A driver's file, such as `text.enc`, does not say its own name. Only short names differ in
    // case.
    if (found == files_.end() && lost_case_ && name.size() > 2)
        found = files_.find(upper_case(name));
    if (found == files_.end() || name == table::desc_name)
        return {};
    auto files = found->second;
    for (auto* path : {&files.source, &files.table, &files.add})
        if (!path->empty() && io::is_directory(*path))
            path->clear();
    return files;
}

std::string Listing::name_of(std::string_view path) const {
    const auto found = std::ranges::find(files_, io::base_name(path), [](const auto& entry) {
        return io::base_name(entry.second.source);
    });
    return std::string(found != files_.end() ? found->first : io::base_name(path));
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
        if (content_of(name, files) != Content::other)
            names.push_back(name);
    return names;
}

std::vector<std::string> Listing::unreadable_sources() const {
    std::vector<std::string> names;
    for (const auto& [name, files] : files_)
        if (content_of(name, files) == Content::unreadable)
            names.push_back(name);
    return names;
}

std::vector<std::string> Listing::whole_fonts(const model::Device& device,
                                              std::span<const std::string> named,
                                              fault::Diagnostics& diagnostics) const {
    // A font of a `unicode` device has every character without listing it.
    const bool needs_charset = !device.is_unicode();
    const auto styles = style_files(device);
    auto wanted = mounted_files(device);
    wanted.insert(named.begin(), named.end());
    std::vector<std::string> names;
    for (const auto& [name, files] : files_) {
        const auto content = content_of(name, files);
        if (content == Content::unreadable && !wanted.contains(name))
            diagnostics.add(fault_of_unreadable(files.source));
        else if (content == Content::half_font && needs_charset && !wanted.contains(name) &&
                 !styles.contains(name))
            diagnostics.report(fault::passed_over, {files.source}, "it has no 'charset' line");
        else if (content != Content::other)
            names.push_back(name);
    }
    return names;
}

void Listing::report_names(fault::Diagnostics& diagnostics, Forms forms) const {
    fault::Tally gzipped;
    std::vector<std::string> renamed;
    for (const auto& [name, files] : files_) {
        const auto file = io::base_name(files.source);
        const bool is_table = table::stem_of(name) || table::stem_of(name, table::add_suffix);
        if (file.empty() || file == name ||
            (is_table ? forms == Forms::sources
                      : name != table::desc_name && content_of(name, files) == Content::other))
            continue;
        if (read::is_gzipped(files.source))
            gzipped.add(file);
        if (io::without_compression_suffix(file) != name)
            renamed.push_back(formatted("{} as {}", file, name));
    }
    const auto where = io::absolute_path(path_);
    if (gzipped.count() != 0)
        diagnostics.report(fault::gzipped, {where}, gzipped.counted("file"), gzipped.list());
    if (const auto count = renamed.size(); count != 0)
        diagnostics.report(fault::other_names, {where},
                           count_of(count, "file") + (count == 1 ? " is" : " are"),
                           fault::Tally(renamed).phrases(4, ", "));
    for (const auto& collision : collisions_)
        diagnostics.add(collision);
}

} // namespace ditfont::directory
