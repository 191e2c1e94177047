// Quoted byte strings: AIX's multi-byte codes, and the arguments of directives.
#pragma once

#include "codeset/scheme.hpp"

#include <optional>
#include <string>

namespace ditfont::syntax {

struct Quoted {
    std::string bytes;
    std::string_view unknown_escape; ///< The first, which was kept as typed.
    std::string_view backslash;      ///< An escaped one, if there is any.
    std::size_t length = 0;          ///< Of the text, with both quotes.
};

/// Reads the quoted string that `text` begins with; nothing if its line does not close it.
std::optional<Quoted> parse_quoted(std::string_view text, codeset::Scheme scheme);

/// The reverse, in printable ASCII.
std::string quote(std::string_view bytes);

} // namespace ditfont::syntax
