#include "cli/place.hpp"
#include "commands/remove/remove.hpp"

#include <unistd.h>

namespace ditfont::cli {
namespace {

constexpr auto remove_options = std::to_array<Option>({
    drivers_option,
    site_option,
    path_option,
    classic_option,
    host_option,
    {0, "family", "NAME", "remove those of NAMER, NAMEI, NAMEB and NAMEBI that are there"},
});

std::vector<std::string> fonts_to_remove(const Arguments& arguments, const std::string& folder) {
    auto fonts = arguments.operands(arguments.has("family") ? 0 : 1);
    for (const auto& family : arguments.values("family")) {
        const auto before = fonts.size();
        for (auto& font : family_fonts(arguments, family))
            if (io::exists(io::join_path(folder, font)))
                fonts.push_back(std::move(font));
        if (fonts.size() == before)
            throw FileError(Error::Kind::not_found, folder,
                            fmt::format("there is no font of the family '{}'", clip(family, 80)));
    }
    return fonts;
}

Status run_remove(const Arguments& arguments) {
    check_place(arguments);
    const bool is_classic = arguments.has("C");
    const auto directory = arguments.value(is_classic ? "C" : "o").value_or("");
    const site::GroffFolders folders{directory};
    const auto fonts = fonts_to_remove(arguments, is_classic ? directory : folders.at("ps"));
    if (!io::is_directory(directory)) // Writing would make it.
        throw FileError(Error::Kind::not_found, directory, "there is no such directory");

    site::Removal removal;
    const auto plan = [&] {
        removal =
            is_classic
                ? site::remove_from_classic(directory, arguments.value("host").value_or(""), fonts)
                : site::remove_from_groff(folders, arguments.values("F"), fonts);
    };
    Diagnostics diagnostics;
    if (!io::write_files(
            directory, removal.rewritten,
            {.links = io::Links::follow, .when_alone = plan, .removals = &removal.files},
            diagnostics))
        throw SourceErrors(diagnostics);
    for (const auto& folder : removal.folders)
        ::rmdir(folder.c_str()); // It fails if anything is left there.
    print_diagnostics(diagnostics);
    say(fmt::format("Removed {}: {}", join(fonts, ", "), count_of(removal.files.size(), "file")));
    return fine;
}

} // namespace

const Subcommand remove_command{"remove",
                                "(-T ps -o SITE | -C DEVICE --host DIR) (FONT... | --family NAME)",
                                "Take out a font that add has made", remove_options, run_remove};

} // namespace ditfont::cli
