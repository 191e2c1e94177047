#include "audit/check.hpp"
#include "cli/chosen_device.hpp"

namespace ditfont::cli {
namespace {

std::vector<std::string_view> audiences() {
    return {"troff", "plan9", "groff", "aix"};
}

constexpr auto options = std::to_array<Option>({
    {0, "for", "WHOM", "who is to read the device (default: its own troff)", audiences},
    name_option,
    path_option,
    {0, "strict", "", "make every warning an error"},
});

Status run(const Arguments& arguments) {
    std::optional<Audience> audience;
    if (const auto whom = arguments.value("for"))
        audience = whom == "aix"     ? Audience::aix
                   : whom == "groff" ? Audience::groff
                   : whom == "plan9" ? Audience::plan9
                                     : Audience::none;
    Diagnostics diagnostics;
    diagnostics.strict = arguments.has("strict");
    audit::check(chosen_folder(arguments), audience, diagnostics);
    print_diagnostics(diagnostics);
    say(count_of(diagnostics.errors(), "error") + ", " +
        count_of(diagnostics.warnings(), "warning"));
    return diagnostics.errors() == 0 ? fine : findings;
}

} // namespace

const Subcommand check_command{"check", "[--for troff|plan9|groff|aix] [--strict] [DIR]",
                               "Find what would make troff fail", options, run};

} // namespace ditfont::cli
