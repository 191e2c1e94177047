// What the codes of PostScript's own fonts mean. dpost and grops send a glyph's code to the
// printer, so there the code decides what is printed, whatever the glyph's name.
#pragma once

#include "face/file/typeface.hpp"
#include "view/device.hpp"

namespace ditfont::page {

enum class Encoding { unknown, standard, latin1, symbol, dingbats };

/// By the typeface, and by the codes of a few glyphs whose names are the same everywhere.
Encoding encoding_of(const face::file::Typeface& typeface, const view::Font& font,
                     const view::Device& device);

/// In UTF-8. Nothing for a code that the encoding leaves empty.
std::optional<std::string> text_of_code(Encoding encoding, std::int32_t code);

} // namespace ditfont::page
