// Which troff names the codes of a bitmap font stand for.
#pragma once

#include "codeset/codeset.hpp"

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace ditfont::names {

using Numbering = std::map<std::int32_t, std::vector<std::string>>;

Numbering berkeley_text();
Numbering berkeley_special();
Numbering berkeley_ascii();
Numbering tex_text();
Numbering letters_and_digits();

/// One of TeX's encodings, told by the name that a font gives it, or else by the font's own name.
std::optional<Numbering> tex_numbering(std::string_view coding_scheme, std::string_view font_name);

/// Adds groff's other names for the same characters, such as `at` and `cq`. In a typewriter font
/// the hyphen is the minus too.
Numbering with_groff_synonyms(Numbering numbering, bool is_typewriter);

/// The bytes of the printing character that has this code, if there is one. With no `codeset`, a
/// character is one byte.
std::optional<std::string> character_of(std::int32_t code, const codeset::Codeset* codeset);

} // namespace ditfont::names
