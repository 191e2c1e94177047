#include "face/bitmap/bitmap.hpp"
#include "face/bitmap/pk_layout.hpp"
#include "limits.hpp"
#include "text.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>
#include <utility>

#include <boost/endian/conversion.hpp>

namespace ditfont::face::bitmap {
namespace {

void put_number(std::string& bytes, std::int64_t value, std::size_t size) {
    while (size-- > 0)
        bytes += static_cast<char>(value >> 8 * size);
}

using Word = std::uint64_t;
constexpr std::int32_t word_dots = 64;

// The dots from column `x` on, with the leftmost as the high bit. Those past the row's end are any.
Word dots_at(const Glyph& glyph, std::int32_t x, std::int32_t y) {
    const auto rest = std::string_view(glyph.rows).substr(y * glyph.row_bytes() + x / 8);
    std::array<unsigned char, sizeof(Word)> bytes{};
    if (rest.size() >= bytes.size()) // A copy of a fixed size is one instruction.
        std::memcpy(bytes.data(), rest.data(), bytes.size());
    else
        std::ranges::copy(rest, bytes.begin());
    return boost::endian::load_big_u64(bytes.data());
}

// Gives the columns whose colour is not that of the dot to their left.
void find_edges(const Glyph& glyph, std::int32_t y, std::vector<std::int32_t>& edges) {
    constexpr Word leftmost = Word{1} << (word_dots - 1);
    edges.clear();
    Word before = dots_at(glyph, 0, y) & leftmost;
    for (std::int32_t x = 0; x < glyph.width; x += word_dots) {
        const auto dots = dots_at(glyph, x, y);
        auto changes =
            (dots ^ (dots >> 1 | before)) & ~Word{0} << std::max(x + word_dots - glyph.width, 0);
        for (; changes != 0; changes ^= leftmost >> std::countl_zero(changes))
            edges.push_back(x + std::countl_zero(changes));
        before = dots << (word_dots - 1);
    }
}

// The lengths of a glyph's runs, which go on from row to row. A negative number says how often
// the row repeats in which the next run begins.
std::vector<std::int64_t> runs_of(const Glyph& glyph) {
    const auto row_at = [&](std::int32_t y) {
        return std::string_view(glyph.rows).substr(y * glyph.row_bytes(), glyph.row_bytes());
    };
    std::vector<std::int64_t> runs;
    runs.reserve(6 * static_cast<std::size_t>(glyph.height));
    std::vector<std::int32_t> edges;
    edges.reserve(glyph.width);
    bool black = !glyph.is_black(0, 0); // So that the first dot begins a run.
    for (std::int32_t y = 0; y < glyph.height; ++y) {
        find_edges(glyph, y, edges);
        std::int64_t repeats = 0;
        for (; !edges.empty() && y + 1 < glyph.height && row_at(y + 1) == row_at(y); ++y)
            ++repeats;
        std::int32_t x = 0;
        const auto begin_run = [&](std::int32_t at) {
            if (at != x)
                runs.back() += at - x;
            x = at;
            if (repeats != 0)
                runs.push_back(-std::exchange(repeats, 0));
            runs.push_back(0);
            black = !black;
        };
        if (glyph.is_black(0, y) != black)
            begin_run(0);
        std::ranges::for_each(edges, begin_run);
        runs.back() += glyph.width - x;
    }
    return runs;
}

// Calls `put` with each nybble of one of those numbers.
template <class Put>
void pack_run(std::int64_t count, unsigned packing, Put put) {
    if (count < 0)
        put(count == -1 ? pk::repeat_once : pk::repeat_by_count);
    if (count == -1)
        return;
    if (count = std::abs(count); count <= packing) {
        put(count);
    } else if (count <= pk::longest_short_run(packing)) {
        put((count - packing - 1) / 16 + packing + 1);
        put((count - packing - 1) % 16);
    } else {
        // Its hexadecimal digits, after one zero fewer than there are of those.
        const auto value = static_cast<std::uint64_t>(count - pk::longest_short_run(packing) + 15);
        const auto digits = static_cast<int>(std::bit_width(value) + 3) / 4;
        for (int place = 2 * digits - 2; place >= 0; --place)
            put(place < digits ? value >> 4 * place & 15 : 0);
    }
}

// In nybbles, for each packing. With two more, the compiler adds these several at a time.
using Sizes = std::array<std::uint32_t, pk::raw_packing + 2>;

Sizes sizes_of_run(std::int64_t count) {
    Sizes sizes{};
    for (unsigned packing = 0; packing < pk::raw_packing; ++packing)
        pack_run(count, packing, [&](auto) { ++sizes[packing]; });
    return sizes;
}

// Most runs are short, and each of those is tried once.
Sizes sizes_of_runs(const std::vector<std::int64_t>& runs) {
    constexpr std::int64_t lowest = -64;
    static const auto known = [] {
        std::array<Sizes, 256> all{};
        for (auto count = lowest; auto& each : all)
            each = sizes_of_run(count++);
        return all;
    }();
    Sizes sizes{};
    for (const auto count : runs) {
        const auto more = count >= lowest && count - lowest < std::ssize(known)
                              ? known[count - lowest]
                              : sizes_of_run(count);
        for (std::size_t i = 0; i < sizes.size(); ++i)
            sizes[i] += more[i];
    }
    return sizes;
}

struct PackedDots {
    unsigned packing = pk::raw_packing;
    std::string bytes = {};
};

// In the packing that takes the fewest bytes.
PackedDots pack_dots(const Glyph& glyph) {
    PackedDots dots;
    if (glyph.rows.empty())
        return dots;
    const auto runs = runs_of(glyph);
    auto least = (static_cast<std::size_t>(glyph.width) * glyph.height + 7) / 8;
    const auto sizes = sizes_of_runs(runs);
    if (const auto* best = std::min_element(sizes.data(), sizes.data() + pk::raw_packing);
        (*best + 1) / 2 <= least) {
        least = (*best + 1) / 2;
        dots.packing = static_cast<unsigned>(best - sizes.data());
    }
    dots.bytes.resize(least);
    std::size_t bits = 0;
    const auto put = [&](auto value, std::size_t size) {
        auto& byte = dots.bytes[bits / 8];
        byte = static_cast<char>(byte_of(byte) | static_cast<unsigned>(value)
                                                     << (8 - size - bits % 8));
        bits += size;
    };
    if (dots.packing != pk::raw_packing)
        for (const auto count : runs)
            pack_run(count, dots.packing, [&](auto nybble) { put(nybble, 4); });
    else
        for (std::int32_t y = 0; y < glyph.height; ++y)
            for (std::int32_t x = 0; x < glyph.width; ++x)
                put(glyph.is_black(x, y), 1);
    return dots;
}

bool fits_unsigned(std::int64_t value, std::size_t size) {
    return value >= 0 && value >> 8 * size == 0;
}

bool fits_signed(std::int64_t value, std::size_t size) {
    return fits_unsigned(value + (std::int64_t{1} << (8 * size - 1)), size);
}

// In the shortest form that holds it. False if none does.
bool put_packet(std::string& bytes, const Glyph& glyph, std::int64_t tfm_width) {
    const auto dots = pack_dots(glyph);
    const auto top = glyph.rows.empty() ? 0 : glyph.up - 1;
    const bool is_black_first = dots.packing != pk::raw_packing && glyph.is_black(0, 0);
    for (const auto& form : pk::forms) {
        const auto size = form.field;
        const std::uint64_t length =
            form.tfm_width + (form.has_fractions ? 6 : 5) * size + dots.bytes.size();
        const auto fits = form.has_fractions ? fits_signed : fits_unsigned;
        const auto advance = form.has_fractions ? glyph.advance : glyph.advance / fixed_one;
        if (length >> 8 * size >= form.length_steps ||
            (!form.has_fractions && glyph.advance % fixed_one != 0) ||
            !fits(glyph.code, form.code) || !fits(tfm_width, form.tfm_width) ||
            !fits(advance, size) || !fits(std::max(glyph.width, glyph.height), size) ||
            !fits_signed(glyph.left, size) || !fits_signed(top, size))
            continue;
        bytes += static_cast<char>(dots.packing << 4 | (is_black_first ? pk::black_first : 0) |
                                   (form.flag + (length >> 8 * size)));
        put_number(bytes, static_cast<std::int64_t>(length), size);
        put_number(bytes, glyph.code, form.code);
        put_number(bytes, tfm_width, form.tfm_width);
        put_number(bytes, advance, size);
        put_number(bytes, 0, form.has_fractions ? size : 0);
        for (const auto value :
             {std::int64_t{glyph.width}, std::int64_t{glyph.height}, glyph.left, top})
            put_number(bytes, value, size);
        bytes += dots.bytes;
        return true;
    }
    return false;
}

std::string preamble_of(const Font& font) {
    const double size = font.size * pk::design_point;
    const double resolution = font.dpi / pk::tex_points_per_inch * fixed_one;
    if (std::max(size, resolution) > INT32_MAX)
        refuse_to_write(font,
                        formatted("the font at {:g} dots to the inch does not fit a PK file (the "
                                  "limits are 2047 points, and 32767 dots to the point)",
                                  font.dpi));
    constexpr std::string_view comment = "ditfont";
    std::string bytes{static_cast<char>(pk::preamble), pk::id, comment.size()};
    bytes += comment;
    for (const auto value : {size, 0.0, resolution, resolution}) // The second is the checksum.
        put_number(bytes, std::llround(value), 4);
    return bytes;
}

} // namespace

std::string write_pk(const Font& font, const GlyphSource& glyphs) {
    auto bytes = preamble_of(font);
    if (glyphs.count > limit::bitmap_glyphs)
        refuse_to_write(font, formatted("there are {} glyphs (the limit is {})", glyphs.count,
                                        limit::bitmap_glyphs));
    const double em = font.size * font.dpi / pk::tex_points_per_inch;
    for (std::size_t i = 0; i < glyphs.count; ++i) {
        const auto glyph = glyphs.at(i);
        if (!put_packet(bytes, glyph,
                        std::llround(glyph.pixels_advanced() / em * pk::design_point)))
            refuse_to_write(font,
                            formatted("the glyph of code {} advances {:g} dots, which a PK file "
                                      "cannot hold (the limits are 32767 dots, and 2047 ems)",
                                      glyph.code, glyph.pixels_advanced()));
        if (bytes.size() >= limit::source_bytes)
            refuse_to_write(font, formatted("the PK file is too large (the limit is {} bytes)",
                                            limit::source_bytes));
    }
    if (!font.coding_scheme.empty()) {
        const auto special = pk::coding_scheme_key + font.coding_scheme;
        const std::size_t size = special.size() <= UINT8_MAX ? 1 : 4;
        bytes += static_cast<char>(pk::first_special + size - 1);
        put_number(bytes, std::ssize(special), size);
        bytes += special;
    }
    bytes += static_cast<char>(pk::postamble);
    bytes.resize((bytes.size() + 3) / 4 * 4, static_cast<char>(pk::no_op));
    return bytes;
}

} // namespace ditfont::face::bitmap
