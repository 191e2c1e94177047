#include "cli/chosen_device.hpp"
#include "commands/commands.hpp"
#include "commands/convert/conversion.hpp"
#include "directory/font_sources.hpp"
#include "face/file/typeface.hpp"
#include "names/characters.hpp"
#include "read/gzip.hpp"
#include "site/embedded_fonts.hpp"
#include "syntax/printer.hpp"

#include <filesystem>

#include <algorithm>

namespace ditfont::commands::convert {
namespace {

std::vector<std::string_view> forms() {
    return {"ditroff", "groff"};
}

constexpr auto convert_options = std::to_array<Option>({
    {0, "to", "FORM", "the kind of device to make", forms},
    {0, "res", "N", "the new resolution (default: one that fits)"},
    {0, "unitwidth", "N", "the size that the new widths are for (default: one that fits)"},
    cli::name_option,
    cli::path_option,
    {0, "fit", "", "to ditroff: drop glyphs until troff can load every font"},
    {0, "no-ranges", "", "to groff: write no charset-range, which needs groff 1.24"},
    {0, "postpro", "PROGRAM", "to groff: the driver that groff is to run, such as ditpdf", nullptr,
     3},
    {0, "force", "", "write into a directory that holds files"},
});

void check_destination(const directory::FontPath& path, const std::string& to, bool force) {
    for (const auto& from : {path.home(), path.desc_folder()})
        if (io::is_same_file(from, to))
            throw Error(Error::Kind::invalid,
                        "the new directory is the old one, whose sources would be lost");
    if (!force && io::is_directory(to) && !io::list_directory(to).empty())
        throw Error(Error::Kind::invalid,
                    to + " holds files: nothing was written; --force writes there all the same");
}

// A table's block decides how its source is read, so a damaged one matters even beside a source.
void refuse_damaged_blocks(const device::DeviceModels& folder) {
    for (const auto& fault : folder.unneeded_bad_tables) {
        try {
            table::require_sound_block(read::read_table(fault.path).view(), fault.path);
        } catch (const table::DamagedBlock&) {
            throw;
        } catch (const FileError&) { // Nothing was taken from such a table.
        }
    }
}

void advise_on_printing(const model::Device& device, bool is_groffs, const std::string& directory,
                        const face::bitmap::Folder& bitmaps) {
    const auto folder = (std::filesystem::path(directory) / "x").parent_path();
    const auto name = folder.filename().string();
    if (!name.starts_with("dev") || name.size() == 3) {
        cli::say("to print, first give the new directory a name such as devNAME");
        return;
    }
    const auto parent =
        cli::shell_word(folder.has_parent_path() ? folder.parent_path().string() : ".");
    const auto options = formatted("-F{} -T{}", parent, cli::shell_word(name.substr(3)));
    const auto with_bitmaps =
        bitmaps.entries().empty() ? "" : "--bitmap-dir=" + cli::shell_word(bitmaps.path());
    const auto driver =
        formatted("ditpdf -F{}{}", parent, with_bitmaps.empty() ? "" : ' ' + with_bitmaps);
    cli::say("to print: " +
             (!is_groffs ? formatted("makedev -C {} --all && troff {} DOCUMENT | {}",
                                     cli::shell_word(directory), options, driver)
              : site::driver_of(device) == "ditpdf"
                  ? formatted("groff {}{} DOCUMENT", options,
                              with_bitmaps.empty() ? "" : " -P" + with_bitmaps)
                  : formatted("groff -Z {} DOCUMENT | {}", options, driver)) +
             " > DOCUMENT.pdf");
}

Status run_convert(const Arguments& arguments) {
    const auto& operands = arguments.operands();
    if (operands.size() > 1 && io::is_file(operands[0]))
        directory::refuse_known_font(operands[0]);
    const auto path = cli::chosen_folder(arguments, 1);
    const auto form = arguments.value("to");
    if (!form)
        throw UsageError("give --to ditroff or --to groff");
    if (arguments.has(form == "groff" ? "fit" : "no-ranges"))
        throw UsageError("--fit goes with --to ditroff, and --no-ranges with --to groff");
    if (const auto postpro = arguments.value("postpro");
        postpro &&
        (form != "groff" || split_words(*postpro) != std::vector<std::string_view>{*postpro}))
        throw UsageError("--postpro takes one word, and goes with --to groff");
    Wishes wishes{arguments.count("res"), arguments.count("unitwidth"), arguments.has("fit"),
                  !arguments.has("no-ranges"), arguments.value("postpro")};
    check_destination(path, operands.back(), arguments.has("force"));

    fault::Diagnostics all;
    const device::StoredDevice stored(path);
    const auto folder = device::read_models(stored, {.wide = true}, all);
    cli::tell_untidy_files(stored);
    if (folder.has_sources)
        cli::tell_borrowed_desc(path);
    refuse_damaged_blocks(folder);
    all.keep_errors();
    const auto is_absent = [&](std::string_view name) {
        return name != model::no_font && folder.font(name) == nullptr;
    };
    if (!folder.compiler || all.has_error_about(model::Subject::device) ||
        std::ranges::any_of(folder.device().fonts, is_absent) || all.full())
        throw fault::SourceErrors(all);

    for (const auto& [file, font] : folder.fonts) {
        const auto key = face::file::typeface_key(
            folder.device(), model::find_key(font.keys, "fontname"), font.internal_name);
        // A font for groff keeps its keys.
        if (auto name = face::file::description_of(path, file, key); name != key || form != "groff")
            wishes.typefaces[file] = std::move(name);
    }
    const auto result = form == "groff" ? to_groff(folder, wishes) : to_ditroff(folder, wishes);
    auto sources = cli::print_sources(nullptr, result.fonts);
    sources.insert(sources.begin(), {"DESC", syntax::print_desc(result.device, form == "groff")});
    cli::write_sources(operands.back(), std::move(sources), cli::OldFiles::replace);
    for (const auto& line : result.report)
        cli::say(line);
    advise_on_printing(result.device, form == "groff", operands.back(),
                       cli::bitmap_folder(arguments, path.home()));
    cli::say(formatted("wrote DESC and {} to {}", count_of(result.fonts.size(), "font"),
                       operands.back()));
    if (all.errors() == 0)
        return cli::fine;
    program::print_diagnostics(all);
    cli::complain("the fonts with these errors were left out");
    return cli::findings;
}

} // namespace

std::vector<std::string> Wishes::remarks_for(const std::string& file) const {
    const auto name = typefaces.find(file);
    if (name == typefaces.end() || name->second.empty())
        return {};
    return {std::string(face::file::typeface_remark) + names::ascii_spelling(name->second)};
}

const cli::Subcommand command{"convert", "--to ditroff|groff [OPTION...] SOURCE-DIR NEW-DIR",
                              "Make a classic device from a groff one, or the reverse",
                              convert_options, run_convert};

} // namespace ditfont::commands::convert
