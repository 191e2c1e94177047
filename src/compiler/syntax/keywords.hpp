// Which words are keywords, and what to say of a word that is not.
#pragma once

#include "fault/diagnostics.hpp"

namespace ditfont::syntax {

bool is_desc_keyword(std::string_view word);
bool is_font_keyword(std::string_view word);
bool is_keyword(std::string_view word, model::Subject file);

/// A key that real postprocessors read, such as `PDL` or `fontname`.
bool is_known_key(std::string_view word);

/// True if nothing but blanks stands before the place on its line.
bool begins_line(const model::Place& place);

/// Warns if the word is ASCII but for a character that looks like a blank, as text from a web page
/// often has. True if it did.
bool report_odd_blank(const model::Place& word, fault::Diagnostics& diagnostics);

/// Warns if an unknown keyword is more likely a slip than a postprocessor's key.
void check_unknown_key(const model::Place& key, fault::Diagnostics& diagnostics);

// The font files of Heirloom troff and neatroff, which begin as ours do and have no `charset`.

/// True if the source is such a file. An error then says whose it is.
bool report_other_troff(const model::Storage& source, fault::Diagnostics& diagnostics);

} // namespace ditfont::syntax
