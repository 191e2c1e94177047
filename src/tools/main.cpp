// ditfont(1).
#include "cli/chosen_device.hpp"

#include <algorithm>
#include <clocale>

namespace ditfont::cli {
namespace {

constexpr std::array subcommands{&show_command,  &width_command, &dump_command,    &verify_command,
                                 &check_command, &diff_command,  &convert_command, &import_command,
                                 &add_command,   &proof_command};

std::string usage_of(const Subcommand* subcommand) {
    return subcommand == nullptr
               ? "usage: ditfont COMMAND [options] [ARGUMENT...]\n"
               : fmt::format("usage: ditfont {} {}\n", subcommand->name, subcommand->synopsis);
}

std::string overview() {
    auto text = usage_of(nullptr) + "Read, check and convert troff's device and font tables.\n\n";
    for (const auto* subcommand : subcommands)
        text += fmt::format("  {:9}{}\n", subcommand->name, subcommand->summary);
    return text + "\n'ditfont COMMAND --help' lists a command's options; 'ditfont --version' "
                  "prints the version.\n"
                  "Exit status: 0 fine, 1 findings, 2 trouble.\n";
}

Status run(int argc, char** argv, const Subcommand*& chosen) {
    const std::string_view first = argc > 1 ? argv[1] : "";
    if (first == "--help" || first == "-h" || first == "help" || first == "--version") {
        print(first == "--version" ? fmt::format("ditfont {}\n", version) : overview());
        return fine;
    }
    const auto* found = std::ranges::find(subcommands, first, &Subcommand::name);
    if (found == subcommands.end())
        throw UsageError(
            (argc > 1 ? fmt::format("unknown command '{}'", first) : "name a command") +
            ": 'ditfont --help' lists them");
    chosen = *found;
    const Arguments arguments(argc - 1, argv + 1, chosen->options);
    if (!arguments.has("help"))
        return chosen->run(arguments);
    print(fmt::format("{}{}.\n\n{}", usage_of(chosen), chosen->summary,
                      describe_options(chosen->options)));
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
