// Which character a glyph of a device shows.
#pragma once

#include "page/encodings.hpp"

namespace ditfont::page {

/// A length of the device's font files, in ems.
double ems_of(const view::Device& device, std::int32_t length);

/// In UTF-8: by its code, where the encoding is known; or else by its name, or its PostScript name.
/// Nothing if none tells.
std::optional<std::string> text_of(const view::Device& device, const view::Hit& hit,
                                   Encoding encoding);

/// What a reader gets who copies that glyph: a ligature's letters, and the key that was typed.
std::string copied_text(const std::string& text);

} // namespace ditfont::page
