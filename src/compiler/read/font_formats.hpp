// Tells other programs' font files by their first bytes. ditfont reads them, and makedev names
// them.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

namespace ditfont::read {

enum class FaceFormat { afm, tfm, type1, sfnt };
enum class BitmapFormat { pk, vfont };

/// Nothing for a bitmap font, or for what is no font. `size` is that of the whole file.
std::optional<FaceFormat> face_format_of(std::string_view start, std::size_t size);
std::optional<BitmapFormat> bitmap_format_of(std::string_view start);

struct ForeignFont {
    std::string_view kind; ///< Such as "a PK bitmap font".
    std::string_view advice;
};

/// What a whole file is, if it is such a font.
std::optional<ForeignFont> foreign_font_in(std::string_view file);

} // namespace ditfont::read
