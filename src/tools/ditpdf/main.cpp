// ditpdf(1).
#include "cli/program.hpp"
#include "commands/commands.hpp"

int main(int argc, char** argv) {
    using namespace ditfont;
    const auto& command = commands::proof::ditpdf;
    const auto usage = [&] { return formatted("usage: ditpdf {}\n", command.synopsis); };
    const auto run = [&] {
        const program::Arguments arguments(std::vector<std::string>(argv + 1, argv + argc),
                                           command.options);
        if (!arguments.has("help"))
            return command.run(arguments);
        program::print(formatted("{}{}.\n\n{}\nManual: man ditpdf\n", usage(), command.summary,
                                 program::describe_options(command.options)));
        return cli::fine;
    };
    return cli::run_program(command.name, run, usage);
}
