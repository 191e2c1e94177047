#pragma once

#include "fault/diagnostics.hpp"
#include "model/device.hpp"

namespace ditfont::syntax {

/// In inches.
struct Paper {
    double length;
    double width;
};

/// A name, or LENGTH,WIDTH. groff ignores whatever follows the width's unit.
std::optional<Paper> paper_of(std::string_view text);

/// The first line of the file that a choice of `papersize` names, which is all that groff reads.
/// Nothing if there is no such file.
std::optional<std::string> paper_file_line(std::string_view choice);

/// True if groff gets a size from that choice: a name, LENGTH,WIDTH, or a file that holds one.
bool gives_paper(std::string_view choice);

/// Sets the paper's width and length from groff's `papersize`, where no later line gave them.
void resolve_paper(model::Device& device, fault::Diagnostics& diagnostics);

} // namespace ditfont::syntax
