// What `add` says when it is done: the fonts, and how to use them.
#pragma once

#include "commands/add/add.hpp"
#include "commands/commands.hpp"
#include "program/command.hpp"

namespace ditfont::commands::add {

/// For --family, once its fonts are in `folder`.
void note_missing_styles(const Arguments& arguments, const std::string& folder,
                         fault::Diagnostics& diagnostics);

void advise_on_groff(const Arguments& arguments, const std::vector<NewFont>& fonts,
                     const Addition& addition);
void advise_on_classic(const Arguments& arguments, const std::vector<NewFont>& fonts,
                       const Addition& addition);

} // namespace ditfont::commands::add
