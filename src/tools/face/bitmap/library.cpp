#include "face/bitmap/library.hpp"

#include "io/file.hpp"
#include "text.hpp"

#include <cmath>

namespace ditfont::face::bitmap {

std::vector<std::string> list_files(const std::string& device_directory) {
    const auto directory = io::join_path(device_directory, "bitmaps");
    std::vector<std::string> paths;
    if (io::is_directory(directory))
        for (const auto& name : io::list_directory(directory))
            paths.push_back(io::join_path(directory, name));
    return paths;
}

std::optional<Entry> entry_of(const std::string& path) {
    const std::string name(io::base_name(path));
    const bool is_pk = name.ends_with(".pk");
    const auto stem = name.substr(0, name.size() - (is_pk ? 3 : 0));
    const auto mark = stem.rfind(is_pk ? '-' : '.');
    const auto size =
        mark == 0 || mark == std::string::npos ? 0 : to_decimal(stem.substr(mark + 1)).value_or(0);
    return size > 0 ? std::optional(Entry{path, stem.substr(0, mark), size}) : std::nullopt;
}

std::vector<Entry> list_bitmaps(const std::string& device_directory) {
    std::vector<Entry> entries;
    for (const auto& path : list_files(device_directory))
        if (auto entry = entry_of(path))
            entries.push_back(std::move(*entry));
    std::ranges::stable_sort(entries, {}, &Entry::font);
    return entries;
}

Font read_entry(const Entry& entry) {
    auto font = read_font(entry.path);
    if (font.size == 0)
        font.size = entry.size;
    return font;
}

const Font* Library::find(std::string_view font, double size) {
    const Entry* best = nullptr;
    for (auto entry = std::ranges::lower_bound(entries_, font, std::less<>{}, &Entry::font);
         entry != entries_.end() && entry->font == font; ++entry)
        if (best == nullptr || std::abs(entry->size - size) < std::abs(best->size - size))
            best = &*entry;
    if (best == nullptr)
        return nullptr;
    if (!fonts_.contains(best))
        fonts_.emplace(best, read_entry(*best));
    return &fonts_.at(best);
}

} // namespace ditfont::face::bitmap
