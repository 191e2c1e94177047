// The width of a run of text, as troff's \w gives it.
#pragma once

#include <ditfont/ditfont.hpp>

namespace ditfont::measure {

struct Style {
    std::int32_t size = 0; ///< As Device::width takes it.
    bool ligatures = false;
    bool kern = false;
};

struct Measurement {
    std::int64_t width = 0;
    std::vector<std::string> missing; ///< A sentence for each glyph that no font has.
};

/// `text` is in the locale's encoding. Throws Error if it is malformed or names an unknown font.
Measurement measure(const Device& device, const Font& font, std::string_view text,
                    const Style& style);

/// The glyph that a person means by `word`: a name, a character, or one escape such as `\(em`.
std::optional<Glyph> find_glyph(const Device& device, const Font& font, std::string_view word);

/// Says that `font` lacks a glyph, and which mounted font has it.
std::string describe_missing(const Device& device, const Font& font, std::string_view name);

} // namespace ditfont::measure
