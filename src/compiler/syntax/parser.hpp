// Text to model. This folder knows what a source means.
//
// A grammar matches lines and recovers at the next one. It calls a builder, which checks the values
// and fills the model. Faults go to the diagnostics, and the model holds what could be read.
#pragma once

#include "codeset/codeset.hpp"
#include "fault/diagnostics.hpp"
#include "model/device.hpp"
#include "model/font.hpp"
#include "name_index.hpp"

#include <functional>

namespace ditfont::syntax {

model::Device parse_desc(model::Source source, fault::Diagnostics& diagnostics);

/// What a font file is read against.
struct FontContext {
    const model::Device& device;
    const NameIndex& names;
    const codeset::Codeset* codeset = nullptr;
    model::Target flags = {};
    /// Tells whether a glyph line may leave fields out, to repeat those of the line before. That
    /// may take reading other fonts, so it is asked only at such a line.
    std::function<bool()> allows_short_lines = {};
};

model::Font parse_font(model::Source source, const FontContext& context,
                       fault::Diagnostics& diagnostics);

} // namespace ditfont::syntax
