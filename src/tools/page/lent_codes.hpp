// Before 1.24, gropdf has one set of 256 codes for a font, for the whole document. It lends a free
// one to each glyph whose own code is higher, and prints wrong glyphs when they run out.
#pragma once

#include "view/font.hpp"

#include <map>
#include <set>

namespace ditfont::page {

class LentCodes {
public:
    /// False if no code is left for a glyph that the document sets.
    bool take(const view::Hit& glyph);

private:
    struct Room {
        std::size_t left = 0;
        /// It lends the code of a glyph from 128 up too, while the document has not used that.
        bool lends_unused = true;
        std::set<std::uint32_t> slots = {}; ///< Those that have taken a code.
    };

    static Room room_in(const view::Font& font);

    std::map<const view::Font*, Room> rooms_;
};

} // namespace ditfont::page
