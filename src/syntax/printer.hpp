// Model to text.
#pragma once

#include "model/device.hpp"
#include "model/font.hpp"

namespace ditfont::syntax {

std::string print_desc(const model::Device& device);
std::string print_font(const model::Font& font);

} // namespace ditfont::syntax
