#include "site/place.hpp"

#include "face/bitmap/folder.hpp"
#include "io/file.hpp"
#include "limits.hpp"
#include "model/device.hpp"
#include "text.hpp"

#include <cerrno>

namespace ditfont::site {

std::string Place::path_of(std::string_view name) const {
    if (!bitmaps.empty() && name == bitmap_folder_name)
        return bitmaps;
    if (!bitmaps.empty() && name.starts_with(in_bitmaps("")))
        return io::join_path(bitmaps, io::base_name(name));
    return !host.empty() && name.starts_with(in_host("")) ? io::join_path(host, io::base_name(name))
                                                          : io::join_path(directory, name);
}

std::string Place::source_name(std::string_view font) const {
    return is_classic() ? std::string(font) : in_ps(font);
}

std::vector<std::string> Place::folders() const {
    if (!is_classic())
        return {directory, path_of("devps"), path_of("devpdf")};
    std::vector<std::string> all{directory};
    for (const auto& folder : {host, bitmaps})
        if (!folder.empty() && !io::is_same_file(folder, directory))
            all.push_back(folder);
    return all;
}

std::string in_ps(std::string_view file) {
    return formatted("devps/{}", file);
}

std::string in_pdf(std::string_view file) {
    return formatted("devpdf/{}", file);
}

std::string in_host(std::string_view file) {
    return formatted("host/{}", file);
}

std::string in_bitmaps(std::string_view file) {
    return formatted("{}/{}", bitmap_folder_name, file);
}

bool is_name_in_place(std::string_view name) {
    const auto file = io::base_name(name);
    // The record names that folder itself, so it may name no other kind of file there.
    if (name == in_bitmaps(file))
        return model::is_plain_file_name(file) &&
               (face::bitmap::entry_of(std::string(file)) || file == face::bitmap::fontmap_name ||
                file.ends_with(".old"));
    return model::is_plain_file_name(file) &&
           (name == file || name == in_ps(file) || name == in_pdf(file) || name == in_host(file));
}

std::string macro_package_of(std::string_view font) {
    return formatted("{}-pdf", font);
}

std::string macro_file_of(std::string_view font) {
    return macro_package_of(font) + ".tmac";
}

std::string piece_name(std::string_view font, std::size_t number) {
    return formatted("{}.{}", font, number);
}

std::string text_of(const std::string& path) {
    const auto status = io::status_of(path);
    const bool is_absent = status ? S_ISDIR(status->st_mode) : errno == ENOENT || errno == ENOTDIR;
    return is_absent ? "" : io::read_file(path, limit::outline_bytes);
}

} // namespace ditfont::site
