#include "cli/chosen_device.hpp"
#include "commands/commands.hpp"
#include "commands/list/list.hpp"

namespace ditfont::commands::list {
namespace {

constexpr auto list_options = std::to_array<Option>({
    cli::directory_option,
    cli::name_option,
    cli::path_option,
    cli::outlines_option,
    cli::bitmap_dir_option,
    {0, "face", "FACE", "the face of a font file to describe, by name or number"},
    cli::json_option,
});

Status run_list(const Arguments& arguments) {
    const auto& operands = arguments.operands(0, 1);
    if (!operands.empty() && (arguments.has("C") || arguments.has("T")))
        throw UsageError("give a device or a font file, not both");
    if (!operands.empty() && !io::is_directory(operands[0]))
        return list_font_file(arguments, operands[0]);
    if (arguments.has("face"))
        throw UsageError("--face is only for a font file");
    return list_device(arguments, operands.empty()
                                      ? cli::open_device(arguments)
                                      : device::open_for_look_up(cli::chosen_folder(arguments),
                                                                 program::print_diagnostics));
}

} // namespace

const cli::Subcommand command{"list", "[--json] [-C DIR | -T NAME | DIR | FONT-FILE]",
                              "List a device's fonts, or what a font file offers", list_options,
                              run_list};

} // namespace ditfont::commands::list
