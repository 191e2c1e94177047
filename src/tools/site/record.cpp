#include "site/record.hpp"

#include "io/file.hpp"
#include "limits.hpp"
#include "table/frame.hpp"
#include "text.hpp"

#include <filesystem>

namespace ditfont::site {

std::string checksum_of(std::string_view bytes) {
    return formatted("{}:{:08x}", bytes.size(), table::crc32(bytes));
}

Input::Input(Role role, const std::string& path, const Place& place)
    : Input(role, path, io::read_file(path, limit::face_bytes), place) {}

Input::Input(Role role, const std::string& path, std::string_view bytes, const Place& place)
    : role(role), checksum(checksum_of(bytes)) {
    namespace fs = std::filesystem;
    const auto home = fs::weakly_canonical(fs::absolute(place.directory));
    // A link keeps its name, since an upgrade may turn it to a newer font.
    const auto real = fs::canonical(io::directory_of(path)) / io::base_name(path);
    const auto relative = real.lexically_relative(home);
    const bool is_typed_whole = path.starts_with('/');
    const auto whole = is_typed_whole ? path : real.string();
    const bool shares_folder =
        *real.relative_path().begin() == *(home / ".").relative_path().begin();
    if (*relative.begin() != "..")
        paths = {relative.string()};
    else if (!is_typed_whole)
        paths = {relative.string(), whole};
    else if (shares_folder)
        paths = {whole, relative.string()};
    else
        paths = {whole};
}

std::string Input::path_from(const Place& place) const {
    for (const auto& path : paths)
        if (auto whole = io::join_path(place.directory, path); io::exists(whole))
            return whole;
    return io::join_path(place.directory, paths.front());
}

bool FontRecord::has_bitmaps() const {
    return std::ranges::any_of(options,
                               [](const auto& option) { return option.starts_with("--bitmaps="); });
}

bool FontRecord::asks_the_same(const FontRecord& other, const Place& place) const {
    const auto named = [](std::vector<Input> all) {
        std::erase_if(all, [](const Input& input) { return input.role == Input::Role::other; });
        return all;
    };
    const auto are_one = [&](const Input& a, const Input& b) {
        return a.role == b.role &&
               (a.paths == b.paths || io::is_same_file(a.path_from(place), b.path_from(place)));
    };
    return style == other.style && filling == other.filling && options == other.options &&
           std::ranges::equal(named(inputs), named(other.inputs), are_one);
}

const FontRecord* Record::font(std::string_view name) const {
    const auto found = std::ranges::find(fonts, name, &FontRecord::name);
    return found != fonts.end() ? &*found : nullptr;
}

bool Record::lists(std::string_view file) const {
    return std::ranges::any_of(
        fonts, [&](const FontRecord& font) { return contains(font.files, file, &Entry::file); });
}

bool Record::lists(const Entry& file) const {
    return std::ranges::any_of(fonts, [&](const auto& font) { return contains(font.files, file); });
}

bool Record::lists_line(const Entry& line) const {
    return std::ranges::any_of(fonts, [&](const auto& font) { return contains(font.lines, line); });
}

std::string record_path(const Place& place) {
    auto journal = place.path_of(journal_name);
    return io::has_entry(journal) ? journal : place.path_of(record_name);
}

Record read_record(const Place& place) {
    const auto path = record_path(place);
    return io::has_entry(path) ? parse_record(io::read_file(path, limit::source_bytes), path)
                               : Record{};
}

} // namespace ditfont::site
