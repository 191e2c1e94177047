// What a grammar may insist on. A failed expectation points to one of these, so that its message
// and advice come from fields.
#pragma once

#include "model/text.hpp"

#include <string_view>

namespace ditfont::syntax {

struct Wanted {
    enum class Kind { word, number, glyph_number, code };

    std::string_view description; ///< As in "expected a width".
    Kind kind = Kind::word;
    /// What a number is called when it is too large. Empty for the value of a keyword.
    std::string_view noun = {};
    bool follows_keyword = false; ///< The message goes on "for 'res'".
    Choices choices = nullptr;    ///< The words that would do, if there is a list.
};

namespace wanted {

using enum Wanted::Kind;

inline constexpr Wanted value{"a value", word, {}, true};
inline constexpr Wanted name{"a name", word, {}, true};
inline constexpr Wanted whole_number{"a whole number", number, {}, true};
inline constexpr Wanted degrees{"degrees between -90 and 90", word, {}, true};
inline constexpr Wanted size{"a size (a whole number, or a range such as 8-12)", number, "size"};
inline constexpr Wanted font_count{"the count of fonts", number, "the count of fonts"};
inline constexpr Wanted width{"a width", glyph_number, "width"};
inline constexpr Wanted kern{"a kern", glyph_number, "kern"};
inline constexpr Wanted glyph_code{"a code", code, "code"};
inline constexpr Wanted physical_font{"a physical font (under 'fonttab', a fifth field)", number,
                                      "physical font"};
inline constexpr Wanted aps_pair{"'slant N', 'font N' or 'max_range 1..4'"};
inline constexpr Wanted pair_amount{"a kern pair's amount (NAME NAME AMOUNT)", number, "amount"};
inline constexpr Wanted range{"a range of code points, such as u4E00..u9FFF"};
inline constexpr Wanted range_width{"a range's width (a line is FIRST..LAST WIDTH TYPE)", number,
                                    "width"};
inline constexpr Wanted range_type{"a range's type (a line is FIRST..LAST WIDTH TYPE)", number,
                                   "type"};
inline constexpr Wanted map_code{"a number (a line is CODE NAME...)", number, "code"};
inline constexpr Wanted map_name{"a name"};
inline constexpr Wanted afm_number{"a number of at most 1,000,000"};
inline constexpr Wanted afm_code{"a code, or -1", number, "code"};

} // namespace wanted
} // namespace ditfont::syntax
