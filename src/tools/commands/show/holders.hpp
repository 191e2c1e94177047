// Which of a device's fonts have a glyph of their own, as against those that troff would turn to.
#pragma once

#include "cli/all_fonts.hpp"

namespace ditfont::cli {

/// Those of `fonts` that have the glyph that `word` means: a name, a character or an escape.
std::vector<Holder> find_holders(const OpenDevice& opened, const troff::Troff& rules,
                                 const std::vector<PlacedFont>& fonts, const std::string& word);

} // namespace ditfont::cli
