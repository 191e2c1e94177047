// Unicode's canonical forms. The data is utf8proc's, so only the ditfont program has these.
#pragma once

#include "codeset/groff_names.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace ditfont::names {

/// As in groff, Hangul syllables stay whole. Null in a build without utf8proc.
extern const codeset::Decomposer decompose;

/// What a glyph's name stands for, composed, in UTF-8: `u0438_0306` is й.
std::optional<std::string> text_named(std::string_view name);

} // namespace ditfont::names
