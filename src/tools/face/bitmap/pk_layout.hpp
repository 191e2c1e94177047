// TeX's packed fonts: what their reader and their writer share.
//
// A file is a preamble, a packet for each glyph, and a postamble. All numbers are big-endian. A
// packet begins with a flag byte:
//
//     bits 7-4: the packing    bit 3: the first run is black    bits 2-0: the form
//
// Then come its length, code, TFM width, advance, box and offsets, and then its dots. Those are raw
// bits, or the lengths of runs in nybbles.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace ditfont::face::bitmap::pk {

enum Command : std::uint8_t {
    first_special = 240,
    numeric_special = 244,
    postamble,
    no_op,
    preamble
};

constexpr unsigned id = 89;
constexpr double tex_points_per_inch = 72.27;
constexpr double design_point = 1 << 20;
constexpr const char* coding_scheme_key = "codingscheme=";

/// Any lower packing is the longest run that takes one nybble.
constexpr unsigned raw_packing = 14;
constexpr unsigned black_first = 8;
/// The nybbles that repeat a row: by the count that follows, or once.
constexpr unsigned repeat_by_count = 14, repeat_once = 15;

/// The longest run that takes two nybbles.
constexpr std::int64_t longest_short_run(unsigned packing) {
    return std::int64_t{13 - packing} * 16 + packing;
}

/// The short, extended and long forms of a packet differ in the sizes of their fields.
struct Form {
    unsigned flag;         ///< The higher bits of the length are added to this.
    unsigned length_steps; ///< How many values those may take.
    std::size_t field;     ///< The bytes of the length, the advance, each side and each offset.
    std::size_t code, tfm_width;
    bool has_fractions; ///< Its advance is in 65,536ths, and a vertical one follows.
};

constexpr std::array<Form, 3> forms{
    {{0, 4, 1, 1, 3, false}, {4, 3, 2, 1, 3, false}, {7, 1, 4, 4, 4, true}}};

constexpr const Form& form_of(unsigned flag) {
    return (flag & 7) >= forms[2].flag   ? forms[2]
           : (flag & 7) >= forms[1].flag ? forms[1]
                                         : forms[0];
}

} // namespace ditfont::face::bitmap::pk
