#include "face/bitmap/bitmap.hpp"

#include "directory/font_sources.hpp"
#include "io/file.hpp"
#include "limits.hpp"
#include "read/font_formats.hpp"
#include "troff/choice.hpp"

namespace ditfont::face::bitmap {

Font read_font(const std::string& path) {
    const auto bytes = io::read_file(path, limit::source_bytes);
    const auto format = read::bitmap_format_of(bytes);
    if (format == read::BitmapFormat::pk ||
        bytes.starts_with('\xf7')) // The reader names a wrong version.
        return read_pk(bytes, path);
    if (format == read::BitmapFormat::vfont)
        return read_vfont(bytes, path);
    directory::refuse_known_font(path);
    throw FileError(Error::Kind::unknown_layout, path,
                    "at offset 0: this is neither a vfont nor a PK font, nor an AFM, TFM, Type 1, "
                    "TrueType or OpenType one");
}

double units_per_pixel(const Font& font, const model::Device& device) {
    const double scale = troff::size_scale(device);
    return static_cast<double>(device.res) * device.unitwidth / (font.dpi * font.size * scale);
}

} // namespace ditfont::face::bitmap
