// Model to text.
#pragma once

#include "model/device.hpp"
#include "model/font.hpp"

namespace ditfont::syntax {

/// A number, or a quoted string.
std::string print_code(const model::Glyph& glyph);
/// `res_first` puts that line above the keys, where groff 1.23 wants it if `papersize` is one.
std::string print_desc(const model::Device& device, bool res_first = false);
/// gropdf reads all that follows `charset` as glyphs, so a font for it needs its pairs first.
enum class Pairs { last, first };
/// `characters` has a code point or 0 for each glyph, or is empty. Each is printed as a remark,
/// as in `-- 2014`.
std::string print_font(const model::Font& font, Pairs pairs = Pairs::last,
                       std::span<const char32_t> characters = {});

} // namespace ditfont::syntax
