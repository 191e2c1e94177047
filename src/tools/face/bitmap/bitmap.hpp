// A bitmap font, and its files: TeX's PK, and Berkeley's vfont, upright or rotated.
#pragma once

#include "model/device.hpp"
#include "model/target.hpp"

#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace ditfont::face::bitmap {

constexpr std::int64_t fixed_one = 65'536;

/// Always upright, whatever its file's format.
struct Glyph {
    std::int32_t code = 0;
    std::int64_t advance = 0; ///< In pixels, times fixed_one.
    std::int32_t width = 0;
    std::int32_t height = 0;
    std::int64_t left = 0; ///< Columns to the left of the origin.
    std::int64_t up = 0;   ///< Rows above the baseline.
    std::string rows = {}; ///< From the top, each padded to whole bytes; the high bit is leftmost.
    std::size_t packed_at = 0; ///< If `rows` were left packed: its offset in Font::packed.

    [[nodiscard]] double pixels_advanced() const {
        return static_cast<double>(advance) / fixed_one;
    }
    [[nodiscard]] std::int64_t down() const { return height - up; }
    [[nodiscard]] std::int64_t right() const { return width - left; }
    [[nodiscard]] std::size_t row_bytes() const {
        return (static_cast<std::size_t>(width) + 7) / 8;
    }
    [[nodiscard]] bool is_black(std::int32_t x, std::int32_t y) const {
        return (static_cast<unsigned char>(rows[y * row_bytes() + x / 8]) >> (7 - x % 8) & 1) != 0;
    }
    void blacken(std::int32_t x, std::int32_t y) {
        auto& byte = rows[y * row_bytes() + x / 8];
        byte = static_cast<char>(byte | 0x80 >> x % 8);
    }
    /// Gives it white rows for its width and height.
    void clear() { rows.assign(row_bytes() * height, '\0'); }
    [[nodiscard]] bool has_ink() const { return rows.find_first_not_of('\0') != std::string::npos; }
    bool operator==(const Glyph&) const = default;
};

/// The dots of both, in one box.
Glyph overlaid(Glyph first, Glyph second);

enum class Format { pk, vfont, rotated_vfont };

/// As `--bitmaps` takes them, in that order.
std::vector<std::string_view> format_names();
std::string_view name_of(Format format);

/// A vfont does not give its resolution. Berkeley's have this one.
constexpr double versatec_dpi = 200;

struct Font {
    Format format = Format::vfont;
    double size = 0; ///< In points; 0 if neither the file nor its name says.
    double dpi = 0;
    model::ByteOrder order = model::ByteOrder::big; ///< A PK file has only this one.
    std::map<std::int32_t, Glyph> glyphs = {};      ///< By code.
    std::vector<std::string> warnings = {};
    bool cut_short = false;
    std::string coding_scheme = {}; ///< The name of its encoding, if a PK file gives one.
    std::string packed = {};        ///< The file, if its glyphs' rows were left in it.

    [[nodiscard]] const Glyph* find(std::int32_t code) const {
        const auto found = glyphs.find(code);
        return found != glyphs.end() ? &found->second : nullptr;
    }
    /// Berkeley's rotated fonts have none.
    [[nodiscard]] bool has_widths() const;
    bool operator==(const Font&) const = default;
};

/// Thousands of large kanji need far more memory unpacked. Packed rows are checked all the same.
enum class Rows : bool { packed, unpacked };

// These four throw FileError, whose text gives the offset of a fault.

/// Tells the format from the first bytes.
Font read_font(const std::string& path, Rows rows = Rows::unpacked);
/// The size comes from the last suffix of `path`.
Font read_vfont(std::string_view bytes, const std::string& path);
Font read_pk(std::string_view bytes, const std::string& path, Rows rows = Rows::unpacked);
/// A glyph of `font`, with its rows.
Glyph unpacked(const Font& font, const Glyph& glyph, const std::string& path);

/// Gives the glyphs of a font that is being written, one at a time.
struct GlyphSource {
    std::size_t count;
    std::function<Glyph(std::size_t)> at;
};

// These give a file's bytes. They throw Error, which names the size and the limit, for what the
// format cannot hold.

/// In the font's format.
std::string write_font(const Font& font);
/// With these glyphs in place of the font's own.
std::string write_font(const Font& font, const GlyphSource& glyphs);
std::string write_pk(const Font& font, const GlyphSource& glyphs);
std::string write_vfont(const Font& font, const GlyphSource& glyphs);

/// Throws the writers' error.
[[noreturn]] void refuse_to_write(const Font& font, std::string_view cause);

/// The units of a device's width tables that one pixel makes.
double units_per_pixel(const Font& font, const model::Device& device);

} // namespace ditfont::face::bitmap
