// Which of a device's fonts have a glyph of their own, as against those that troff would turn to.
#pragma once

#include "cli/all_fonts.hpp"

namespace ditfont::commands::show {

/// Those of `fonts` that have the glyph that `word` means: a name, a character or an escape.
std::vector<cli::Holder> find_holders(const device::OpenDevice& opened, const troff::Troff& rules,
                                      const std::vector<cli::PlacedFont>& fonts,
                                      const std::string& word);

} // namespace ditfont::commands::show
