// A bitmap font to a width table.
#pragma once

#include "face/bitmap/bitmap.hpp"
#include "face/face.hpp"
#include "model/font.hpp"
#include "names/numbering.hpp"

namespace ditfont::fit {

struct ImportedBitmaps {
    model::Font font;
    std::vector<std::string_view> special_names; ///< Those that the device's charset lacks.
    std::size_t misfits = 0;                     ///< Numbers that need --wide.
};

/// `bitmaps` must have a size. `codeset` is the device's, if it has one. Throws Error if a width
/// passes 32 bits.
ImportedBitmaps import_font(const face::bitmap::Font& bitmaps, const model::Device& device,
                            const names::Numbering& numbering, std::string_view name, bool special,
                            const codeset::Codeset* codeset = nullptr);

/// The same font as a face with no outlines, which the forms can fit to a device. Its glyphs keep
/// their codes, as a TFM's do.
face::Face face_of_bitmaps(const face::bitmap::Font& bitmaps, const std::string& path,
                           const names::Numbering& numbering, const codeset::Codeset* codeset);

} // namespace ditfont::fit
