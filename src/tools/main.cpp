// ditfont(1).
#include "cli/program.hpp"
#include "commands/commands.hpp"

#include <algorithm>
#include <array>
#include <span>

namespace ditfont {
namespace {

constexpr std::array subcommands{
    &commands::list::command, &commands::show::command,    &commands::width::command,
    &commands::dump::command, &commands::verify::command,  &commands::check::command,
    &commands::diff::command, &commands::convert::command, &commands::import::command,
    &commands::add::command,  &commands::update::command,  &commands::remove::command,
    &commands::proof::command};

std::string usage_of(const cli::Subcommand* subcommand) {
    return subcommand == nullptr
               ? "usage: ditfont COMMAND [options] [ARGUMENT...]\n"
               : formatted("usage: ditfont {} {}\n", subcommand->name, subcommand->synopsis);
}

std::string overview() {
    auto text = usage_of(nullptr) + "Read, check and convert troff's device and font tables.\n\n";
    for (const auto* subcommand : subcommands)
        text += formatted("  {:9}{}\n", subcommand->name, subcommand->summary);
    return text + "\n'ditfont help COMMAND' lists a command's options; 'ditfont --version' "
                  "prints the version.\n"
                  "Exit status: 0 fine, 1 findings, 2 trouble.\n"
                  "Manual: man ditfont\n";
}

std::string help_of(const cli::Subcommand& subcommand) {
    return formatted("{}{}.\n\n{}\nManual: man ditfont-{}\n", usage_of(&subcommand),
                     subcommand.summary, program::describe_options(subcommand.options),
                     subcommand.name);
}

const cli::Subcommand& subcommand_named(std::string_view name) {
    const auto* found = std::ranges::find(subcommands, name, &cli::Subcommand::name);
    if (found == subcommands.end())
        throw program::UsageError(
            formatted("unknown command '{}': 'ditfont --help' lists them", name));
    return **found;
}

bool asks_for_help(std::string_view word) {
    return word == "help" || word == "--help" || word == "-h";
}

// What `ditfont help WORD...` prints.
std::string help_about(std::span<char*> words) {
    if (words.size() > 1)
        throw program::UsageError("'help' takes one command");
    return words.empty() || asks_for_help(words[0]) ? overview()
                                                    : help_of(subcommand_named(words[0]));
}

cli::Status run(int argc, char** argv, const cli::Subcommand*& chosen) {
    if (argc < 2)
        throw program::UsageError("name a command: 'ditfont --help' lists them");
    const std::string_view first = argv[1];
    if (first == "--version") {
        program::print(formatted("ditfont {}\n", program::version));
    } else if (asks_for_help(first)) {
        program::print(first == "help" ? help_about({argv + 2, argv + argc}) : overview());
    } else {
        chosen = &subcommand_named(first);
        const program::Arguments arguments(std::vector<std::string>(argv + 2, argv + argc),
                                           chosen->options);
        if (!arguments.has("help"))
            return chosen->run(arguments);
        program::print(help_of(*chosen));
    }
    return cli::fine;
}

} // namespace
} // namespace ditfont

int main(int argc, char** argv) {
    const ditfont::cli::Subcommand* chosen = nullptr;
    return ditfont::cli::run_program(
        "ditfont", [&] { return ditfont::run(argc, argv, chosen); },
        [&] { return ditfont::usage_of(chosen); });
}
