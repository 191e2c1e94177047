// How bytes group into characters, and characters into AIX's character sets. Needs no iconv.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace ditfont::codeset {

/// The rule by which a code set's bytes group. Tables store these values, so add only at the end.
enum class Scheme : std::uint8_t {
    none, ///< No code set: a UTF-8 sequence where there is one, else a byte.
    single_byte,
    utf8,
    euc_jp,
    shift_jis,
    euc_tw,
    double_byte, ///< EUC-KR, EUC-CN, Big5, GBK, JOHAB; and GB18030 with its four-byte form.
};
constexpr Scheme last_scheme = Scheme::double_byte;

/// The length of the character that `text` begins with; 0 if it is cut short or malformed.
std::size_t character_length(Scheme scheme, std::string_view text) noexcept;

inline bool is_character(Scheme scheme, std::string_view text) noexcept {
    return !text.empty() && character_length(scheme, text) == text.size();
}

/// The number of a character's set within its code set, as AIX's csid() gives it. In IBM-eucJP,
/// ASCII is 0, kanji 1 and half-width katakana 2.
std::size_t csid(Scheme scheme, std::string_view character) noexcept;

/// A character's bytes as one number, the first byte highest; and the reverse.
std::uint32_t code_of_bytes(std::string_view bytes) noexcept;
std::string bytes_of_code(std::uint32_t code);

} // namespace ditfont::codeset
