#include "view/search_path.hpp"

#include "io/file.hpp"
#include "model/device.hpp"
#include "text.hpp"

#include <algorithm>
#include <cstdlib>

#include <unistd.h>

namespace ditfont::view {
namespace {

constexpr std::string_view classic_directory = "/usr/lib/font";
constexpr std::string_view local_classic_directory = "/usr/local/lib/font";
constexpr std::string_view plan9_directory = "/usr/share/9base/troff/font";

std::string folder_in(std::string_view directory, std::string_view name) {
    return io::join_path(directory, "dev" + std::string(name));
}

// Of the folders that are named for a release of groff and hold fonts, the latest.
std::string latest_release(const std::string& share) {
    std::pair<std::vector<int>, std::string> latest;
    try {
        for (const auto& name : io::list_directory(share)) {
            if (!is_digit(name.front()) || !io::is_directory(io::join_path(share, name + "/font")))
                continue;
            std::vector<int> numbers;
            for (std::string_view rest = name; !rest.empty();)
                numbers.push_back(to_integer(take_until(rest, ".")).value_or(0));
            latest = std::max(latest, std::pair(numbers, name));
        }
    } catch (const FileError&) {
        return {};
    }
    return latest.second;
}

// The fonts that go with PREFIX/bin/groff.
std::optional<GroffInstall> install_beside(const std::string& program) {
    const auto prefix = io::directory_of(io::directory_of(program));
    const auto share = io::join_path(prefix, "share/groff");
    auto font = share + "/current/font";
    if (!io::is_directory(font)) {
        const auto release = latest_release(share);
        font = share + (release.empty() ? "" : '/' + release) + "/font";
    }
    if (!io::is_directory(font))
        font = share + "_font"; // FreeBSD's own groff.
    if (!io::is_directory(font))
        return std::nullopt;
    return GroffInstall{share + "/site-font", font};
}

// For a system with no groff on PATH, or only a wrapper there.
std::vector<GroffInstall> usual_installs() {
    return {{"/usr/local/share/groff/site-font", "/usr/local/share/groff/current/font"},
            {"/usr/share/groff/site-font", "/usr/share/groff/current/font"}};
}

// No groff reads the fonts of another, so the one in use hides the rest.
std::vector<GroffInstall> groff_installs() {
    const auto in_use = groff_in_use();
    return in_use ? std::vector{*in_use} : usual_installs();
}

// Colons part the directories of a list. As in groff, an empty one is the current directory.
void add_list(std::vector<std::string>& folders, std::string_view list, std::string_view name) {
    const auto ended = std::string(list) + ':';
    for (list = ended; !list.empty();)
        folders.push_back(folder_in(take_until(list, ":"), name));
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

std::optional<std::string> groff_on_path() {
    const char* variable = std::getenv("PATH"); // NOLINT(concurrency-mt-unsafe)
    const auto path = variable != nullptr ? std::string(variable) + ':' : "";
    for (std::string_view list = path; !list.empty();)
        if (auto program = io::join_path(take_until(list, ":"), "groff");
            io::may_access(program, X_OK) && !io::is_directory(program))
            return program;
    return std::nullopt;
}

std::optional<GroffInstall> groff_in_use() {
    const auto program = groff_on_path();
    if (!program)
        return std::nullopt;
    // A link, as Homebrew's, leads to the install that groff itself reads.
    const auto install = install_beside(io::real_path(*program).value_or(*program));
    return install ? install : install_beside(*program);
}

std::vector<std::string> device_folders(std::string_view name,
                                        const std::vector<std::string>& directories) {
    auto folders = users_folders(name, directories);
    folders.push_back(folder_in(classic_directory, name));
    folders.push_back(folder_in(local_classic_directory, name));
    for (const auto& groff : groff_installs()) {
        folders.push_back(folder_in(groff.site_font, name));
        folders.push_back(folder_in(groff.font, name));
    }
    folders.push_back(folder_in(plan9_directory, name));
    return folders;
}

std::string find_device(std::string_view name, const std::vector<std::string>& directories,
                        std::initializer_list<std::string_view> files) {
    if (!model::is_plain_file_name(name))
        throw Error(Error::Kind::not_found, formatted("'{}' is not a device's name", name));
    const auto folders = device_folders(name, directories);
    for (const auto& folder : folders)
        for (const auto file : files)
            if (io::exists(io::join_path(folder, file)))
                return folder;
    // Tables are the user's own, so they count even among the fonts of another groff.
    for (const auto& other : usual_installs())
        for (auto folder : {folder_in(other.site_font, name), folder_in(other.font, name)})
            if (io::exists(io::join_path(folder, "DESC.out")))
                return folder;
    throw Error(
        Error::Kind::not_found,
        formatted("cannot find device '{}': there is no {} in {}{}", name, join(files, " or "),
                  join(folders, ", "),
                  groff_in_use() ? "; only the groff that is first on PATH is searched" : ""));
}

std::vector<std::string> groff_folders(std::string_view name,
                                       const std::vector<std::string>& directories,
                                       const std::string& desc_folder) {
    const auto has_device = [&](const GroffInstall& groff) {
        return io::is_directory(folder_in(groff.font, name)) ||
               io::exists(io::join_path(folder_in(groff.site_font, name), "DESC"));
    };
    const auto installs = groff_installs();
    const auto found = std::ranges::find_if(installs, has_device);
    const auto& groff = found != installs.end() ? *found : installs.back();
    auto folders = users_folders(name, directories);
    folders.push_back(folder_in(groff.site_font, name));
    const auto own = folder_in(groff.font, name);
    if (desc_folder != own && !contains(folders, desc_folder))
        folders.push_back(desc_folder);
    folders.push_back(own);
    if (auto last = folder_in(classic_directory, name); last != desc_folder)
        folders.push_back(std::move(last));
    return folders;
}

} // namespace ditfont::view
