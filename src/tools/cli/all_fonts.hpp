// Every font of a device, mounted or not.
#pragma once

#include "device/look_up.hpp"

namespace ditfont::cli {

struct PlacedFont {
    const view::Font* font;
    std::size_t position; ///< The first that DESC mounts it on; 0 for none.
};

struct AllFonts {
    std::vector<PlacedFont> fonts; ///< The mounted ones by position, and then the rest by name.
    bool is_whole = true;          ///< False if one could not be read.
};

/// A font that has a glyph of its own for what the user asked.
struct Holder {
    std::string asked;
    view::Hit glyph;
    std::size_t position; ///< Of its font.
};

/// Says which fonts cannot be read, and leaves them out.
AllFonts open_all_fonts(const device::OpenDevice& opened);

} // namespace ditfont::cli
