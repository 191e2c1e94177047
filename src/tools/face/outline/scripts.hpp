// What Unicode says of a character: its script and its kind.
#pragma once

#include <map>
#include <span>
#include <string>

#include <hb.h>

namespace ditfont::face::outline {

/// HB_SCRIPT_INVALID for a digit or a sign that all scripts share.
hb_script_t script_of(char32_t code);
hb_unicode_general_category_t category_of(char32_t code);

/// An accent or a vowel sign, which belongs to the letter before it.
bool is_mark(char32_t code);
/// A letter that Unicode also spells as a base and a mark.
bool is_precomposed(char32_t code);

/// The script that has the most of these characters; Latin if none has any.
hb_script_t commonest_script(std::span<const char32_t> characters);
/// The first few plain letters of each script, with no capitals.
std::map<hb_script_t, std::u32string> sample_letters(std::span<const char32_t> characters);

} // namespace ditfont::face::outline
