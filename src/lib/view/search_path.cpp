#include "view/search_path.hpp"

#include "io/file.hpp"
#include "model/device.hpp"
#include "model/text.hpp"

#include <algorithm>
#include <cstdlib>

namespace ditfont::view {
namespace {

struct GroffInstall {
    std::string_view site_font;
    std::string_view font;
};

constexpr std::string_view classic_directory = "/usr/lib/font";
constexpr std::string_view local_classic_directory = "/usr/local/lib/font";
constexpr GroffInstall local_groff{"/usr/local/share/groff/site-font",
                                   "/usr/local/share/groff/current/font"};
constexpr GroffInstall system_groff{"/usr/share/groff/site-font", "/usr/share/groff/current/font"};
constexpr std::string_view plan9_directory = "/usr/share/9base/troff/font";

std::string folder_in(std::string_view directory, std::string_view name) {
    return io::join_path(directory, "dev" + std::string(name));
}

// Colons part the directories of a list. As in groff, an empty one is the current directory.
void add_list(std::vector<std::string>& folders, std::string_view list, std::string_view name) {
    for (std::size_t start = 0; start <= list.size();) {
        const auto end = std::min(list.find(':', start), list.size());
        folders.push_back(folder_in(list.substr(start, end - start), name));
        start = end + 1;
    }
}

std::vector<std::string> users_folders(std::string_view name,
                                       const std::vector<std::string>& directories) {
    std::vector<std::string> folders;
    for (const auto& directory : directories) {
        if (io::is_directory(directory))
            folders.push_back(folder_in(directory, name));
        else
            add_list(folders, directory, name);
    }
    const char* variable = std::getenv("GROFF_FONT_PATH"); // NOLINT(concurrency-mt-unsafe)
    if (variable != nullptr && *variable != '\0')
        add_list(folders, variable, name);
    return folders;
}

} // namespace

std::vector<std::string> device_folders(std::string_view name,
                                        const std::vector<std::string>& directories) {
    constexpr std::array usual{classic_directory, local_classic_directory, local_groff.site_font,
                               local_groff.font,  system_groff.site_font,  system_groff.font,
                               plan9_directory};
    auto folders = users_folders(name, directories);
    folders.reserve(folders.size() + usual.size());
    for (const auto directory : usual)
        folders.push_back(folder_in(directory, name));
    return folders;
}

std::string find_device(std::string_view name, const std::vector<std::string>& directories,
                        std::initializer_list<std::string_view> files) {
    if (!model::is_plain_file_name(name))
        throw Error(Error::Kind::not_found, fmt::format("'{}' is not a device's name", name));
    const auto folders = device_folders(name, directories);
    for (const auto& folder : folders)
        for (const auto file : files)
            if (io::exists(io::join_path(folder, file)))
                return folder;
    throw Error(Error::Kind::not_found,
                fmt::format("cannot find device '{}': there is no {} in {}", name,
                            join(files, " or "), join(folders, ", ")));
}

std::vector<std::string> groff_folders(std::string_view name,
                                       const std::vector<std::string>& directories,
                                       const std::string& desc_folder) {
    // No groff reads the fonts of another. A local one comes first in PATH, so it is taken.
    const auto has_device = [&](const GroffInstall& groff) {
        return io::is_directory(folder_in(groff.font, name)) ||
               io::exists(io::join_path(folder_in(groff.site_font, name), "DESC"));
    };
    const auto& groff = has_device(local_groff) ? local_groff : system_groff;
    auto folders = users_folders(name, directories);
    folders.push_back(folder_in(groff.site_font, name));
    const auto own = folder_in(groff.font, name);
    if (desc_folder != own && std::ranges::count(folders, desc_folder) == 0)
        folders.push_back(desc_folder);
    folders.push_back(own);
    if (auto last = folder_in(classic_directory, name); last != desc_folder)
        folders.push_back(std::move(last));
    return folders;
}

} // namespace ditfont::view
