#include "names/normal_forms.hpp"

#include "codeset/unicode.hpp"
#include "text.hpp"

#include <array>
#include <vector>

#if HAS_UTF8PROC
#include <utf8proc.h>
#endif

namespace ditfont::names {

#if HAS_UTF8PROC
namespace {

std::u32string canonical_parts(char32_t code) {
    const bool is_hangul = code >= 0xac00 && code <= 0xd7a3;
    std::array<utf8proc_int32_t, 8> parts{};
    const auto count =
        is_hangul ? 0
                  : utf8proc_decompose_char(static_cast<utf8proc_int32_t>(code), parts.data(),
                                            parts.size(), UTF8PROC_DECOMPOSE, nullptr);
    if (count < 1 || count > std::ssize(parts))
        return {code};
    return {parts.begin(), parts.begin() + count};
}

std::u32string composed(const std::u32string& sequence) {
    std::vector<utf8proc_int32_t> codes(sequence.begin(), sequence.end());
    const auto count = utf8proc_normalize_utf32(
        codes.data(), std::ssize(codes),
        static_cast<utf8proc_option_t>(UTF8PROC_COMPOSE | UTF8PROC_STABLE));
    return count < 1 ? sequence : std::u32string(codes.begin(), codes.begin() + count);
}

} // namespace

const codeset::Decomposer decompose = canonical_parts;
#else
const Decomposer decompose = nullptr;
#endif

std::optional<std::string> text_named(std::string_view name) {
    auto sequence = codeset::code_points_of(name);
    if (sequence.size() < 2) {
        const auto code = codeset::character_named(name);
        return code ? std::optional(encode_utf8(*code)) : std::nullopt;
    }
#if HAS_UTF8PROC
    sequence = composed(sequence);
#endif
    std::string text;
    for (const auto code : sequence)
        text += encode_utf8(code);
    return text;
}

} // namespace ditfont::names
