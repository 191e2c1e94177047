// The original compilers, a row of data each.
//
// A dialect is the bytes that one compiler writes. No other file names a dialect: code asks the
// row, and help, completion and messages list the rows. docs/architecture.md says how to add one.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

namespace ditfont::model {

/// Some bytes of a font's header. A size of 0 means that the header lacks the field.
struct Field {
    std::uint8_t offset = 0;
    std::uint8_t size = 0;
    bool operator==(const Field&) const = default;
};

/// The header of a classic font. Its first four bytes are the same in every dialect.
struct FontShape {
    std::uint8_t header_size;
    Field name;
    Field internal_name;
    Field fonttab = {}; ///< 1 if a column of shorts follows the index.
    Field slant = {};
    bool name_runs_on = false; ///< A name too long for its field goes on into the internal name.

    [[nodiscard]] constexpr std::size_t longest_name() const {
        return name.size + (name_runs_on ? internal_name.size : 0);
    }
    bool operator==(const FontShape&) const = default;
};

inline constexpr FontShape att_shape{24, {4, 10}, {14, 10}};
inline constexpr FontShape early_berkeley_shape{
    .header_size = 10, .name = {4, 3}, .internal_name = {7, 3}, .name_runs_on = true};
inline constexpr FontShape cwi_shape{26, {6, 10}, {16, 10}, {4, 1}, {5, 1}};

inline constexpr std::array font_shapes{&att_shape, &early_berkeley_shape, &cwi_shape};

/// What one of the last two shorts in the header of DESC.out holds.
enum class Short : std::uint8_t { biggestfont, spare1, spare2, stipple_count };

/// How far a compiler pads a font, so that troff can later mount a larger one in its place.
struct SlotRule {
    bool follows_biggestfont = false;
    int beyond_biggestfont = 0;
    int without_biggestfont = 0;
    std::size_t mounted = 0; ///< The copy of a font in DESC.out is padded to at least this.

    /// The slots that a font gets, however few its glyphs. May pass what a table can hold.
    [[nodiscard]] constexpr std::int64_t reserved(std::int32_t biggestfont) const {
        if (!follows_biggestfont)
            return 0;
        return biggestfont > 0 ? std::int64_t{biggestfont} + beyond_biggestfont
                               : without_biggestfont;
    }
    /// The slots of a font with that many glyph lines. Slot 0 is the space.
    [[nodiscard]] constexpr std::size_t slots(std::int32_t biggestfont, std::size_t glyphs) const {
        const auto padded = std::min<std::int64_t>(reserved(biggestfont), UINT8_MAX);
        return std::max(glyphs + 1, static_cast<std::size_t>(padded));
    }
    /// The least `biggestfont` that reserves that many slots.
    [[nodiscard]] constexpr std::size_t biggestfont_for(std::size_t slots) const {
        return slots - beyond_biggestfont;
    }
};

/// What a dialect's sources may say besides the words that all dialects know.
struct Words {
    bool aps_flags = false; ///< default_slant, alternate_font, max_range, and pairs after a code.
    bool stipples = false;  ///< `stipples` in DESC.
    bool fonttab = false;   ///< `fonttab` with its fifth column, and `slant`.
};

/// What a font takes over from the one compiled before it, where it has no such line itself.
struct Carry {
    bool spare1 = true;
    bool names = true; ///< Else their first bytes are cleared, and only the tails stay.
};

struct Dialect {
    std::string_view name;
    FontShape shape;
    Short short13;
    Short short14;
    SlotRule slots;
    Words words = {};
    Carry carry = {};
    std::string_view troff = {}; ///< The name of the troff whose rules apply, if the layout tells.
};

/// Extension blocks store a dialect's place in this list, so a new row goes at the end.
inline constexpr std::array dialects{
    Dialect{"dwb",
            att_shape,
            Short::biggestfont,
            Short::spare2,
            {.follows_biggestfont = true, .beyond_biggestfont = 1, .without_biggestfont = 254}},
    Dialect{"solaris", att_shape, Short::biggestfont, Short::spare2, {.follows_biggestfont = true}},
    Dialect{"1981", att_shape, Short::spare1, Short::spare2, {}},
    Dialect{"aps",
            att_shape,
            Short::biggestfont,
            Short::spare2,
            {.follows_biggestfont = true},
            {.aps_flags = true},
            {.spare1 = false}},
    Dialect{"berkeley-1983",
            early_berkeley_shape,
            Short::spare1,
            Short::spare2,
            {},
            {},
            {},
            "berkeley"},
    Dialect{"berkeley-1984",
            early_berkeley_shape,
            Short::stipple_count,
            Short::spare1,
            {},
            {.stipples = true},
            {},
            "berkeley"},
    Dialect{"berkeley",
            att_shape,
            Short::stipple_count,
            Short::spare1,
            {},
            {.stipples = true},
            {},
            "berkeley"},
    Dialect{"cwi-unpadded",
            cwi_shape,
            Short::spare1,
            Short::spare2,
            {},
            {.fonttab = true},
            {.spare1 = false, .names = false},
            "cwi"},
    Dialect{"cwi",
            cwi_shape,
            Short::spare1,
            Short::spare2,
            {.mounted = 200},
            {.fonttab = true},
            {.spare1 = false, .names = false},
            "cwi"},
};
inline constexpr const Dialect& default_dialect = dialects[0];

constexpr std::uint8_t number_of(const Dialect& dialect) {
    return static_cast<std::uint8_t>(&dialect - dialects.data());
}

/// The first dialect that passes `test`, or null.
template <class Test>
constexpr const Dialect* find_dialect(Test test) {
    const auto* found = std::find_if(dialects.begin(), dialects.end(), test);
    return found != dialects.end() ? found : nullptr;
}

constexpr const Dialect* dialect_named(std::string_view name) {
    return find_dialect([name](const Dialect& dialect) { return dialect.name == name; });
}

/// The latest dialect whose sources have those words, such as &Words::aps_flags.
constexpr const Dialect& dialect_with(bool Words::*words) {
    return *std::find_if(dialects.rbegin(), dialects.rend(),
                         [words](const Dialect& dialect) { return dialect.words.*words; });
}

inline std::vector<std::string_view> dialect_names() {
    std::vector<std::string_view> names(dialects.size());
    std::ranges::transform(dialects, names.begin(), &Dialect::name);
    return names;
}

} // namespace ditfont::model
