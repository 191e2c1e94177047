// ditfont(1).
#include "cli/chosen_device.hpp"

#include <algorithm>
#include <array>
#include <clocale>
#include <span>

namespace ditfont::cli {
namespace {

constexpr std::array subcommands{&list_command,   &show_command,  &width_command,  &dump_command,
                                 &verify_command, &check_command, &diff_command,   &convert_command,
                                 &import_command, &add_command,   &remove_command, &proof_command};

std::string usage_of(const Subcommand* subcommand) {
    return subcommand == nullptr
               ? "usage: ditfont COMMAND [options] [ARGUMENT...]\n"
               : fmt::format("usage: ditfont {} {}\n", subcommand->name, subcommand->synopsis);
}

std::string overview() {
    auto text = usage_of(nullptr) + "Read, check and convert troff's device and font tables.\n\n";
    for (const auto* subcommand : subcommands)
        text += fmt::format("  {:9}{}\n", subcommand->name, subcommand->summary);
    return text + "\n'ditfont help COMMAND' lists a command's options; 'ditfont --version' "
                  "prints the version.\n"
                  "Exit status: 0 fine, 1 findings, 2 trouble.\n"
                  "Manual: man ditfont\n";
}

std::string help_of(const Subcommand& subcommand) {
    return fmt::format("{}{}.\n\n{}\nManual: man ditfont-{}\n", usage_of(&subcommand),
                       subcommand.summary, describe_options(subcommand.options), subcommand.name);
}

const Subcommand& subcommand_named(std::string_view name) {
    const auto* found = std::ranges::find(subcommands, name, &Subcommand::name);
    if (found == subcommands.end())
        throw UsageError(fmt::format("unknown command '{}': 'ditfont --help' lists them", name));
    return **found;
}

bool asks_for_help(std::string_view word) {
    return word == "help" || word == "--help" || word == "-h";
}

// What `ditfont help WORD...` prints.
std::string help_about(std::span<char*> words) {
    if (words.size() > 1)
        throw UsageError("'help' takes one command");
    return words.empty() || asks_for_help(words[0]) ? overview()
                                                    : help_of(subcommand_named(words[0]));
}

Status run(int argc, char** argv, const Subcommand*& chosen) {
    if (argc < 2)
        throw UsageError("name a command: 'ditfont --help' lists them");
    const std::string_view first = argv[1];
    if (first == "--version") {
        print(fmt::format("ditfont {}\n", version));
    } else if (asks_for_help(first)) {
        print(first == "help" ? help_about({argv + 2, argv + argc}) : overview());
    } else {
        chosen = &subcommand_named(first);
        const Arguments arguments(std::vector<std::string>(argv + 2, argv + argc), chosen->options);
        if (!arguments.has("help"))
            return chosen->run(arguments);
        print(help_of(*chosen));
    }
    return fine;
}

} // namespace
} // namespace ditfont::cli

int main(int argc, char** argv) {
    using namespace ditfont;
    cli::prepare_output();
    std::setlocale(LC_CTYPE, "");
    const cli::Subcommand* chosen = nullptr;
    try {
        const auto status = cli::run(argc, argv, chosen);
        cli::flush_output();
        return status;
    } catch (const cli::ClosedPipe&) {
        return cli::trouble;
    } catch (const cli::UsageError& error) {
        cli::complain(error.what());
        cli::print_error(cli::usage_of(chosen));
    } catch (const SourceErrors& error) {
        cli::print_diagnostics(error.diagnostics());
    } catch (const UnknownFont& error) {
        cli::tell_unknown_font(error);
    } catch (const std::bad_alloc&) {
        cli::print_error("ditfont: error: out of memory\n");
    } catch (const std::exception& error) {
        cli::complain(std::string("error: ") + error.what());
    }
    return cli::trouble;
}
