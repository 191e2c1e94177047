#include "site/download.hpp"

#include "io/file.hpp"

#include <algorithm>

namespace ditfont::site {
namespace {

// Parted by runs of tabs. The first may be empty.
std::vector<std::string_view> fields_of(std::string_view line) {
    std::vector<std::string_view> fields;
    while (!line.empty()) {
        fields.push_back(line.substr(0, line.find('\t')));
        line.remove_prefix(
            std::min(line.find_first_not_of('\t', fields.back().size()), line.size()));
    }
    return fields;
}

} // namespace

GropsEntry::GropsEntry(std::string_view line, std::string_view separators) {
    for (auto* field : {&name, &file}) {
        line.remove_prefix(std::min(line.find_first_not_of(separators), line.size()));
        *field = line.substr(0, line.find_first_of(separators));
        line.remove_prefix(field->size());
    }
}

GropsDownload::GropsDownload(std::string_view text) {
    while (!text.empty()) {
        const auto line = take_line(text);
        lines.push_back({{line, " \t\r"}, {line, "\t\r"}});
        if (const auto& old = lines.back().old; !old.is_comment() && !old.file.empty())
            by_name.insert_or_assign(old.name, lines.back());
    }
}

// Even a name with a slash starts from each folder of the path.
std::string find_for_grops(const directory::FontPath& path, std::string_view file) {
    for (const auto& folder : path.folders())
        if (auto found = folder + '/' + std::string(file); io::is_file(found))
            return found;
    return {};
}

std::vector<GropdfEntry> GropdfDownloads::read(std::string_view text, const std::string& folder) {
    std::vector<GropdfEntry> lines;
    while (!text.empty()) {
        auto line = take_line(text);
        line = line.substr(0, line.find('#'));
        if (split_words(line).empty())
            continue;
        auto& entry = lines.emplace_back(GropdfEntry{count_, line});
        const auto fields = fields_of(line);
        if (fields.size() < 3)
            continue;
        entry.name = fields[1];
        entry.file = fields[2];
        if (auto path = entry.file.starts_with('/') ? std::string(entry.file)
                                                    : io::join_path(folder, entry.file);
            io::is_file(path))
            entry.path = std::move(path);
        if (auto& known = entries_.try_emplace({fields[0], fields[1]}, entry).first->second;
            known.path.empty() && !entry.path.empty())
            known = entry;
    }
    ++count_;
    return lines;
}

const GropdfEntry* GropdfDownloads::find(std::string_view font, std::string_view name) const {
    const auto found = entries_.find({foundry_of(font), name});
    return found != entries_.end() ? &found->second : nullptr;
}

std::string_view foundry_of(std::string_view font) {
    const auto hyphen = font.find('-');
    return font.substr(0, hyphen != std::string_view::npos ? hyphen : 0);
}

} // namespace ditfont::site
