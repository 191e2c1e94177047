// --faithful: a source as the dialect's own compiler read it. docs/faithful.md lists the rules.
//
// Those compilers check nothing. They read words into buffers that they never clear, so a faulty
// line gets whatever the lines before it left there. These scanners keep the same state, and warn
// once for each kind of faulty line. They share no code with the grammars, which judge a line
// alone.
#pragma once

#include "limits.hpp"
#include "syntax/parser.hpp"

namespace ditfont::faithful {

/// No source or table of an original compiler comes near this size. Nothing larger is scanned
/// unasked, so that input past a limit is still refused quickly.
constexpr std::size_t largest_trial = limit::mebibyte;

/// False for a device that no original compiler was meant for: groff's, or one with a code set.
inline bool has_original_compiler(const model::Device& device) {
    return !device.is_groff() && device.codeset.empty();
}

/// Scans if `reading` or a directive asks for it and the device has an original compiler, and
/// otherwise parses.
model::Device read_desc_source(model::Source source, model::Reading reading,
                               fault::Diagnostics& diagnostics);
/// Likewise. Under --wide a font that only an extension block can hold is always parsed.
model::Font read_font_source(model::Source source, const syntax::FontContext& context,
                             fault::Diagnostics& diagnostics);

model::Device scan_desc(model::Source source, fault::Diagnostics& diagnostics);
model::Font scan_font(model::Source source, const syntax::FontContext& context,
                      fault::Diagnostics& diagnostics);

/// True if a scanner has warned of a line.
bool met_faulty_line(const fault::Diagnostics& diagnostics);

} // namespace ditfont::faithful
