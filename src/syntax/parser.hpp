// Text to model. Faults go to the diagnostics, and the model holds what could be read.
#pragma once

#include "codeset/codeset.hpp"
#include "model/device.hpp"
#include "model/diagnostics.hpp"
#include "model/font.hpp"
#include "model/name_index.hpp"

namespace ditfont::syntax {

model::Device parse_desc(Source source, Diagnostics& diagnostics);

/// What a font file is read against.
struct FontContext {
    const model::Device& device;
    const NameIndex& names;
    const Codeset* codeset = nullptr;
    Target flags = {};
};

model::Font parse_font(Source source, const FontContext& context, Diagnostics& diagnostics);

} // namespace ditfont::syntax
