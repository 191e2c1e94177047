// Making every font small enough for position 0, where classic troff loads one that is not mounted.
//
// The room there shrinks as DESC lists more special names, and `biggestfont` pads each font to the
// size of the largest. So there are two things to cut: the names, and the largest fonts.
#pragma once

#include "commands/convert/conversion.hpp"
#include "commands/convert/selection.hpp"

namespace ditfont::commands::convert {

/// How a classic device's fonts stand with position 0, in the dialect that pads them most.
struct Loading {
    explicit Loading(const Conversion& conversion);

    std::size_t room;        ///< In slots.
    std::size_t needed = 0;  ///< By the largest font that is not mounted.
    std::size_t too_big = 0; ///< How many fonts need more than the room.
};

/// The `biggestfont` for a device whose largest font has that many glyphs.
std::int32_t biggestfont_for(std::size_t glyphs);

/// Drops as few glyphs as it can, and those of ASCII and of classic troff's own names last.
/// `names` has the special names of the selections, the most wanted first.
void drop_to_fit(std::vector<Selection>& selections, std::vector<std::string_view> names);

/// A short list of special names also leaves position 0 few slots. Lengthens it with classic
/// troff's own names while that helps, and returns how many it added.
std::size_t pad_to_fit(Conversion& conversion);

} // namespace ditfont::commands::convert
