// A short cut past the font grammar, for the lines that make up nearly all of a font.
#pragma once

#include "syntax/font_builder.hpp"

namespace ditfont::syntax {

/// Adds the glyph of each line at the start of `text` that is just a name and three short, unsigned
/// numbers, exactly as the grammar would. Gives the length of those lines. Any other line, and so
/// any fault of syntax, is left to the grammar. `text` must end with a newline.
std::size_t take_plain_glyphs(std::string_view text, FontBuilder& builder);

} // namespace ditfont::syntax
