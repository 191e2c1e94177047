#include "site/sources.hpp"

#include "directory/listing.hpp"
#include "model/source_lines.hpp"
#include "read/gzip.hpp"
#include "read/source_file.hpp"

#include <cerrno>
#include <filesystem>

namespace ditfont::site {
namespace {

constexpr std::string_view host_words = "Its outlines are in ";

} // namespace

Header::Header(const std::string& path) {
    if (auto start = read::read_inflated_start(path, 16'384))
        text_ = read::text_of(std::move(*start));
    else if (const auto status = io::status_of(path);
             status ? S_ISREG(status->st_mode) : errno == EACCES)
        io::require_file(path); // This throws the reason.
}

std::string Header::value(std::string_view keyword) const {
    return std::string(model::header_value(text_, keyword));
}

Needs needs_of(const Place& site, const std::function<bool(const std::string&)>& is_going) {
    Needs needs;
    for (const auto name_of : {in_ps, in_pdf}) {
        const auto folder = site.path_of(name_of(""));
        if (!io::is_directory(folder))
            continue;
        const directory::Listing listing(folder);
        for (const auto& font : listing.font_sources()) {
            if (is_going(name_of(font)))
                continue;
            const Header header(listing.font(font).source);
            needs.postscript_names.insert(header.value("internalname"));
            needs.encodings.insert(header.value("encoding"));
        }
    }
    return needs;
}

std::string host_definition(std::string_view font, std::string_view postscript_name) {
    return formatted("/{} /{} def\n", font, postscript_name);
}

void require_host(const Place& place, const std::string& font) {
    if (place.host.empty())
        throw FileError(Error::Kind::invalid, place.path_of(font),
                        "this font has outlines for dpost: to update or remove it, name their "
                        "directory with --host; "
                        "nothing was changed");
}

bool has_host_file(const Place& place, const std::string& font) {
    const auto name = Header(place.path_of(font)).value("fontname");
    return !place.host.empty() &&
           text_of(place.path_of(in_host(font))).ends_with(host_definition(font, name));
}

// From the device's directory, so that the two can be moved together.
std::string host_remark(const Place& place) {
    namespace fs = std::filesystem;
    const auto path =
        fs::relative(fs::absolute(place.host), fs::absolute(place.directory)).string();
    const bool is_plain = !path.empty() && path.size() <= 200 && printable(path) == path;
    return is_plain ? std::string(host_words) + path : "";
}

std::string remembered_host(const std::string& directory, const std::string& font) {
    const auto text = read::read_text_start(io::join_path(directory, font), 16'384);
    const auto at = text.find(formatted("\n# {}", host_words));
    auto rest =
        at != std::string::npos ? std::string_view(text).substr(at + host_words.size() + 3) : "";
    return rest.empty() ? "" : io::join_path(directory, take_line(rest));
}

bool is_same_addition(std::string_view a, std::string_view b) {
    const auto without_remarks = [](std::string_view text) {
        std::string kept;
        while (!text.empty())
            if (const auto line = take_line(text);
                !line.starts_with("/Notice (") &&
                !(line.starts_with("# ") && line.substr(2).starts_with(host_words)))
                kept.append(line) += '\n';
        return kept;
    };
    return a == b || without_remarks(a) == without_remarks(b);
}

} // namespace ditfont::site
