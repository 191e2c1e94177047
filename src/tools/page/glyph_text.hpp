// Which character a glyph of a device shows.
#pragma once

#include "view/device.hpp"

namespace ditfont::page {

/// What a font's codes are known to mean.
enum class Codes { unknown, adobe_standard, symbol, dingbats };

/// In UTF-8: by its name; or else by its PostScript name, or its code. Nothing if none tells.
std::optional<std::string> text_of(const view::Device& device, const view::Hit& hit, Codes codes);

/// What a reader gets who copies that glyph: a ligature's letters, and the hyphen that was typed.
std::string copied_text(const std::string& text);

} // namespace ditfont::page
