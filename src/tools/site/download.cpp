#include "site/download.hpp"

#include "io/file.hpp"
#include "site/place.hpp"

namespace ditfont::site {
namespace {

// A foundry, a name and a file, parted by runs of tabs. The foundry may be empty.
std::vector<std::string_view> gropdf_fields(std::string_view line) {
    line = line.substr(0, line.find('#'));
    std::vector<std::string_view> fields;
    while (!line.empty()) {
        fields.push_back(line.substr(0, line.find('\t')));
        line.remove_prefix(
            std::min(line.find_first_not_of('\t', fields.back().size()), line.size()));
    }
    return fields;
}

GropsLine grops_fields(std::string_view line) {
    return {{line, " \t\r"}, {line, "\t\r"}};
}

std::string_view without_return(std::string_view line) {
    return line.substr(0, line.size() - (line.ends_with('\r') ? 1 : 0));
}

// With its end. Empty if there is none.
std::string_view last_line_like(std::string_view text, std::string_view line) {
    std::string_view found;
    while (!text.empty())
        if (const auto rest = text; without_return(take_line(text)) == line)
            found = rest.substr(0, rest.size() - text.size());
    return found;
}

} // namespace

GropsDownload::GropsDownload(std::string_view text) {
    while (!text.empty()) {
        lines.push_back(grops_fields(take_line(text)));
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
        if (line.empty())
            continue;
        auto& entry = lines.emplace_back(GropdfEntry{count_, line});
        const auto fields = gropdf_fields(line);
        if (fields.size() < 3)
            continue;
        entry.name = fields[1];
        entry.file = fields[2];
        if (auto path = entry.file.starts_with('/') ? std::string(entry.file)
                                                    : io::join_path(folder, entry.file);
            io::is_file(path))
            entry.path = std::move(path);
        const std::pair key(fields[0], fields[1]);
        if (auto& known = first_found_.try_emplace(key, entry).first->second;
            known.path.empty() && !entry.path.empty())
            known = entry;
        if (!entry.is_optional() || !last_.contains(key))
            last_.insert_or_assign(key, entry);
    }
    ++count_;
    return lines;
}

const GropdfEntry* GropdfDownloads::find(std::string_view font, std::string_view name,
                                         Release release) const {
    const auto& entries = release <= 22 ? last_ : first_found_;
    const auto found = entries.find({foundry_of(font, release), name});
    return found != entries.end() ? &found->second : nullptr;
}

std::string_view foundry_of(std::string_view font, Release release) {
    const auto hyphen = font.find('-');
    return font.substr(0, hyphen == 1 || (hyphen < font.size() && release < 24) ? hyphen : 0);
}

bool Download::is_ours() const {
    return file == formatted("{}.pfa", name) || file == formatted("../devps/{}.pfa", name);
}

std::vector<Download> downloads_in(std::string_view text, Driver driver) {
    std::vector<Download> downloads;
    while (!text.empty()) {
        const auto line = take_line(text);
        Download download{without_return(line), {}, {}};
        if (const auto fields = grops_fields(line);
            driver == Driver::grops && !fields.old.is_comment())
            download = {download.line, fields.old.name, fields.whole_file()};
        if (const auto fields = gropdf_fields(line);
            driver == Driver::gropdf && fields.size() >= 3 && fields[0].empty())
            download = {download.line, fields[1], fields[2]};
        // A remark or a CR after the file is no part of it to whoever wrote the line.
        auto& file = download.file;
        file = file.substr(0, file.find(" #"));
        file = file.substr(0, file.find_last_not_of(" \r") + 1);
        if (!file.empty())
            downloads.push_back(download);
    }
    return downloads;
}

std::string download_name(Driver driver) {
    return (driver == Driver::grops ? in_ps : in_pdf)("download");
}

std::string download_line(Driver driver, std::string_view name, std::string_view file) {
    return formatted("{}{}\t{}", driver == Driver::gropdf ? "\t" : "", name, file);
}

bool has_line(std::string_view text, std::string_view line) {
    return !last_line_like(text, line).empty();
}

std::string with_line(std::string_view text, std::string_view line) {
    return std::string(text).insert(text.rfind('\n') + 1, std::string(line) + '\n');
}

std::string without_line(std::string_view text, std::string_view line) {
    const auto found = last_line_like(text, line);
    return std::string(text).erase(found.empty() ? 0 : found.data() - text.data(), found.size());
}

} // namespace ditfont::site
