// gropdf before 1.24 gives each font 256 codes for a whole document, and then prints wrong glyphs.
// A page of Japanese needs more. So such a font is also cut into pieces, and a few macros make
// troff use those in its place, where that gropdf will follow.
#pragma once

#include "fit/forms.hpp"

namespace ditfont::commands::add {

/// The glyphs beyond ASCII that such a gropdf has codes for.
constexpr std::size_t most_for_gropdf = 150;

bool overfills_gropdf(const model::Font& font);

/// `whole` is the face as a font. The first piece has ASCII.
std::vector<face::Face> pieces_of(const face::Face& face, const fit::Imported& whole);

std::string macros_for_pieces(const std::string& font, std::size_t count);

} // namespace ditfont::commands::add
