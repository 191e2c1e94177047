// What `main` does in both of the tools' programs.
#pragma once

#include "cli/subcommand.hpp"

#include <functional>

namespace ditfont::cli {

/// Gives the exit status. It prints whatever `run` throws, and after a UsageError the `usage`.
int run_program(std::string_view name, const std::function<Status()>& run,
                const std::function<std::string()>& usage);

} // namespace ditfont::cli
