// Fonts that were added by a release that kept no record.
#pragma once

#include "site/record.hpp"

namespace ditfont::site {

/// The files and lines that belong to such a font, as its source tells them. Nobody can say whether
/// they have been edited, so each checksum is unknown. Nothing if there is no such font.
std::optional<FontRecord> earlier_font(const Place& place, const std::string& font);

} // namespace ditfont::site
