// A bitmap font to a width table.
#pragma once

#include "face/bitmap/bitmap.hpp"
#include "model/font.hpp"
#include "names/numbering.hpp"

namespace ditfont::bitmap {

struct Imported {
    model::Font font;
    std::vector<std::string_view> special_names; ///< Those that the device's charset lacks.
    std::size_t misfits = 0;                     ///< Numbers that need --wide.
};

/// `bitmaps` must have a size. `codeset` is the device's, if it has one. Throws Error if a width
/// passes 32 bits.
Imported import_font(const Font& bitmaps, const model::Device& device, const Numbering& numbering,
                     std::string_view name, bool special, const Codeset* codeset = nullptr);

} // namespace ditfont::bitmap
