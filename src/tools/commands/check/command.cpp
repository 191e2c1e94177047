#include "cli/chosen_device.hpp"
#include "commands/check/check.hpp"
#include "commands/commands.hpp"
#include "site/out_of_date.hpp"

namespace ditfont::commands::check {
namespace {

constexpr auto check_options = std::to_array<Option>({
    {0, "for", "WHOM", "who is to read the device (default: its own troff)", troff::troff_names},
    cli::name_option,
    cli::path_option,
    {0, "strict", "", "make every warning an error"},
    {.letter = 0,
     .name = "full",
     .value = "",
     .help = "list every item of a grouped message",
     .release = 1},
    {.letter = 'H',
     .name = "host-fonts",
     .value = "DIR",
     .help = "the folder of fonts that dpost is given with -H",
     .release = 1},
    {.letter = 'L',
     .name = "prologue",
     .value = "FILE",
     .help = "dpost's prologue, which defines the other fonts",
     .release = 1},
    cli::bitmap_dir_option,
});

struct Checked {
    std::string troff; ///< Which it was checked for, and why.
    fault::Diagnostics diagnostics = {};
};

classic::DpostOptions dpost_options(const Arguments& arguments) {
    classic::DpostOptions options{arguments.value("host-fonts").value_or(""),
                                  arguments.value("prologue").value_or("")};
    if (arguments.has("host-fonts") && !io::is_directory(options.host_fonts))
        throw Error(Error::Kind::not_found, "there is no directory " + options.host_fonts);
    return options;
}

Checked check_device(const directory::FontPath& path, const Arguments& arguments) {
    const device::StoredDevice stored(path, cli::asked_troff(arguments));
    const auto choice = stored.troff();
    Checked checked{formatted("for {}: {}", choice.troff->name, choice.why())};
    checked.diagnostics.strict = arguments.has("strict");
    checked.diagnostics.lists_in_full = arguments.has("full");
    const auto dpost = dpost_options(arguments);
    check(stored, choice, dpost, cli::bitmap_folder(arguments, path.home()), checked.diagnostics);
    site::report_out_of_date(path.is_whole_device() ? path.folders() : std::vector{path.home()},
                             dpost.host_fonts, arguments.value("bitmap-dir").value_or(""),
                             checked.diagnostics);
    program::print_diagnostics(checked.diagnostics);
    return checked;
}

std::string tally(std::size_t errors, std::size_t warnings) {
    return count_of(errors, "error") + ", " + count_of(warnings, "warning");
}

Status check_all(const std::vector<std::string>& folders, const Arguments& arguments) {
    std::size_t errors = 0;
    std::size_t warnings = 0;
    std::size_t unchecked = 0;
    for (const auto& folder : folders) {
        std::string outcome;
        try {
            const auto [troff, found] =
                check_device(directory::FontPath(folder, arguments.values("F")), arguments);
            errors += found.errors();
            warnings += found.warnings();
            outcome = formatted("{} ({})", tally(found.errors(), found.warnings()), troff);
        } catch (const Error& error) {
            ++unchecked;
            outcome = std::string("not checked: ") + error.what();
        }
        cli::say(formatted("{}: {}", folder, outcome));
        program::flush_output(); // So that each line follows its device's messages.
    }
    cli::say(formatted("{}: {}{}", count_of(folders.size(), "device"), tally(errors, warnings),
                       unchecked != 0 ? formatted(", {} not checked", unchecked) : ""));
    return unchecked != 0 ? cli::trouble : errors != 0 ? cli::findings : cli::fine;
}

Status run_check(const Arguments& arguments) {
    if (const auto folders = cli::chosen_devices(arguments); !folders.empty())
        return check_all(folders, arguments);
    const auto [troff, found] = check_device(cli::chosen_folder(arguments), arguments);
    cli::say(troff);
    cli::say(tally(found.errors(), found.warnings()));
    return found.errors() == 0 ? cli::fine : cli::findings;
}

} // namespace

const cli::Subcommand command{"check", "[--for TROFF] [--strict] [--full] [DIR... | -T NAME]",
                              "Find what would make troff fail", check_options, run_check};

} // namespace ditfont::commands::check
