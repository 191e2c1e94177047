#include "cli/place.hpp"
#include "commands/commands.hpp"
#include "device/stored_device.hpp"
#include "site/added_fonts.hpp"
#include "site/download.hpp"
#include "table/file_names.hpp"
#include "write/writer.hpp"

#include <filesystem>

#include <unistd.h>

namespace ditfont::commands::remove {
namespace {

constexpr auto remove_options = std::to_array<Option>({
    cli::drivers_option,
    cli::site_option,
    cli::path_option,
    cli::classic_option,
    cli::host_option,
    {0, "family", "NAME", "remove those of NAMER, NAMEI, NAMEB and NAMEBI that are there"},
});

namespace fs = std::filesystem;

// What it takes to undo `add`.
struct Removal {
    std::vector<std::string> files;
    std::vector<write::Output> rewritten = {};
    std::vector<std::string> folders = {}; ///< These go if they are then empty.
};

[[noreturn]] void refuse(const std::string& path, std::string_view cause) {
    throw FileError(Error::Kind::invalid, path, formatted("{}; nothing was removed", cause));
}

[[noreturn]] void refuse_foreign(const std::string& source) {
    refuse(source,
           io::exists(source) ? "'ditfont add' did not make this font" : "there is no such font");
}

// A symbolic link is another font's name for the file, and would be left leading nowhere.
void refuse_linked(const std::vector<std::string>& files) {
    std::set<fs::path> folders;
    std::set<fs::path> real;
    std::error_code ignored;
    for (const auto& file : files) {
        folders.insert(io::directory_of(file));
        if (!fs::is_symlink(file, ignored))
            real.insert(fs::canonical(file, ignored));
    }
    for (const auto& folder : folders)
        for (const auto& name : io::list_directory(folder))
            if (const auto link = io::join_path(folder.string(), name);
                fs::is_symlink(link, ignored) && !contains(files, link) &&
                real.contains(fs::canonical(link, ignored)))
                refuse(link, "this links to a file of the font: remove the link first");
}

bool mounts(const device::StoredDevice& device, const std::string& font) {
    fault::Diagnostics ignored;
    const auto source = device.read_desc(model::Reading::plain, ignored);
    const auto* table = device.desc_table();
    return (source && contains(source->fonts, font)) ||
           (table != nullptr && contains(table->device().fonts, font));
}

[[noreturn]] void refuse_mounted(const std::string& source) {
    refuse(source, "DESC mounts this font, and troff would not start without it: first take it "
                   "off the 'fonts' line, and compile DESC again if it has a table");
}

// The path of a file that one of the site's hides, or empty.
std::string hidden_file(const directory::FontPath& path, const std::string& own) {
    for (const auto& folder : path.folders())
        if (auto file = io::join_path(folder, io::base_name(own));
            io::exists(file) && !io::is_same_file(folder, io::directory_of(own)))
            return file;
    return {};
}

// If only what `add` began it with is left, the file goes.
void edit_download(const std::string& path, site::Driver driver, const std::string& beginning,
                   const site::Parts& parts, Removal& removal) {
    const auto before = site::text_of(path);
    auto text = before;
    for (const auto& name : parts.postscript_names)
        text = site::without_download(text, driver, name);
    if (text == before)
        return;
    if (std::error_code ignored;
        (text == beginning || text == beginning + '\n') && !fs::is_symlink(path, ignored))
        removal.files.push_back(path);
    else
        removal.rewritten.push_back({path, std::move(text)});
}

// `directories` are searched after the site.
Removal remove_from_groff(const site::GroffFolders& folders,
                          const std::vector<std::string>& directories,
                          const std::vector<std::string>& fonts) {
    auto searched = directories;
    searched.insert(searched.begin(), folders.site);
    const device::StoredDevice device(directory::FontPath::of_device("ps", searched));
    for (const auto& font : fonts) {
        const auto source = folders.at("ps", font);
        if (!site::is_added(folders, font))
            refuse_foreign(source);
        if (mounts(device, font) && hidden_file(device.path(), source).empty())
            refuse_mounted(source);
    }
    const auto parts = site::parts_of(folders, fonts);
    refuse_linked(parts.files);
    Removal removal{.files = parts.files, .folders = {folders.at("ps"), folders.at("pdf")}};
    const auto for_grops = folders.at("ps", "download");
    edit_download(for_grops, site::Driver::grops,
                  site::text_of(hidden_file(device.path(), for_grops)), parts, removal);
    edit_download(folders.at("pdf", "download"), site::Driver::gropdf, "", parts, removal);
    return removal;
}

Removal remove_from_classic(const std::string& directory, const std::string& host,
                            const std::vector<std::string>& fonts) {
    const device::StoredDevice device{directory::FontPath(directory)};
    Removal removal;
    for (const auto& font : std::set(fonts.begin(), fonts.end())) {
        const auto source = io::join_path(directory, font);
        if (!site::is_added_to_classic(directory, font))
            refuse_foreign(source);
        if (mounts(device, font))
            refuse_mounted(source);
        const auto outlines = site::host_file_of(directory, font, host);
        if (const auto elsewhere =
                site::host_file_of(directory, font, site::remembered_host(directory, font));
            outlines.empty() && !elsewhere.empty())
            refuse(source, formatted("its outlines are not in {}, but in {}", host, elsewhere));
        for (const auto& file : {source, source + ".name", table::table_name(source),
                                 table::add_name(source), outlines})
            if (io::exists(file))
                removal.files.push_back(file);
    }
    refuse_linked(removal.files);
    return removal;
}

std::vector<std::string> fonts_to_remove(const Arguments& arguments, const std::string& folder) {
    auto fonts = arguments.operands(arguments.has("family") ? 0 : 1);
    for (const auto& family : arguments.values("family")) {
        const auto before = fonts.size();
        for (auto& font : cli::family_fonts(arguments, family))
            if (io::exists(io::join_path(folder, font)))
                fonts.push_back(std::move(font));
        if (fonts.size() == before)
            throw FileError(Error::Kind::not_found, folder,
                            formatted("there is no font of the family '{}'", clip(family, 80)));
    }
    return fonts;
}

Status run_remove(const Arguments& arguments) {
    cli::check_place(arguments);
    const bool is_classic = arguments.has("C");
    const auto directory = arguments.value(is_classic ? "C" : "o").value_or("");
    const site::GroffFolders folders{directory};
    const auto fonts = fonts_to_remove(arguments, is_classic ? directory : folders.at("ps"));
    if (!io::is_directory(directory)) // Writing would make it.
        throw FileError(Error::Kind::not_found, directory, "there is no such directory");

    Removal removal;
    const auto plan = [&] {
        removal = is_classic
                      ? remove_from_classic(directory, arguments.value("host").value_or(""), fonts)
                      : remove_from_groff(folders, arguments.values("F"), fonts);
    };
    fault::Diagnostics diagnostics;
    if (!write::write_files(
            directory, removal.rewritten,
            {.links = write::Links::follow, .while_locked = plan, .removals = &removal.files},
            diagnostics))
        throw fault::SourceErrors(diagnostics);
    for (const auto& folder : removal.folders)
        ::rmdir(folder.c_str()); // It fails if anything is left there.
    program::print_diagnostics(diagnostics);
    cli::say(
        formatted("Removed {}: {}", join(fonts, ", "), count_of(removal.files.size(), "file")));
    return cli::fine;
}

} // namespace

const cli::Subcommand command{"remove",
                              "(-T ps -o SITE | -C DEVICE --host DIR) (FONT... | --family NAME)",
                              "Take out a font that add has made", remove_options, run_remove};

} // namespace ditfont::commands::remove
