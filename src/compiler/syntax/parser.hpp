// Text to model. This folder knows what a source means, and is the only one that sees Spirit X3.
//
// A grammar matches lines and recovers at the next one. It calls a builder, which checks the values
// and fills the model. Faults go to the diagnostics, and the model holds what could be read.
#pragma once

#include "codeset/codeset.hpp"
#include "fault/diagnostics.hpp"
#include "model/device.hpp"
#include "model/font.hpp"
#include "model/name_index.hpp"

#include <functional>

namespace ditfont::syntax {

model::Device parse_desc(Source source, Diagnostics& diagnostics);

/// What a font file is read against.
struct FontContext {
    const model::Device& device;
    const NameIndex& names;
    const Codeset* codeset = nullptr;
    Target flags = {};
    /// Tells whether the device is Plan 9's. It may read files, so it is asked only at a faulty
    /// line.
    std::function<bool()> is_plan9 = {};
};

/// True if a font's text has a glyph line whose name is one character of UTF-8, beyond ASCII.
bool names_glyphs_in_utf8(std::string_view text);

model::Font parse_font(Source source, const FontContext& context, Diagnostics& diagnostics);

} // namespace ditfont::syntax
