// The APS-5's flags, which stand in a font's spare1 byte and in a glyph's stored code.
#pragma once

#include "model/key.hpp"
#include "text.hpp"

namespace ditfont::model::aps {

constexpr unsigned has_slant = 1, has_font = 2, has_range = 4, marker = 128;
constexpr unsigned slant_shift = 3, range_shift = 5;

constexpr unsigned with_slant(unsigned flags, std::int32_t slant) {
    const unsigned sign = slant > 0 ? 1 : slant < 0 ? 2 : 0;
    return (flags & ~(3U << slant_shift)) | has_slant | sign << slant_shift;
}

constexpr unsigned with_range(unsigned flags, std::int32_t range) {
    return (flags & ~(3U << range_shift)) | has_range |
           (static_cast<unsigned>(range) & 7U) << range_shift;
}

/// Only the sign of a slant is stored.
constexpr int slant_of(unsigned flags) {
    const unsigned sign = flags >> slant_shift & 3U;
    return sign == 2 ? -1 : sign == 1 ? 1 : 0;
}

/// Range 4 shares its bit with the marker, so it reads as 0.
constexpr int range_of(unsigned flags) {
    const unsigned range = flags >> range_shift & 3U;
    return range == 0 ? 4 : static_cast<int>(range);
}

/// The flags that a font's header lines set.
inline unsigned font_flags(std::span<const Key> keys) {
    unsigned flags = find_key(keys, "alternate_font") ? has_font : 0;
    if (const auto slant = find_key(keys, "default_slant"))
        flags = with_slant(flags, to_signed(*slant).value_or(0));
    if (const auto range = find_key(keys, "max_range"))
        flags = with_range(flags, to_integer(*range).value_or(0));
    return flags;
}

/// True if header lines could have given these flags.
constexpr bool are_font_flags(unsigned flags) {
    unsigned rebuilt = flags & has_font;
    if ((flags & has_slant) != 0)
        rebuilt = with_slant(rebuilt, slant_of(flags));
    if ((flags & has_range) != 0)
        rebuilt = with_range(rebuilt, range_of(flags));
    return flags != 0 && rebuilt == flags;
}

} // namespace ditfont::model::aps
