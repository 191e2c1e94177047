#include "table/font_file.hpp"

#include "model/limits.hpp"

#include <algorithm>

namespace ditfont::table {
namespace {

constexpr std::string_view suffix = ".out";

} // namespace

FontFile::FontFile(const std::string& path, const Charset* charset)
    : path(path), bytes(io::map_file(path)), frame(split_table(bytes.view(), path)),
      view(open_font(frame, charset, path)),
      add(path.ends_with(suffix) ? read_add_file(path.substr(0, path.size() - suffix.size()))
                                 : std::nullopt) {}

std::vector<std::string> list_font_tables(const std::string& directory) {
    std::vector<std::string> names;
    for (const auto& name : io::list_directory(directory))
        if (name.ends_with(suffix) && name != "DESC.out" && !name.starts_with('.') &&
            !io::is_directory(io::join_path(directory, name)))
            names.push_back(name.substr(0, name.size() - suffix.size()));
    std::ranges::sort(names);
    return names;
}

std::optional<std::string> read_add_file(const std::string& stem) {
    const auto path = stem + ".add";
    return io::exists(path) ? std::optional(io::read_file(path, limit::mebibyte)) : std::nullopt;
}

bool same_font(const FontView& mounted, const FontView& file) {
    // A block in DESC.out holds even the fonts whose own tables need none.
    const bool block_is_spare = file.body().empty() && !mounted.has_flag(block::wide);
    return (block_is_spare || mounted.body() == file.body()) &&
           equivalent_tables(mounted.classic(), file.classic());
}

std::string mounted_file_name(const DeviceTable& desc, std::size_t index, const FontFiles& files) {
    std::string name(desc.device().fonts[index]);
    const auto& mounted = desc.mounted()[index];
    const auto own = files.find(name);
    if (desc.record() != nullptr || !mounted ||
        (own != files.end() && same_font(*mounted, own->second.view)))
        return name;
    for (const auto& [other, file] : files)
        if (same_font(*mounted, file.view) &&
            (own == files.end() || own->second.view.name() != name))
            return other;
    return name;
}

} // namespace ditfont::table
