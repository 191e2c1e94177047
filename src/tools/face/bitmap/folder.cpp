#include "face/bitmap/folder.hpp"

#include "io/file.hpp"
#include "limits.hpp"
#include "read/font_formats.hpp"
#include "read/source_file.hpp"
#include "text.hpp"
#include "troff/choice.hpp"

#include <algorithm>
#include <set>

#include <unistd.h>

namespace ditfont::face::bitmap {
namespace {

// A font's source may be named like a file of bitmaps.
bool begins_as_bitmaps(const std::string& path) {
    return read::bitmap_format_of(io::read_start(path, 2).value_or("")).has_value();
}

std::vector<std::string> paths_in(const std::string& folder) {
    return mapped(io::is_directory(folder) ? io::list_directory(folder)
                                           : std::vector<std::string>{},
                  [&](const std::string& name) { return io::join_path(folder, name); });
}

} // namespace

std::optional<Entry> entry_of(const std::string& path) {
    auto name = io::base_name(path);
    const auto format = name.ends_with(".pk") ? Format::pk
                        : name.ends_with('r') ? Format::rotated_vfont
                                              : Format::vfont;
    name.remove_suffix(format == Format::pk ? 3 : format == Format::vfont ? 0 : 1);
    const auto mark = name.rfind(format == Format::pk ? '-' : '.');
    const auto size =
        mark == 0 || mark == std::string::npos ? 0 : to_decimal(name.substr(mark + 1)).value_or(0);
    return size > 0 && !name.starts_with('.')
               ? std::optional(Entry{path, std::string(name.substr(0, mark)), size, format})
               : std::nullopt;
}

std::string file_name_of(std::string_view stem, double size, Format format) {
    return format == Format::pk
               ? formatted("{}-{:g}.pk", stem, size)
               : formatted("{}.{:g}{}", stem, size, format == Format::rotated_vfont ? "r" : "");
}

Font read_entry(const Entry& entry, Rows rows) {
    auto font = read_font(entry.path, rows);
    if (font.size == 0)
        font.size = entry.size;
    return font;
}

std::vector<FontmapLine> parse_fontmap(std::string bytes) {
    const auto text = read::text_of(std::move(bytes));
    std::vector<FontmapLine> lines;
    std::string_view rest = text;
    for (std::size_t number = 1; !rest.empty(); ++number) {
        auto line = take_line(rest);
        if (const auto font = take_word(line); !font.empty() && !font.starts_with('#'))
            lines.push_back({std::string(font), std::string(take_word(line)), number});
    }
    return lines;
}

std::string usual_folder(const std::string& device_directory) {
    auto own = io::join_path(device_directory, "bitmaps");
    const auto has_bitmaps = [](const std::string& path) {
        return entry_of(path) && begins_as_bitmaps(path);
    };
    return !io::is_directory(own) && io::may_access(device_directory, R_OK) &&
                   std::ranges::any_of(paths_in(device_directory), has_bitmaps)
               ? device_directory
               : own;
}

Folder::Folder(std::string path, const std::string& device_directory) : path_(std::move(path)) {
    const bool is_devices = io::is_same_file(path_, device_directory);
    for (auto& file : paths_in(path_)) {
        if (auto entry = entry_of(file); entry && (!is_devices || begins_as_bitmaps(file)))
            entries_.push_back(std::move(*entry));
        else if (!is_devices)
            others_.push_back(std::move(file));
    }
    std::ranges::sort(entries_, {}, [](const Entry& entry) {
        return std::tie(entry.stem, entry.size, entry.format);
    });
    for (const auto& folder : {device_directory, path_})
        if (auto map = io::join_path(folder, fontmap_name); io::is_file(map))
            fontmap_path_ = std::move(map);
    if (!fontmap_path_.empty())
        fontmap_ = parse_fontmap(io::read_file(fontmap_path_, limit::source_bytes));
}

const FontmapLine* Folder::line_of(std::string_view font) const {
    const auto line = std::ranges::find_if(
        fontmap_, [&](const FontmapLine& each) { return each.font == font && !each.stem.empty(); });
    return line != fontmap_.end() ? &*line : nullptr;
}

std::string Folder::stem_of(std::string_view font, Format format) const {
    const auto* line = format != Format::pk ? line_of(font) : nullptr;
    return line != nullptr ? line->stem : std::string(font);
}

std::vector<const Entry*> Folder::entries_of(std::string_view font) const {
    std::vector<const Entry*> found;
    for (const auto format : {Format::pk, Format::vfont, Format::rotated_vfont})
        for (const auto& entry :
             std::ranges::equal_range(entries_, stem_of(font, format), {}, &Entry::stem))
            if (entry.format == format)
                found.push_back(&entry);
    return found;
}

std::vector<double> Folder::sizes_of(std::string_view font) const {
    std::set<double> sizes;
    for (const auto* entry : entries_of(font))
        sizes.insert(entry->size);
    return {sizes.begin(), sizes.end()};
}

std::optional<std::vector<double>> sizes_of(const model::Device& device) {
    std::set<double> sizes;
    for (const auto& range : device.sizes) {
        for (std::int64_t size = range.low; size <= std::max(range.low, range.high); ++size) {
            sizes.insert(static_cast<double>(size) / troff::size_scale(device));
            if (sizes.size() > limit::bitmap_sizes)
                return std::nullopt;
        }
    }
    return std::vector(sizes.begin(), sizes.end());
}

std::string describe_sizes(const std::vector<double>& sizes) {
    std::string text;
    for (std::size_t i = 0; i < sizes.size(); ++i)
        text += formatted("{}{:g}", i == 0 ? "" : i + 1 < sizes.size() ? ", " : " and ", sizes[i]);
    return text + " points";
}

} // namespace ditfont::face::bitmap
