// The glyphs that a troff document asks for.
#pragma once

#include "fault/diagnostics.hpp"

namespace ditfont::fit {

struct DocumentGlyphs {
    std::set<char32_t> characters;     ///< Those beyond ASCII.
    std::set<std::string> names;       ///< As in `\[name]`; a composite is spelt `u0065_0301`.
    std::vector<std::string> included; ///< The paths of the files that `.so` has read.
};

/// Adds those of a document in UTF-8, and of the files that it reads with `.so`. It does not run
/// the document, so it takes every glyph that is written there, outside comments. Throws FileError
/// or SourceErrors.
void read_document_glyphs(const std::string& path, DocumentGlyphs& glyphs,
                          fault::Diagnostics& warnings);

} // namespace ditfont::fit
