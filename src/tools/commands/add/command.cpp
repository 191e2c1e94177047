#include "cli/bitmap_options.hpp"
#include "cli/place.hpp"
#include "commands/add/add.hpp"
#include "limits.hpp"
#include "message/messages.hpp"

#include <algorithm>
#include <filesystem>

namespace ditfont::commands::add {
namespace {

constexpr auto add_options = std::to_array<Option>({
    cli::drivers_option,
    cli::site_option,
    cli::path_option,
    cli::classic_option,
    cli::host_option,
    {0, "bitmaps", "FORMAT", "with -C: write bitmaps; may be repeated (default: as the device has)",
     face::bitmap::format_names, 3},
    cli::bitmap_dir_option,
    {0, "name", "NAME", "the font's name in troff"},
    {0, "family", "NAME", "make NAMER, NAMEI, NAMEB and NAMEBI, by each font's style"},
    {0, "styles", "LIST", "with --family: the style of each font, in order, as in R,B,SB", nullptr,
     2},
    {0, "fill", "", "with --family: make up a missing italic or bold", nullptr, 2},
    cli::face_option,
    cli::features_option,
    cli::variations_option,
    cli::language_option,
    cli::characters_option,
    cli::document_option,
    cli::map_option,
    cli::layout_option,
    {0, "dpi", "N", "the resolution that the bitmap files were made for", nullptr, 3},
    cli::pairs_option,
    {0, "for", "WHOM", "with -C: the troff that is to use it (default: the device's)",
     troff::troff_names, 3},
    {0, "special", "", "make a special font"},
    {0, "may-embed", "", "you have the right to embed the font, though it says otherwise"},
    {0, "force", "", "replace a font of that name, and keep a copy of what is yours"},
});

void check_site(const std::string& site) {
    if (site.find(':') != std::string::npos)
        throw UsageError(formatted(
            "groff could not find fonts in '{}': to it, a colon parts two directories", site));
    auto path = std::filesystem::absolute(site).lexically_normal();
    if (!path.has_filename())
        path = path.parent_path();
    if (path.filename() == "devps" || path.filename() == "devpdf")
        throw UsageError(formatted("'{}' is a device's folder: a site is the directory that holds "
                                   "devps and devpdf, here '{}'",
                                   site, path.parent_path().string()));
}

// Throws UsageError for options and operands that do not go together.
void check_usage(const Arguments& arguments, const site::Place& place) {
    if (arguments.has("name") == arguments.has("family"))
        throw UsageError("give --name for one font, or --family for several");
    for (const auto* option : {"for", "bitmaps"})
        if (arguments.has(option) && !place.is_classic())
            throw UsageError(formatted("--{} goes with -C", option));
    if (arguments.has("bitmaps") && arguments.has("host"))
        throw UsageError(
            "give --host if dpost prints for this device, or else --bitmaps; not both");
    if (arguments.has("name") && (arguments.has("styles") || arguments.has("fill")))
        throw UsageError("--styles and --fill are for --family");
    const auto& operands = arguments.operands(1);
    const auto bitmaps = std::ranges::find_if(operands, is_bitmap_font);
    if (bitmaps == operands.end()) {
        if (arguments.has("layout") || arguments.has("dpi"))
            throw UsageError("--layout and --dpi are only for bitmap fonts");
        static_cast<void>(arguments.operands(1, arguments.has("name")     ? 1
                                                : arguments.has("styles") ? SIZE_MAX
                                                                          : 4));
    } else if (!place.is_classic() || !place.host.empty()) {
        throw FileError(Error::Kind::invalid, *bitmaps,
                        "this is a bitmap font, and PostScript's drivers need outlines: add it to "
                        "a classic device "
                        "with --bitmaps, or make a font source of it with 'ditfont import'");
    } else if (arguments.has("family")) {
        throw UsageError("bitmap files do not tell their styles: add each style with --name");
    } else if (bitmaps != operands.begin()) {
        static_cast<void>(io::read_file(operands[0], limit::face_bytes));
        throw UsageError(formatted(
            "{} is a bitmap font, and {} is none: give one outline font, or bitmaps for each size",
            *bitmaps, operands[0]));
    }
}

Status run_add(const Arguments& arguments) {
    const auto place = cli::chosen_place(arguments);
    check_usage(arguments, place);
    place.is_classic() ? cli::require_place(place) : check_site(place.directory);
    static_cast<void>(chosen_formats(arguments, place)); // Before the work of reading a font.
    cli::ProgressLine line;
    const auto progress = line.callback();
    const auto directories = arguments.values("F");
    fault::Diagnostics diagnostics;
    std::vector<NewFont> fonts;
    io::strictly(
        [&] { fonts = FontReader(place, directories, progress, diagnostics).read(arguments); });
    Addition addition;
    const auto plan = [&] {
        site::Changes changes(place, site::Changes::Run::add, arguments.has("force"), diagnostics);
        addition = add_fonts(fonts, directories, changes, progress, diagnostics);
        tell_of_gaps(arguments, place, fonts, addition, diagnostics);
        return changes.finish();
    };
    site::edit_place(place, plan, diagnostics);
    line.clear();
    program::print_diagnostics(diagnostics);
    place.is_classic() ? advise_on_classic(place, fonts, addition)
                       : advise_on_groff(arguments, place, fonts, addition);
    return cli::fine;
}

} // namespace

const cli::Subcommand command{"add",
                              "(-T ps [-o SITE] | -C DEVICE [--host DIR | --bitmaps FORMAT]) "
                              "(--name NAME | --family NAME) [options] FONT...",
                              "Make an outline or bitmap font print", add_options, run_add};

} // namespace ditfont::commands::add
