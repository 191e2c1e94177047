// Old typesetters keep Greek, chessmen and other signs under the names of the Latin letters.
#pragma once

#include "view/device.hpp"

#include <map>

namespace ditfont::page {

/// Whether its letters' widths are unlike those of any Latin typeface. It is only a sign.
bool has_odd_letters(const view::Font& font);

/// The Greek letters, in UTF-8, that a font's source gives in remarks, as in `b 33 3 2 beta`.
std::map<char, std::string> remarked_letters(std::string_view source);

} // namespace ditfont::page
