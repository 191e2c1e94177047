// The commands of ditfont. Each has a folder, whose command.cpp has its options and its output.
#pragma once

#include "cli/subcommand.hpp"

namespace ditfont::commands {

using cli::Arguments, cli::Option, cli::Status, cli::UsageError;

// clang-format off
namespace add { extern const cli::Subcommand command; }
namespace check { extern const cli::Subcommand command; }
namespace convert { extern const cli::Subcommand command; }
namespace diff { extern const cli::Subcommand command; }
namespace dump { extern const cli::Subcommand command; }
namespace import { extern const cli::Subcommand command; }
namespace list { extern const cli::Subcommand command; }
namespace proof { extern const cli::Subcommand command, ditpdf; }
namespace remove { extern const cli::Subcommand command; }
namespace show { extern const cli::Subcommand command; }
namespace update { extern const cli::Subcommand command; }
namespace verify { extern const cli::Subcommand command; }
namespace width { extern const cli::Subcommand command; }
// clang-format on

} // namespace ditfont::commands
