// A bitmap font, from vfont or PK.
#pragma once

#include "model/device.hpp"

namespace ditfont::face::bitmap {

constexpr std::int64_t fixed_one = 65'536;

struct Glyph {
    std::int32_t code = 0;
    std::int64_t advance = 0; ///< In pixels, times fixed_one.
    std::int32_t width = 0;
    std::int32_t height = 0;
    std::int64_t left = 0; ///< Columns to the left of the origin.
    std::int64_t up = 0;   ///< Rows above the baseline.
    std::string rows = {}; ///< From the top, each padded to whole bytes; the high bit is leftmost.

    [[nodiscard]] double pixels_advanced() const {
        return static_cast<double>(advance) / fixed_one;
    }
    [[nodiscard]] std::int64_t down() const { return height - up; }
    [[nodiscard]] std::size_t row_bytes() const {
        return (static_cast<std::size_t>(width) + 7) / 8;
    }
    [[nodiscard]] bool is_black(std::int32_t x, std::int32_t y) const {
        return (static_cast<unsigned char>(rows[y * row_bytes() + x / 8]) >> (7 - x % 8) & 1) != 0;
    }
    [[nodiscard]] bool has_ink() const { return rows.find_first_not_of('\0') != std::string::npos; }
};

enum class Format { vfont, pk };

struct Font {
    Format format = Format::vfont;
    double size = 0; ///< In points; 0 if neither the file nor its name says.
    double dpi = 0;
    std::map<std::int32_t, Glyph> glyphs = {}; ///< By code.
    std::vector<std::string> warnings = {};
    bool cut_short = false;
    std::string coding_scheme = {}; ///< The name of its encoding, if a PK file gives one.

    [[nodiscard]] const Glyph* find(std::int32_t code) const {
        const auto found = glyphs.find(code);
        return found != glyphs.end() ? &found->second : nullptr;
    }
};

// All three throw FileError, whose text gives the offset of a fault.

/// Tells the format from the first bytes.
Font read_font(const std::string& path);
/// The size comes from the last suffix of `path`.
Font read_vfont(std::string_view bytes, const std::string& path);
Font read_pk(std::string_view bytes, const std::string& path);

/// The units of a device's width tables that one pixel makes.
double units_per_pixel(const Font& font, const model::Device& device);

} // namespace ditfont::face::bitmap
