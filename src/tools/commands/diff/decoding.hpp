// A model's names and words in UTF-8, so that devices of two code sets can be compared.
//
// A code is what the printer is sent, and keeps its bytes. A character that Unicode lacks, or that
// has another code too, is spelt as AIX's troff would take it: `\[8eaca1a1]`.
#pragma once

#include "codeset/codeset.hpp"
#include "model/device.hpp"
#include "model/font.hpp"

namespace ditfont::commands::diff {

/// With no `codeset`, these change nothing.
model::Font decoded(model::Font font, const codeset::Codeset* codeset);
model::Device decoded(model::Device device, const codeset::Codeset* codeset);

} // namespace ditfont::commands::diff
