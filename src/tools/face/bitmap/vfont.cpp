// Berkeley's vfont: a header, 256 entries, and their bitmaps.
//
// The Varian's fonts are turned a quarter. Their entries are the same, but each column of a glyph,
// from the left, is a row of the bitmap, and begins with its bottom dot.
#include "face/bitmap/bitmap.hpp"
#include "io/file.hpp"
#include "table/classic_layout.hpp"
#include "text.hpp"

#include <algorithm>

namespace ditfont::face::bitmap {
namespace {

constexpr std::uint16_t magic = 0436;
constexpr std::int32_t blank_code = 32; ///< The space, which needs no bitmap to be there.

template <model::ByteOrder Order>
struct VfontEntry {
    table::Ordered<Order, std::uint16_t> address, bytes;
    std::int8_t up, down, left, right;
    table::Ordered<Order, std::int16_t> width;

    [[nodiscard]] Glyph box(std::int32_t code) const {
        return {code, width * fixed_one, left + right, up + down, left, up};
    }
};

template <model::ByteOrder Order>
struct Head {
    table::Ordered<Order, std::uint16_t> magic, size;
    table::Ordered<Order, std::int16_t> max_x, max_y, extension; // Often wrong, and never needed.
    std::array<VfontEntry<Order>, 256> entries;
};

constexpr std::size_t head_size = 2570;
static_assert(sizeof(Head<model::ByteOrder::big>) == head_size);

// The box of a glyph's bitmap, as it lies in a file.
Glyph lying(const Glyph& glyph, Format format) {
    const bool is_turned = format == Format::rotated_vfont;
    return {.width = is_turned ? glyph.height : glyph.width,
            .height = is_turned ? glyph.width : glyph.height};
}

std::size_t stored_size(const Glyph& glyph, Format format) {
    const auto box = lying(glyph, format);
    return box.width > 0 && box.height > 0 ? box.row_bytes() * box.height : 0;
}

// Calls `visit` with the place of each dot in the glyph, and in the file's bitmap.
template <class Visit>
void for_each_dot(const Glyph& glyph, Format format, Visit visit) {
    for (std::int32_t y = 0; y < glyph.height; ++y)
        for (std::int32_t x = 0; x < glyph.width; ++x)
            format == Format::rotated_vfont ? visit(x, y, glyph.height - 1 - y, x)
                                            : visit(x, y, x, y);
}

// The bitmaps' sizes tell, where some glyph is not square. Else the name does.
template <model::ByteOrder Order>
Format format_of(const Head<Order>& head, bool is_named_rotated) {
    int lean = 0;
    for (const auto& entry : head.entries)
        lean += int{entry.bytes == stored_size(entry.box(0), Format::rotated_vfont)} -
                int{entry.bytes == stored_size(entry.box(0), Format::vfont)};
    return (lean != 0 ? lean > 0 : is_named_rotated) ? Format::rotated_vfont : Format::vfont;
}

void take_dots(Glyph& glyph, std::string_view bytes, Format format) {
    auto stored = lying(glyph, format);
    stored.rows = bytes;
    for_each_dot(glyph, format, [&](int x, int y, int stored_x, int stored_y) {
        if (stored.is_black(stored_x, stored_y))
            glyph.blacken(x, y);
    });
    if (glyph.width == 1 && glyph.height == 1 && !glyph.has_ink()) // As a blank is written.
        glyph = {glyph.code, glyph.advance};
}

template <model::ByteOrder Order>
void read_glyphs(Font& font, std::string_view bytes, bool is_named_rotated) {
    const auto& head = table::record_at<Head<Order>>(bytes);
    const auto bitmaps = bytes.substr(head_size);
    font.order = Order;
    font.format = format_of(head, is_named_rotated);
    std::size_t lost = 0;
    for (std::int32_t code = 0; const auto& entry : head.entries) {
        auto glyph = entry.box(code++);
        const auto needed = entry.bytes != 0 ? stored_size(glyph, font.format) : 0;
        const std::size_t end = entry.address + needed;
        if (needed == 0) {
            if (glyph.advance != 0 && (entry.bytes != 0 || glyph.code == blank_code))
                font.glyphs.emplace(glyph.code, Glyph{glyph.code, glyph.advance});
        } else if (needed > entry.bytes || (end > bitmaps.size() && end > head.size)) {
            font.warnings.push_back(
                formatted("at offset {}: the entry for code {} is damaged, and is left out: {}",
                          reinterpret_cast<const char*>(&entry) - bytes.data(), glyph.code,
                          needed > entry.bytes ? "its bitmap is smaller than its box"
                                               : "it points past the end"));
        } else {
            glyph.clear();
            if (end <= bitmaps.size())
                take_dots(glyph, bitmaps.substr(entry.address, needed), font.format);
            else
                ++lost;
            font.glyphs.emplace(glyph.code, std::move(glyph));
        }
    }
    font.cut_short = lost != 0;
    if (font.cut_short)
        font.warnings.push_back(formatted(
            "at offset {}: cut short, from {} bytes: {} lost, but not their widths", bytes.size(),
            head_size + head.size, count_of(lost, "bitmap") + (lost == 1 ? " is" : " are")));
}

void check_fits(const Font& font, const Glyph& glyph) {
    if (glyph.code < 0 || glyph.code > UINT8_MAX)
        refuse_to_write(
            font,
            formatted("a glyph has code {}, and a vfont holds 256 glyphs, with codes up to 255",
                      static_cast<std::uint32_t>(glyph.code)));
    const std::array<std::pair<std::int64_t, const char*>, 4> extents{
        {{glyph.up, "up"}, {glyph.down(), "down"}, {glyph.left, "left"}, {glyph.right(), "right"}}};
    for (const auto& [dots, direction] : extents)
        if (dots < INT8_MIN || dots > INT8_MAX)
            refuse_to_write(
                font,
                formatted("the glyph of code {} reaches {} dots {}, and a vfont holds at most 127",
                          glyph.code, dots, direction));
    if (std::abs(glyph.pixels_advanced()) > INT16_MAX)
        refuse_to_write(
            font,
            formatted("the glyph of code {} advances {:g} dots, and a vfont holds at most 32767",
                      glyph.code, glyph.pixels_advanced()));
}

std::string stored_dots(const Glyph& glyph, Format format) {
    auto stored = lying(glyph, format);
    stored.clear();
    for_each_dot(glyph, format, [&](int x, int y, int stored_x, int stored_y) {
        if (glyph.is_black(x, y))
            stored.blacken(stored_x, stored_y);
    });
    return std::move(stored.rows);
}

template <model::ByteOrder Order>
std::string write_glyphs(const Font& font, const GlyphSource& glyphs) {
    Head<Order> head{};
    head.magic = magic;
    std::string bitmaps;
    std::map<std::string, std::size_t> addresses; // Such as A and alpha share one, for room.
    for (std::size_t i = 0; i < glyphs.count; ++i) {
        auto glyph = glyphs.at(i);
        // An entry with no bitmap is no glyph, so a blank gets one white dot.
        if (glyph.rows.empty() && (glyph.code != blank_code || glyph.advance == 0))
            glyph = {glyph.code, glyph.advance, 1, 1, 0, 1, std::string(1, '\0')};
        check_fits(font, glyph);
        const auto [stored, is_new] =
            addresses.emplace(stored_dots(glyph, font.format), bitmaps.size());
        bitmaps += is_new ? stored->first : "";
        const auto narrow = [](std::int64_t dots) { return static_cast<std::int8_t>(dots); };
        head.entries.at(glyph.code) = {
            static_cast<std::uint16_t>(stored->second),
            static_cast<std::uint16_t>(stored->first.size()),
            narrow(glyph.up),
            narrow(glyph.down()),
            narrow(glyph.left),
            narrow(glyph.right()),
            static_cast<std::int16_t>(std::lround(glyph.pixels_advanced()))};
        head.max_x = static_cast<std::int16_t>(std::max<int>(head.max_x, glyph.width));
        head.max_y = static_cast<std::int16_t>(std::max<int>(head.max_y, glyph.height));
    }
    if (bitmaps.size() > UINT16_MAX)
        refuse_to_write(font,
                        formatted("the bitmaps take {} bytes, and a vfont holds at most 65535",
                                  bitmaps.size()));
    head.size = static_cast<std::uint16_t>(bitmaps.size());
    std::string bytes;
    table::append_record(bytes, head);
    return bytes + bitmaps;
}

} // namespace

Font read_vfont(std::string_view bytes, const std::string& path) {
    if (bytes.size() < head_size)
        throw FileError(Error::Kind::damaged, path,
                        formatted("at offset {}: cut short: a vfont has at least {} bytes",
                                  bytes.size(), head_size));
    const auto name = io::base_name(path);
    const auto suffix = name.substr(std::min(name.rfind('.'), name.size() - 1) + 1);
    const bool has_r = suffix.ends_with('r');
    const auto size =
        std::max(to_integer(suffix.substr(0, suffix.size() - (has_r ? 1 : 0))).value_or(0), 0);
    Font font{Format::vfont, static_cast<double>(size), versatec_dpi};
    if (table::record_at<Head<model::ByteOrder::big>>(bytes).magic == magic)
        read_glyphs<model::ByteOrder::big>(font, bytes, has_r && size != 0);
    else
        read_glyphs<model::ByteOrder::little>(font, bytes, has_r && size != 0);
    return font;
}

std::string write_vfont(const Font& font, const GlyphSource& glyphs) {
    return font.order == model::ByteOrder::big
               ? write_glyphs<model::ByteOrder::big>(font, glyphs)
               : write_glyphs<model::ByteOrder::little>(font, glyphs);
}

} // namespace ditfont::face::bitmap
