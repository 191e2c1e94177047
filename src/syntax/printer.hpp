// Model to text.
#pragma once

#include "model/device.hpp"
#include "model/font.hpp"

namespace ditfont::syntax {

/// A number, or a quoted string.
std::string print_code(const model::Glyph& glyph);
std::string print_desc(const model::Device& device);
std::string print_font(const model::Font& font);

} // namespace ditfont::syntax
