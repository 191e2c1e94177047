#include "text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdlib>

#include <boost/locale/utf.hpp>

namespace ditfont {
namespace {

namespace utf = boost::locale::utf;

constexpr auto every_byte = [] {
    std::array<char, 256> bytes{};
    for (std::size_t i = 0; i < bytes.size(); ++i)
        bytes[i] = static_cast<char>(i);
    return bytes;
}();

// Controls, what reorders or breaks a line, and what XML forbids.
bool is_unsafe(char32_t c) {
    return c < 0x20 || (c >= 0x7f && c < 0xa0) || (c >= 0x2028 && c <= 0x202e) ||
           (c >= 0x2066 && c <= 0x2069) || c == 0xfffe || c == 0xffff;
}

} // namespace

std::string formatted_values(fmt::string_view pattern, fmt::format_args values) {
    return fmt::vformat(pattern, values);
}

bool is_ascii(std::string_view text) {
    return std::ranges::all_of(text, [](char c) { return byte_of(c) < 0x80; });
}

bool equal_ignoring_case(std::string_view a, std::string_view b) {
    return std::ranges::equal(a, b, {}, to_lower, to_lower);
}

std::string upper_case(std::string_view text) {
    std::string upper(text);
    for (auto& c : upper)
        c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
    return upper;
}

std::string lower_case(std::string_view text) {
    std::string lower(text);
    std::ranges::transform(lower, lower.begin(), to_lower);
    return lower;
}

std::string_view single_byte(unsigned char byte) {
    return {&every_byte[byte], 1};
}

std::string_view take_until(std::string_view& text, std::string_view ends) {
    const auto line =
        text.substr(0, ends.size() == 1 ? text.find(ends[0]) : text.find_first_of(ends));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    return line;
}

std::string_view take_token(std::string_view& text, std::string_view separators) {
    text.remove_prefix(std::min(text.find_first_not_of(separators), text.size()));
    const auto token = text.substr(0, text.find_first_of(separators));
    text.remove_prefix(token.size());
    return token;
}

std::string_view take_word(std::string_view& text) {
    while (!text.empty() && is_blank(text.front()))
        text.remove_prefix(1);
    const auto word = text.substr(0, std::ranges::find_if_not(text, is_word_char) - text.begin());
    text.remove_prefix(word.size());
    return word;
}

std::vector<std::string_view> split_words(std::string_view line) {
    std::vector<std::string_view> words;
    for (auto word = take_word(line); !word.empty(); word = take_word(line))
        words.push_back(word);
    return words;
}

std::optional<std::int32_t> to_integer(std::string_view text, int base) {
    std::int32_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base);
    if (error != std::errc{} || end != text.data() + text.size())
        return std::nullopt;
    return value;
}

std::optional<double> to_decimal(std::string_view text) {
    // std::from_chars would bring in libm, and loading that slows every start of makedev.
    if (text.find_first_not_of("-.0123456789") != std::string_view::npos)
        return std::nullopt;
    // strtod takes the locale's decimal point, so the point becomes an exponent.
    std::string terminated(text);
    if (const auto point = text.find('.'); point != std::string_view::npos) {
        if (text.find_first_of("-.", point + 1) != std::string_view::npos)
            return std::nullopt;
        terminated.erase(point, 1) += "e-" + std::to_string(text.size() - point - 1);
    }
    char* end = nullptr;
    const double value = std::strtod(terminated.c_str(), &end);
    return !text.empty() && *end == '\0' && std::isfinite(value) ? std::optional(value)
                                                                 : std::nullopt;
}

Utf8Char decode_utf8(std::string_view text) {
    const char* next = text.data();
    const auto code = utf::utf_traits<char>::decode(next, next + text.size());
    return code == utf::illegal || code == utf::incomplete
               ? Utf8Char{}
               : Utf8Char{code, static_cast<std::size_t>(next - text.data())};
}

std::string encode_utf8(char32_t code) {
    std::array<char, 4> bytes{};
    return {bytes.data(), utf::utf_traits<char>::encode(code, bytes.data())};
}

bool is_utf8(std::string_view text) {
    while (const auto length = decode_utf8(text).length)
        text.remove_prefix(length);
    return text.empty();
}

std::string printable(std::string_view text) {
    if (std::ranges::all_of(text, [](char c) { return c >= ' ' && c <= '~'; }))
        return std::string(text);
    std::string shown;
    shown.reserve(text.size());
    while (!text.empty()) {
        const auto [code, length] = decode_utf8(text);
        if (length == 0 || is_unsafe(code)) {
            shown += formatted("\\x{:02x}", byte_of(text[0]));
            text.remove_prefix(1);
        } else {
            shown += text.substr(0, length);
            text.remove_prefix(length);
        }
    }
    return shown;
}

std::string clip(std::string_view text, std::size_t most) {
    return text.size() <= most ? std::string(text) : std::string(text.substr(0, most)) + "...";
}

std::string count_of(std::size_t count, std::string_view noun) {
    return formatted("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string list_some(const std::vector<std::string_view>& items, std::size_t total) {
    const std::size_t shown = std::min(items.size(), most_listed_items);
    std::string text;
    for (std::size_t i = 0; i < shown; ++i)
        text += formatted("{}'{}'", i == 0 ? "" : ", ", clip(items[i], 40));
    return total > shown ? formatted("{} and {} more", text, total - shown) : text;
}

std::string list_some(const std::vector<std::string_view>& items) {
    return list_some(items, items.size());
}

} // namespace ditfont
