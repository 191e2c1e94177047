// Which of a device's fonts have a glyph of their own, as against those that troff would turn to.
#pragma once

#include "open/look_up.hpp"

namespace ditfont::cli {

struct PlacedFont {
    const view::Font* font;
    std::size_t position; ///< The first that DESC mounts it on; 0 for none.
};

struct AllFonts {
    std::vector<PlacedFont> fonts; ///< The mounted ones by position, and then the rest by name.
    bool is_whole = true;          ///< False if one could not be read.
};

/// Says which fonts cannot be read, and leaves them out.
AllFonts open_all_fonts(const OpenDevice& opened);

struct Holder {
    std::string asked;
    view::Hit glyph;
    std::size_t position; ///< Of its font.
};

/// Those of `fonts` that have the glyph that `word` means: a name, a character or an escape.
std::vector<Holder> find_holders(const OpenDevice& opened, const troff::Troff& rules,
                                 const std::vector<PlacedFont>& fonts, const std::string& word);

} // namespace ditfont::cli
