// The lines that open the report of a conversion to ditroff.
#pragma once

#include "commands/convert/conversion.hpp"

namespace ditfont::commands::convert {

/// Summed over the new fonts.
struct Losses {
    std::size_t glyphs = 0;
    std::size_t unfitted = 0; ///< Those of the glyphs that --fit dropped.
    std::size_t pairs = 0;
    std::size_t ranges = 0;
    std::size_t open_fonts = 0; ///< Fonts that had characters which they did not list.
};

/// What was lost, whether troff can load every font, and whose codes these are.
std::vector<std::string> summarise(const Conversion& conversion, const Losses& losses,
                                   bool from_groff);

} // namespace ditfont::commands::convert
