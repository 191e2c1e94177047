#include "check/check.hpp"
#include "cli/chosen_device.hpp"

namespace ditfont::cli {
namespace {

std::vector<std::string_view> audiences() {
    return {"troff", "plan9", "groff", "aix"};
}

constexpr auto check_options = std::to_array<Option>({
    {0, "for", "WHOM", "who is to read the device (default: its own troff)", audiences},
    name_option,
    path_option,
    {0, "strict", "", "make every warning an error"},
});

Diagnostics check(const directory::FontPath& path, const Arguments& arguments) {
    std::optional<Audience> audience;
    if (const auto whom = arguments.value("for"))
        audience = whom == "aix"     ? Audience::aix
                   : whom == "groff" ? Audience::groff
                   : whom == "plan9" ? Audience::plan9
                                     : Audience::none;
    Diagnostics diagnostics;
    diagnostics.strict = arguments.has("strict");
    audit::check(path, audience, diagnostics);
    print_diagnostics(diagnostics);
    return diagnostics;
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
            const auto found = check(directory::FontPath(folder, arguments.values("F")), arguments);
            errors += found.errors();
            warnings += found.warnings();
            outcome = tally(found.errors(), found.warnings());
        } catch (const Error& error) {
            ++unchecked;
            outcome = std::string("not checked: ") + error.what();
        }
        say(fmt::format("{}: {}", folder, outcome));
        flush_output(); // So that each line follows its device's messages.
    }
    say(fmt::format("{}: {}{}", count_of(folders.size(), "device"), tally(errors, warnings),
                    unchecked != 0 ? fmt::format(", {} not checked", unchecked) : ""));
    return unchecked != 0 ? trouble : errors != 0 ? findings : fine;
}

Status run_check(const Arguments& arguments) {
    if (const auto folders = chosen_devices(arguments); !folders.empty())
        return check_all(folders, arguments);
    const auto found = check(chosen_folder(arguments), arguments);
    say(tally(found.errors(), found.warnings()));
    return found.errors() == 0 ? fine : findings;
}

} // namespace

const Subcommand check_command{"check",
                               "[--for troff|plan9|groff|aix] [--strict] [DIR... | -T NAME]",
                               "Find what would make troff fail", check_options, run_check};

} // namespace ditfont::cli
