// What a grammar may insist on. A failed expectation points to one of these, so that its message
// and advice come from fields.
#pragma once

#include "text.hpp"

#include <string_view>

namespace ditfont::syntax {

struct Expectation {
    enum class Kind { word, number, glyph_number, code };

    std::string_view description; ///< As in "expected a width".
    Kind kind = Kind::word;
    /// What a number is called when it is too large. Empty for the value of a keyword.
    std::string_view noun = {};
    bool follows_keyword = false; ///< The message goes on "for 'res'".
    Choices choices = nullptr;    ///< The words that would do, if there is a list.
};

namespace expectation {

using enum Expectation::Kind;

inline constexpr Expectation value{.description = "a value", .kind = word, .follows_keyword = true};
inline constexpr Expectation name{.description = "a name", .kind = word, .follows_keyword = true};
inline constexpr Expectation whole_number{
    .description = "a whole number", .kind = number, .follows_keyword = true};
inline constexpr Expectation degrees{
    .description = "degrees between -90 and 90", .kind = word, .follows_keyword = true};
inline constexpr Expectation size{"a size (a whole number, or a range such as 8-12)", number,
                                  "size"};
inline constexpr Expectation font_count{"the count of fonts", number, "the count of fonts"};
inline constexpr Expectation width{"a width", glyph_number, "width"};
inline constexpr Expectation kern{"a kern", glyph_number, "kern"};
inline constexpr Expectation glyph_code{"a code", code, "code"};
inline constexpr Expectation physical_font{"a physical font (under 'fonttab', a fifth field)",
                                           number, "physical font"};
inline constexpr Expectation aps_pair{"'slant N', 'font N' or 'max_range 1..4'"};
inline constexpr Expectation pair_amount{"a kern pair's amount (NAME NAME AMOUNT)", number,
                                         "amount"};
inline constexpr Expectation range{"a range of code points, such as u4E00..u9FFF"};
inline constexpr Expectation range_width{"a range's width (a line is FIRST..LAST WIDTH TYPE)",
                                         number, "width"};
inline constexpr Expectation range_type{"a range's type (a line is FIRST..LAST WIDTH TYPE)", number,
                                        "type"};
inline constexpr Expectation map_code{"a number (a line is CODE NAME...)", number, "code"};
inline constexpr Expectation map_name{"a name"};
inline constexpr Expectation afm_number{"a number of at most 1,000,000"};
inline constexpr Expectation afm_code{"a code, or -1", number, "code"};

} // namespace expectation
} // namespace ditfont::syntax
