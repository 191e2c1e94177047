// Berkeley's vfont: a header, 256 entries, and their bitmaps.
#include "face/bitmap/bitmap.hpp"
#include "io/file.hpp"
#include "table/classic_layout.hpp"

namespace ditfont::face::bitmap {
namespace {

using table::Ordered;

constexpr std::uint16_t magic = 0436;
constexpr double versatec_dpi = 200;

template <model::ByteOrder Order>
struct Entry {
    table::Ordered<Order, std::uint16_t> address, bytes;
    std::int8_t up, down, left, right;
    table::Ordered<Order, std::int16_t> width;
};

template <model::ByteOrder Order>
struct Head {
    table::Ordered<Order, std::uint16_t> magic, size;
    table::Ordered<Order, std::int16_t> max_x, max_y, extension; // Often wrong, and never needed.
    std::array<Entry<Order>, 256> entries;
};
constexpr std::size_t head_size = 2570;
static_assert(sizeof(Head<model::ByteOrder::big>) == head_size);

template <model::ByteOrder Order>
void read_glyphs(Font& font, std::string_view bytes) {
    const auto& head = table::record_at<Head<Order>>(bytes);
    const auto bitmaps = bytes.substr(head_size);
    std::size_t lost = 0;
    for (std::int32_t code = 0; const auto& entry : head.entries) {
        Glyph glyph{code++,
                    entry.width * fixed_one,
                    entry.left + entry.right,
                    entry.up + entry.down,
                    entry.left,
                    entry.up};
        const bool has_box = entry.bytes != 0 && glyph.width > 0 && glyph.height > 0;
        const std::size_t needed = has_box ? glyph.row_bytes() * glyph.height : 0;
        const std::size_t end = entry.address + needed;
        if (has_box && (needed > entry.bytes || (end > bitmaps.size() && end > head.size))) {
            font.warnings.push_back(
                formatted("at offset {}: the entry for code {} is damaged, and is left out: {}",
                          reinterpret_cast<const char*>(&entry) - bytes.data(), glyph.code,
                          needed > entry.bytes ? "its bitmap is smaller than its box"
                                               : "it points past the end"));
            continue;
        }
        if (has_box && end <= bitmaps.size()) {
            glyph.rows = bitmaps.substr(entry.address, needed);
        } else if (has_box) {
            glyph.rows.resize(needed);
            ++lost;
        } else {
            glyph = {glyph.code, glyph.advance};
        }
        if (has_box || glyph.advance != 0)
            font.glyphs.emplace(glyph.code, std::move(glyph));
    }
    font.cut_short = lost != 0;
    if (font.cut_short)
        font.warnings.push_back(formatted(
            "at offset {}: cut short, from {} bytes: {} lost, but not their widths", bytes.size(),
            head_size + head.size, count_of(lost, "bitmap") + (lost == 1 ? " is" : " are")));
}

} // namespace

Font read_vfont(std::string_view bytes, const std::string& path) {
    if (bytes.size() < head_size)
        throw FileError(Error::Kind::damaged, path,
                        formatted("at offset {}: cut short: a vfont has at least {} bytes",
                                  bytes.size(), head_size));
    Font font{Format::vfont, 0, versatec_dpi};
    if (table::record_at<Head<model::ByteOrder::big>>(bytes).magic == magic)
        read_glyphs<model::ByteOrder::big>(font, bytes);
    else
        read_glyphs<model::ByteOrder::little>(font, bytes);

    const auto name = io::base_name(path);
    const auto suffix = name.substr(std::min(name.rfind('.'), name.size() - 1) + 1);
    font.size = std::max(to_integer(suffix).value_or(0), 0);
    const bool named_rotated =
        suffix.ends_with('r') && to_integer(suffix.substr(0, suffix.size() - 1));
    const bool has_widths = std::ranges::any_of(
        font.glyphs, [](const auto& entry) { return entry.second.advance != 0; });
    if (named_rotated || (!has_widths && !font.glyphs.empty()))
        throw FileError(Error::Kind::invalid, path,
                        "this is a rotated font, which has no widths: use the upright one");
    return font;
}

} // namespace ditfont::face::bitmap
