#include "site/download_lines.hpp"

#include "text.hpp"

#include <algorithm>

namespace ditfont::site {
namespace {

// `visit` gets each line with its end, and the file if the line is the name's.
template <class Visit>
void for_each_line(std::string_view text, std::string_view name, Visit visit) {
    while (!text.empty()) {
        const auto line = text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1);
        text.remove_prefix(line.size());
        const auto words = split_words(line.substr(0, line.find_first_of("#\r")));
        visit(line, words.size() == 2 && words[0] == name ? words[1] : std::string_view{});
    }
}

} // namespace

std::vector<std::string_view> downloads_of(std::string_view text, std::string_view name) {
    std::vector<std::string_view> files;
    for_each_line(text, name, [&](std::string_view /*line*/, std::string_view file) {
        if (!file.empty())
            files.push_back(file);
    });
    return files;
}

std::string without_download(std::string_view text, std::string_view name) {
    std::string rest;
    for_each_line(text, name, [&](std::string_view line, std::string_view file) {
        rest += file.empty() ? line : "";
    });
    return rest;
}

std::string with_download(std::string_view text, Driver driver, std::string_view name,
                          std::string_view file) {
    const auto entry = formatted("{}{}\t{}\n", driver == Driver::gropdf ? "\t" : "", name, file);
    if (text.starts_with(entry) || text.find('\n' + entry) != std::string_view::npos)
        return std::string(text);
    const auto rest = without_download(text, name);
    return rest + (rest.empty() || rest.ends_with('\n') ? "" : "\n") + entry;
}

} // namespace ditfont::site
