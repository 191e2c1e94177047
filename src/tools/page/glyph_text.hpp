// Which character a glyph shows.
#pragma once

#include "view/device.hpp"

namespace ditfont::page {

/// In UTF-8, by its name, or else by its PostScript name. Nothing if neither tells.
std::optional<std::string> text_of(const view::Device& device, const view::Hit& hit,
                                   bool is_dingbat);

} // namespace ditfont::page
