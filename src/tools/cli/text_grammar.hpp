// A run of troff's input text, as between the quotes of \w.
#pragma once

#include "codeset/scheme.hpp"
#include "troff/text_item.hpp"

#include <string_view>
#include <vector>

namespace ditfont::cli {

/// The items point into `text`, whose bytes group as `scheme` says. Throws Error.
std::vector<troff::TextItem> parse_text(std::string_view text, codeset::Scheme scheme);

} // namespace ditfont::cli
