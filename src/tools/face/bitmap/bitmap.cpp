#include "face/bitmap/bitmap.hpp"

#include "directory/font_sources.hpp"
#include "io/file.hpp"
#include "limits.hpp"
#include "read/font_formats.hpp"
#include "text.hpp"
#include "troff/choice.hpp"

#include <algorithm>

namespace ditfont::face::bitmap {

Glyph overlaid(Glyph first, Glyph second) {
    if (first.rows.empty() || second.rows.empty())
        return std::move(first.rows.empty() ? second : first);
    Glyph both{.left = std::max(first.left, second.left), .up = std::max(first.up, second.up)};
    both.width = static_cast<std::int32_t>(both.left + std::max(first.right(), second.right()));
    both.height = static_cast<std::int32_t>(both.up + std::max(first.down(), second.down()));
    both.clear();
    for (const auto* part : {&first, &second})
        for (std::int32_t y = 0; y < part->height; ++y)
            for (std::int32_t x = 0; x < part->width; ++x)
                if (part->is_black(x, y))
                    both.blacken(static_cast<std::int32_t>(x + both.left - part->left),
                                 static_cast<std::int32_t>(y + both.up - part->up));
    return both;
}

std::vector<std::string_view> format_names() {
    return {"pk", "vfont", "vfont-rotated"};
}

std::string_view name_of(Format format) {
    return format_names().at(static_cast<std::size_t>(format));
}

bool Font::has_widths() const {
    return std::ranges::any_of(glyphs, [](const auto& entry) { return entry.second.advance != 0; });
}

Font read_font(const std::string& path, Rows rows) {
    const auto bytes = io::read_file(path, limit::source_bytes);
    const auto format = read::bitmap_format_of(bytes);
    if (format == read::BitmapFormat::pk ||
        bytes.starts_with('\xf7')) // The reader names a wrong version.
        return read_pk(bytes, path, rows);
    if (format == read::BitmapFormat::vfont)
        return read_vfont(bytes, path);
    directory::refuse_known_font(path);
    throw FileError(Error::Kind::unknown_layout, path,
                    "at offset 0: this is neither a vfont nor a PK font, nor an AFM, TFM, Type 1, "
                    "TrueType or OpenType one");
}

std::string write_font(const Font& font) {
    const auto glyphs = mapped(font.glyphs, [](const auto& entry) { return &entry.second; });
    return write_font(font, {glyphs.size(), [&](std::size_t i) { return *glyphs[i]; }});
}

std::string write_font(const Font& font, const GlyphSource& glyphs) {
    return font.format == Format::pk ? write_pk(font, glyphs) : write_vfont(font, glyphs);
}

void refuse_to_write(const Font& font, std::string_view cause) {
    throw Error(Error::Kind::invalid, formatted("at {:g} points, {}", font.size, cause));
}

double units_per_pixel(const Font& font, const model::Device& device) {
    const double scale = troff::size_scale(device);
    return static_cast<double>(device.res) * device.unitwidth / (font.dpi * font.size * scale);
}

} // namespace ditfont::face::bitmap
