#include "site/added_fonts.hpp"

#include "directory/listing.hpp"
#include "face/type1/type1.hpp"
#include "io/file.hpp"
#include "limits.hpp"
#include "model/source_lines.hpp"
#include "read/source_file.hpp"
#include "site/download.hpp"

#include <algorithm>
#include <filesystem>

namespace ditfont::site {
namespace {

constexpr std::string_view host_words = "Its outlines are in ";

// The start of a font's source, where its remarks and its header are.
class Header {
public:
    explicit Header(const std::string& path) : text_(read::read_text_start(path, 16'384)) {}

    std::string value(std::string_view keyword) const {
        return std::string(model::header_value(text_, keyword));
    }

    /// What follows those words in a remark.
    std::string remark(std::string_view start) const {
        const auto at = text_.find(formatted("\n# {}", start));
        const auto rest = at != std::string::npos ? text_.substr(at + start.size() + 3) : "";
        return rest.substr(0, rest.find('\n'));
    }

    /// `import` begins a source in the same way, so this alone does not show `add`.
    bool is_ours() const {
        const auto line = std::string_view(text_).substr(0, text_.find('\n'));
        return text_.find(mark_of_add) != std::string::npos ||
               (line.starts_with("# ") && line.find(", from ") != std::string_view::npos &&
                line.find(", for res ") != std::string_view::npos);
    }

private:
    std::string text_;
};

// The values of a keyword in the site's sources, but for those of `others`.
std::set<std::string> values_in(const GroffFolders& folders, std::string_view keyword,
                                const std::set<std::string>& others) {
    std::set<std::string> values;
    for (const auto* device : {"ps", "pdf"}) {
        if (!io::is_directory(folders.at(device)))
            continue;
        const directory::Listing listing(folders.at(device));
        for (const auto& font : listing.font_sources())
            if (const auto path = listing.font(font).source; !others.contains(path))
                values.insert(Header(path).value(keyword));
    }
    return values;
}

// A line under another name may send the same file.
bool is_sent_otherwise(const GroffFolders& folders, const std::string& name) {
    for (const auto driver : {Driver::grops, Driver::gropdf}) {
        const auto text = text_of(folders.at(driver == Driver::grops ? "ps" : "pdf", "download"));
        for (const auto& download : downloads_in(text, driver))
            if (io::base_name(download.file.substr(download.file.starts_with('*') ? 1 : 0)) ==
                    name + ".pfa" &&
                (download.name != name || !download.is_ours()))
                return true;
    }
    return false;
}

} // namespace

std::string text_of(const std::string& path) {
    return !path.empty() && io::is_file(path) ? io::read_file(path, limit::outline_bytes) : "";
}

std::string GroffFolders::at(std::string_view device, std::string_view file) const {
    const auto folder = io::join_path(site, formatted("dev{}", device));
    return file.empty() ? folder : io::join_path(folder, file);
}

std::string GroffFolders::macros_of(std::string_view font) const {
    return io::join_path(site, macro_package_of(font) + ".tmac");
}

std::string macro_package_of(std::string_view font) {
    return formatted("{}-pdf", font);
}

std::string piece_name(std::string_view font, std::size_t number) {
    return formatted("{}.{}", font, number);
}

bool is_added(const GroffFolders& folders, const std::string& font) {
    const Header header(folders.at("ps", font));
    return face::type1::is_plain_font_name(font) && header.is_ours() &&
           header.value("encoding") == font + ".enc";
}

bool is_in_use(const GroffFolders& folders, const std::string& postscript_name,
               const std::set<std::string>& others) {
    return values_in(folders, "internalname", others).contains(postscript_name);
}

Parts parts_of(const GroffFolders& folders, const std::vector<std::string>& fonts) {
    std::set<std::string> sources;
    std::set<std::string> encodings;
    Parts parts;
    const auto take_source = [&](const std::string& path) {
        return Header(path).is_ours() && sources.insert(path).second;
    };
    for (const auto& font : fonts) {
        if (!is_added(folders, font) || !take_source(folders.at("ps", font)))
            continue;
        take_source(folders.at("pdf", font));
        encodings.insert(font + ".enc");
        for (std::size_t piece = 0; take_source(folders.at("pdf", piece_name(font, piece)));)
            ++piece;
        if (Header(folders.macros_of(font)).is_ours())
            parts.files.push_back(folders.macros_of(font));
    }
    if (sources.empty())
        return parts;
    std::ranges::copy(sources, std::back_inserter(parts.files));
    for (const auto& encoding : values_in(folders, "encoding", sources))
        encodings.erase(encoding);
    for (const auto& encoding : encodings)
        parts.files.push_back(folders.at("ps", encoding));

    const auto in_use = values_in(folders, "internalname", sources);
    for (const auto& source : sources)
        if (const auto name = Header(source).value("internalname");
            face::type1::is_plain_glyph_name(name) && !in_use.contains(name))
            parts.postscript_names.insert(name);
    for (const auto& name : parts.postscript_names)
        if (!is_sent_otherwise(folders, name))
            for (const auto* device : {"ps", "pdf"})
                parts.files.push_back(folders.at(device, name + ".pfa"));
    std::erase_if(parts.files, [](const auto& path) { return !io::is_file(path); });
    return parts;
}

bool is_added_to_classic(const std::string& directory, const std::string& font) {
    const auto path = io::join_path(directory, font);
    const Header header(path);
    const auto name = header.value("fontname");
    return face::type1::is_plain_font_name(font) && header.is_ours() &&
           name.ends_with('-' + font) && io::read_start(path + ".name", 256) == name + '\n';
}

std::string host_definition(std::string_view font, std::string_view postscript_name) {
    return formatted("/{} /{} def\n", font, postscript_name);
}

std::string host_file_of(const std::string& directory, const std::string& font,
                         const std::string& host) {
    auto path = io::join_path(host, font);
    const auto name = Header(io::join_path(directory, font)).value("fontname");
    return !host.empty() && text_of(path).ends_with(host_definition(font, name)) ? path : "";
}

// From the device's directory, so that the two can be moved together.
std::string host_remark(const std::string& directory, const std::string& host) {
    namespace fs = std::filesystem;
    std::error_code ignored;
    const auto path =
        fs::relative(fs::absolute(host, ignored), fs::absolute(directory, ignored), ignored)
            .string();
    const bool is_plain = !path.empty() && path.size() <= 200 && printable(path) == path;
    return is_plain ? std::string(host_words) + path : "";
}

std::string remembered_host(const std::string& directory, const std::string& font) {
    const auto path = Header(io::join_path(directory, font)).remark(host_words);
    return path.empty() ? "" : io::join_path(directory, path);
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
