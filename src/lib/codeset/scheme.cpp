#include "codeset/scheme.hpp"

#include "text.hpp"

namespace ditfont::codeset {
namespace {

bool within(char c, unsigned low, unsigned high) {
    return byte_of(c) >= low && byte_of(c) <= high;
}

// `length` if the text has that many bytes and all after the first lie in the range, else 0.
std::size_t sequence(std::string_view text, std::size_t length, unsigned low, unsigned high) {
    if (text.size() < length)
        return 0;
    for (const char c : text.substr(1, length - 1))
        if (!within(c, low, high))
            return 0;
    return length;
}

// An EUC character has two high bytes, or else 8E or 8F and then so many more (0: not allowed).
std::size_t euc_length(std::string_view text, std::size_t after_8e, std::size_t after_8f) {
    if (within(text[0], 0xa1, 0xfe))
        return sequence(text, 2, 0xa1, 0xfe);
    const auto more = text[0] == '\x8e' ? after_8e : text[0] == '\x8f' ? after_8f : 0;
    return more == 0 ? 0 : sequence(text, 1 + more, 0xa1, 0xfe);
}

} // namespace

std::size_t character_length(Scheme scheme, std::string_view text) noexcept {
    if (text.empty())
        return 0;
    if (byte_of(text[0]) < 0x80)
        return 1;
    switch (scheme) {
    case Scheme::none:
        return decode_utf8(text).length == 0 ? 1 : decode_utf8(text).length;
    case Scheme::single_byte:
        return 1;
    case Scheme::utf8:
        return decode_utf8(text).length;
    case Scheme::euc_jp:
        return euc_length(text, 1, 2);
    case Scheme::euc_tw:
        return euc_length(text, 3, 0);
    case Scheme::shift_jis:
        if (within(text[0], 0x81, 0x9f) || within(text[0], 0xe0, 0xfc))
            return sequence(text, 2, 0x40, 0xfc);
        return 1;
    case Scheme::double_byte:
        if (!within(text[0], 0x81, 0xfe))
            return 1;
        // A digit follows in GB18030's four-byte form, and also in some of JOHAB's two-byte ones.
        if (text.size() > 3 && is_digit(text[1]) && within(text[2], 0x81, 0xfe) &&
            is_digit(text[3]))
            return 4;
        return sequence(text, 2, 0x31, 0xfe);
    }
    return 0;
}

std::size_t csid(Scheme scheme, std::string_view character) noexcept {
    const char lead = character[0];
    if (byte_of(lead) < 0x80)
        return 0;
    if (scheme == Scheme::euc_jp || scheme == Scheme::euc_tw)
        return lead == '\x8e' ? 2 : lead == '\x8f' ? 3 : 1;
    if (scheme == Scheme::shift_jis)
        return within(lead, 0xa1, 0xdf) ? 2 : within(lead, 0xf0, 0xfc) ? 3 : 1;
    return character.size() == 1 ? 0 : 1;
}

std::uint32_t code_of_bytes(std::string_view bytes) noexcept {
    std::uint32_t code = 0;
    for (const char c : bytes)
        code = code << 8 | byte_of(c);
    return code;
}

std::string bytes_of_code(std::uint32_t code) {
    std::string bytes(1, static_cast<char>(code));
    while ((code >>= 8) != 0)
        bytes.insert(bytes.begin(), static_cast<char>(code));
    return bytes;
}

} // namespace ditfont::codeset
