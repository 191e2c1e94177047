// Faults as text. Whatever a fault quotes comes out printable.
#pragma once

#include "fault/diagnostics.hpp"

namespace ditfont::program {

/// One line: the place, the message and any cause, with no advice.
std::string one_line(const fault::Fault& fault);

/// Every fault with its source line and advice, file by file and in the order of lines.
std::string render(const fault::Diagnostics& diagnostics, bool colour = false);

/// Renders to standard error, in colour on a terminal.
void print_diagnostics(const fault::Diagnostics& diagnostics);

} // namespace ditfont::program
