// Which troff names the codes of a bitmap font get. Neither format has names of its own.
#pragma once

#include "codeset/codeset.hpp"
#include "face/bitmap/bitmap.hpp"
#include "fault/diagnostics.hpp"
#include "names/numbering.hpp"

namespace ditfont::fit {

/// What the user has said of the codes.
struct Naming {
    /// From a layout, a map or both. Without it, the font's own file must tell, or we guess.
    std::optional<names::Numbering> given;
    bool special = false;
};

/// `codeset` is the device's, or null. Warns of a guess.
names::Numbering name_bitmaps(const face::bitmap::Font& font, const std::string& path,
                              const Naming& naming, const model::Device& device,
                              const codeset::Codeset* codeset, fault::Diagnostics& diagnostics);

} // namespace ditfont::fit
