#include "bitmap/library.hpp"

#include "io/file.hpp"
#include "model/text.hpp"

#include <algorithm>
#include <cmath>

namespace ditfont::bitmap {

std::vector<Entry> list_bitmaps(const std::string& device_directory) {
    const auto directory = io::join_path(device_directory, "bitmaps");
    std::vector<Entry> entries;
    if (!io::is_directory(directory))
        return entries;
    for (const auto& name : io::list_directory(directory)) {
        const bool is_pk = name.ends_with(".pk");
        const auto stem = name.substr(0, name.size() - (is_pk ? 3 : 0));
        const auto mark = stem.rfind(is_pk ? '-' : '.');
        const auto size = mark == 0 || mark == std::string::npos
                              ? 0
                              : to_decimal(stem.substr(mark + 1)).value_or(0);
        if (size > 0)
            entries.push_back({io::join_path(directory, name), stem.substr(0, mark), size});
    }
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

} // namespace ditfont::bitmap
