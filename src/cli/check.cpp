#include "audit/check.hpp"
#include "cli/chosen_device.hpp"

namespace ditfont::cli {
namespace {

std::vector<std::string_view> audiences() {
    return {"troff", "aix", "groff"};
}

constexpr auto options = std::to_array<Option>({
    {0, "for", "WHOM", "who is to read the device (default: troff)", audiences},
    name_option,
    path_option,
    {0, "strict", "", "make every warning an error"},
});

Status run(const Arguments& arguments) {
    const auto whom = arguments.value("for").value_or("troff");
    Diagnostics diagnostics;
    diagnostics.strict = arguments.has("strict");
    diagnostics.audience = whom == "aix"     ? Audience::aix
                           : whom == "groff" ? Audience::groff
                                             : Audience::none;
    audit::check(chosen_folder(arguments), diagnostics);
    print_diagnostics(diagnostics);
    say(count_of(diagnostics.errors(), "error") + ", " +
        count_of(diagnostics.warnings(), "warning"));
    return diagnostics.errors() == 0 ? fine : findings;
}

} // namespace

const Subcommand check_command{"check", "[--for troff|aix|groff] [--strict] [DIR]",
                               "Find what compiles, and then breaks troff", options, run};

} // namespace ditfont::cli
