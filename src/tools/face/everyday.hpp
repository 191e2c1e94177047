// Which characters everyday text has, and which of them it sets side by side.
#pragma once

namespace ditfont::face {

/// 0 for the commonest letters and signs, 1 for the rest of everyday text, else 2.
int rarity_of(char32_t code);

/// True for two everyday characters that may meet in a word, or at its edge.
bool is_everyday_pair(char32_t left, char32_t right);

} // namespace ditfont::face
