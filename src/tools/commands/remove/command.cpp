#include "cli/place.hpp"
#include "commands/commands.hpp"
#include "commands/remove/remove.hpp"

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
