#include "face/bitmap/bitmap.hpp"
#include "face/bitmap/pk_layout.hpp"
#include "io/file.hpp"
#include "limits.hpp"
#include "text.hpp"

#include <boost/endian/conversion.hpp>

#include <cmath>
#include <utility>

namespace ditfont::face::bitmap {
namespace {

class Reader {
public:
    Reader(std::string_view bytes, const std::string& path, std::size_t start = 0)
        : bytes_(bytes), path_(path), start_(start) {}

    [[noreturn]] void fail(std::string_view what) const {
        throw FileError(Error::Kind::damaged, path_,
                        formatted("at offset {}: {}", start_ + used_, what));
    }
    std::string_view take(std::size_t count) {
        if (count > bytes_.size() - used_)
            fail(start_ == 0 ? "cut short: the file ends before its postamble"
                             : "a glyph's packet ends too soon");
        used_ += count;
        return bytes_.substr(used_ - count, count);
    }
    [[nodiscard]] std::size_t offset() const { return start_ + used_; }

    Reader packet(std::size_t count) {
        const auto start = start_ + used_;
        return {take(count), path_, start};
    }
    std::uint32_t number(std::size_t size) {
        std::array<unsigned char, 4> padded{};
        std::ranges::copy(take(size), padded.end() - size);
        return boost::endian::load_big_u32(padded.data());
    }
    std::int32_t signed_number(std::size_t size) {
        const auto unused = 32 - 8 * size;
        return static_cast<std::int32_t>(number(size) << unused) >> unused;
    }

private:
    std::string_view bytes_;
    const std::string& path_;
    std::size_t start_;
    std::size_t used_ = 0;
};

// Run lengths in nybbles, with a count of how often the current row repeats. For a glyph with no
// rows, they are only checked.
class RunDecoder {
public:
    RunDecoder(Reader& packet, Glyph& glyph, unsigned packing)
        : packet_(packet), glyph_(glyph), packing_(packing) {}

    void decode(bool black) {
        for (; y_ < glyph_.height; black = !black) {
            auto first = nybble();
            if (first >= pk::repeat_by_count) {
                if (repeats_ != 0)
                    packet_.fail("a row has two repeat counts");
                repeats_ = first == pk::repeat_once ? 1 : count(nybble());
                first = nybble();
            }
            glyph_.rows.empty() ? pass(count(first)) : paint(count(first), black);
        }
    }

private:
    unsigned nybble() {
        if ((high_ = !high_))
            byte_ = packet_.number(1);
        return high_ ? byte_ >> 4 : byte_ & 15;
    }

    std::int64_t count(unsigned first) {
        if (first >= pk::repeat_by_count)
            packet_.fail("a row has two repeat counts");
        if (first > packing_)
            return (first - packing_ - 1) * 16 + nybble() + packing_ + 1;
        if (first != 0)
            return first;
        int digits = 1;
        std::int64_t value = 0;
        while ((value = nybble()) == 0)
            if (++digits > 8)
                packet_.fail("a run is longer than any glyph");
        for (; digits > 0; --digits)
            value = value * 16 + nybble();
        return value - 15 + pk::longest_short_run(packing_);
    }

    void pass(std::int64_t length) {
        if (x_ += length; x_ >= glyph_.width)
            y_ += x_ / glyph_.width + std::exchange(repeats_, 0);
        x_ %= glyph_.width;
        if (y_ + repeats_ + (x_ != 0 ? 1 : 0) > glyph_.height)
            packet_.fail("the runs overflow the glyph's box");
    }

    void paint(std::int64_t length, bool black) {
        const auto row_bytes = glyph_.row_bytes();
        while (length > 0) {
            if (y_ + repeats_ >= glyph_.height)
                packet_.fail("the runs overflow the glyph's box");
            char* row = glyph_.rows.data() + y_ * row_bytes;
            const auto end = std::min<std::int64_t>(x_ + length, glyph_.width);
            length -= end - x_;
            for (; black && x_ < end; x_ = std::min(end, (x_ | 7) + 1)) {
                const auto in_byte = std::min(end, (x_ | 7) + 1) - x_;
                row[x_ / 8] = static_cast<char>(row[x_ / 8] | (0xff00 >> in_byte & 0xff) >> x_ % 8);
            }
            x_ = end % glyph_.width;
            if (x_ != 0)
                continue;
            for (++y_; repeats_ > 0; --repeats_, ++y_)
                std::copy_n(row, row_bytes, glyph_.rows.data() + y_ * row_bytes);
        }
    }

    Reader& packet_;
    Glyph& glyph_;
    unsigned packing_;
    unsigned byte_ = 0;
    bool high_ = false;
    std::int64_t x_ = 0;
    std::int64_t y_ = 0;
    std::int64_t repeats_ = 0;
};

void read_raw(Reader& packet, Glyph& glyph) {
    const auto bits = packet.take((static_cast<std::size_t>(glyph.width) * glyph.height + 7) / 8);
    std::size_t bit = 0;
    for (std::int32_t y = 0; y < glyph.height && !glyph.rows.empty(); ++y)
        for (std::int32_t x = 0; x < glyph.width; ++x, ++bit)
            if ((byte_of(bits[bit / 8]) << bit % 8 & 0x80) != 0)
                glyph.blacken(x, y);
}

Glyph read_glyph(Reader& file, unsigned flag, Rows rows, std::size_t& pixels_left) {
    const auto start = file.offset() - 1;
    const auto& form = pk::form_of(flag);
    const auto size = form.field;
    const auto length = std::uint64_t{(flag & 7) - form.flag} << 8 * size | file.number(size);
    Glyph glyph{static_cast<std::int32_t>(file.number(form.code))};
    auto packet = file.packet(static_cast<std::size_t>(length));
    packet.take(form.tfm_width);
    glyph.advance =
        form.has_fractions ? packet.signed_number(size) : packet.number(size) * fixed_one;
    packet.take(form.has_fractions ? size : 0);
    const auto width = packet.number(size);
    const auto height = packet.number(size);
    glyph.left = packet.signed_number(size);
    glyph.up = std::int64_t{packet.signed_number(size)} + 1;
    if (width == 0 || height == 0)
        return {glyph.code, glyph.advance};
    if (std::max(width, height) > limit::bitmap_side)
        packet.fail(formatted("a glyph of {} by {} pixels is too large (the limit is {} a side)",
                              width, height, limit::bitmap_side));
    glyph.width = static_cast<std::int32_t>(width);
    glyph.height = static_cast<std::int32_t>(height);
    if (glyph.row_bytes() * height > pixels_left / 8)
        packet.fail(
            formatted("the font is too large (the limit is {} pixels)", limit::bitmap_pixels));
    if (rows == Rows::unpacked)
        glyph.clear();
    else
        glyph.packed_at = start;
    pixels_left -= glyph.rows.size() * 8;
    if (flag >> 4 == pk::raw_packing)
        read_raw(packet, glyph);
    else
        RunDecoder(packet, glyph, flag >> 4).decode((flag & pk::black_first) != 0);
    return glyph;
}

Font read_preamble(Reader& file) {
    if (file.number(1) != pk::preamble || file.number(1) != pk::id)
        file.fail("this is not a PK font");
    file.take(file.number(1));
    Font font{Format::pk, file.signed_number(4) / pk::design_point};
    file.take(4); // The checksum.
    font.dpi = std::round(file.signed_number(4) * pk::tex_points_per_inch / fixed_one);
    if (font.size <= 0 || font.dpi <= 0)
        file.fail("the size or the resolution is not positive");
    file.take(4); // The vertical resolution.
    return font;
}

} // namespace

Font read_pk(std::string_view bytes, const std::string& path, Rows rows) {
    Reader file(bytes, path);
    auto font = read_preamble(file);
    std::size_t pixels_left = limit::bitmap_pixels;
    std::size_t count = 0;
    for (auto flag = file.number(1); flag != pk::postamble; flag = file.number(1)) {
        if (flag < pk::first_special) {
            if (++count > limit::bitmap_glyphs)
                file.fail(
                    formatted("there are too many glyphs (the limit is {})", limit::bitmap_glyphs));
            auto glyph = read_glyph(file, flag, rows, pixels_left);
            font.glyphs.insert_or_assign(glyph.code, std::move(glyph));
        } else if (flag < pk::numeric_special) {
            constexpr std::string_view key = pk::coding_scheme_key;
            if (const auto text = file.take(file.number(flag - pk::first_special + 1));
                text.starts_with(key))
                font.coding_scheme = text.substr(key.size());
        } else if (flag == pk::numeric_special) {
            file.take(4);
        } else if (flag != pk::no_op) {
            file.fail(formatted("byte {} is not a command here", flag));
        }
    }
    if (rows == Rows::packed)
        font.packed = bytes;
    return font;
}

Glyph unpacked(const Font& font, const Glyph& glyph, const std::string& path) {
    if (glyph.packed_at == 0)
        return glyph;
    Reader file(std::string_view(font.packed).substr(glyph.packed_at), path, glyph.packed_at);
    std::size_t pixels_left = limit::bitmap_pixels;
    const auto flag = file.number(1);
    return read_glyph(file, flag, Rows::unpacked, pixels_left);
}

} // namespace ditfont::face::bitmap
