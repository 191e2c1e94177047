// What `add` says when it is done: the fonts, and how to use them.
#pragma once

#include "commands/add/add.hpp"
#include "program/command.hpp"

namespace ditfont::cli {

/// For --family, once its fonts are in `folder`.
void note_missing_styles(const Arguments& arguments, const std::string& folder,
                         Diagnostics& diagnostics);

void advise_on_groff(const Arguments& arguments, const std::vector<import::NewFont>& fonts,
                     const import::Addition& addition);
void advise_on_classic(const Arguments& arguments, const std::vector<import::NewFont>& fonts,
                       const import::Addition& addition);

} // namespace ditfont::cli
