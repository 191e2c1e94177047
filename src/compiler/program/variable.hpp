// Options from an environment variable, for a makefile that may not be edited.
#pragma once

#include "program/command.hpp"

namespace ditfont::program {

/// Its words are parted and quoted as in the shell, and nothing is expanded. Empty if it is not
/// set. Throws UsageError for a quote that is not closed.
std::vector<std::string> words_in_variable(const char* name);

} // namespace ditfont::program
