// Every limit on input. ditfont(5) states them for users.
#pragma once

#include <cstddef>
#include <cstdint>

namespace ditfont::limit {

constexpr std::size_t mebibyte = std::size_t{1} << 20;

constexpr std::size_t source_bytes = 64 * mebibyte;
constexpr std::size_t table_bytes = 2047 * mebibyte;
constexpr std::size_t inflated_bytes = 64 * mebibyte;
constexpr std::size_t glyphs = 1'200'000;
constexpr std::size_t aliases = 1'200'000;
constexpr std::size_t kern_pairs = 2'000'000;
constexpr std::size_t ranges = 200'000;
constexpr std::size_t prototypes = 10'000;
constexpr std::size_t special_names = 1'200'000;
constexpr std::size_t sizes = 10'000;
constexpr std::size_t mounted_fonts = 1'000;
constexpr std::size_t keys = 10'000;
constexpr std::size_t directives = 10'000;
constexpr std::size_t errors = 100;
constexpr std::size_t warnings = 500;
constexpr std::int32_t size = 100'000'000;

constexpr std::size_t bitmap_glyphs = 65'536;
constexpr std::size_t bitmap_sizes = 256; ///< That a font is drawn in.
constexpr std::int32_t bitmap_side = 32'767;
constexpr std::size_t bitmap_pixels = 256 * mebibyte;

constexpr std::size_t face_bytes = 128 * mebibyte;
constexpr std::size_t face_glyphs = 65'000; ///< A Type 1 font holds little more.
constexpr double face_distance = 1'000'000; ///< In thousandths of an em.
constexpr std::size_t outline_bytes = 256 * mebibyte;
constexpr std::size_t shaped_pairs = 700'000;

constexpr std::size_t output_line = mebibyte;
constexpr std::size_t output_name = 1'024;
constexpr std::int32_t output_position = 9'999;
constexpr std::size_t findings = 1'000;
constexpr int picture_seconds = 10;
constexpr std::size_t picture_dots = 32 * mebibyte;

// What the classic layout holds.
constexpr std::int32_t classic_byte = 255;
constexpr std::int32_t classic_short = 32'767;
constexpr std::size_t classic_glyphs = 254;
constexpr std::size_t classic_name = 10;
constexpr std::size_t classic_file = 65'535;

} // namespace ditfont::limit
