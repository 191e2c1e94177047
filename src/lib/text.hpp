// Byte strings: words, UTF-8, and showing them to a person safely.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <fmt/format.h>

namespace ditfont {

constexpr unsigned char byte_of(char c) {
    return static_cast<unsigned char>(c);
}
constexpr bool is_blank(char c) {
    return c == ' ' || c == '\t' || c == '\v' || c == '\f';
}
constexpr bool is_word_char(char c) {
    return byte_of(c) > ' ' || (!is_blank(c) && c != '\n');
}
constexpr bool is_digit(char c) {
    return c >= '0' && c <= '9';
}
constexpr char to_lower(char c) {
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}
constexpr bool is_letter(char c) {
    return to_lower(c) >= 'a' && to_lower(c) <= 'z';
}

/// Gives the names that an option or a directive accepts.
using Choices = std::vector<std::string_view> (*)();

std::string formatted_values(fmt::string_view pattern, fmt::format_args values);

/// fmt::format, with its machinery compiled once. From fmt's headers, each unit would compile that
/// again, which takes seconds.
template <class... Args>
std::string formatted(fmt::format_string<Args...> pattern, Args&&... args) {
    if constexpr (requires { pattern.get(); }) // From fmt 10. Later ones deprecate the conversion.
        return formatted_values(pattern.get(), fmt::make_format_args(args...));
    else
        return formatted_values(pattern, fmt::make_format_args(args...));
}

bool is_ascii(std::string_view text);
bool equal_ignoring_case(std::string_view a, std::string_view b);
std::string lower_case(std::string_view text);
std::string upper_case(std::string_view text);

/// A one-byte string that lives for ever.
std::string_view single_byte(unsigned char byte);

/// Removes `text` up to and including the first of `ends`, and returns what stood before that.
std::string_view take_until(std::string_view& text, std::string_view ends);
inline std::string_view take_line(std::string_view& text) {
    return take_until(text, "\n");
}
/// Removes the first run of bytes that are not `separators`, with any of those before it.
std::string_view take_token(std::string_view& text, std::string_view separators);
/// Removes the first word from `text` and returns it; empty at the end of the line.
std::string_view take_word(std::string_view& text);
std::vector<std::string_view> split_words(std::string_view line);

/// The value of `text` if all of it is one number.
std::optional<std::int32_t> to_integer(std::string_view text, int base = 10);
/// The same in decimal, where a `+` may stand first.
inline std::optional<std::int32_t> to_signed(std::string_view text) {
    return to_integer(text.substr(text.starts_with('+') ? 1 : 0));
}
std::optional<double> to_decimal(std::string_view text);

constexpr std::string_view utf8_mark = "\xef\xbb\xbf"; ///< The byte-order mark.

struct Utf8Char {
    char32_t code = 0;
    std::size_t length = 0; ///< 0 if the text does not begin with valid UTF-8.
};
Utf8Char decode_utf8(std::string_view text);
std::string encode_utf8(char32_t code);
bool is_utf8(std::string_view text);

/// Valid UTF-8 with no control character: any other byte becomes \xNN.
std::string printable(std::string_view text);

/// The start of `text`, and "..." if it is longer than `most` bytes.
std::string clip(std::string_view text, std::size_t most);

/// "1 font", "2 fonts".
std::string count_of(std::size_t count, std::string_view noun);

constexpr std::size_t most_listed_items = 8;
/// "'a', 'b' and 3 more": the first few of `total` items.
std::string list_some(const std::vector<std::string_view>& items, std::size_t total);
std::string list_some(const std::vector<std::string_view>& items);

template <class Range, class Value, class Field = std::identity>
bool contains(const Range& items, const Value& value, Field field = {}) {
    return std::ranges::find(items, value, field) != std::ranges::end(items);
}

/// What `make` gives for each item.
template <class Range, class Make>
auto mapped(const Range& items, Make make) {
    std::vector<std::decay_t<decltype(make(*items.begin()))>> made;
    made.reserve(items.size());
    for (const auto& item : items)
        made.push_back(make(item));
    return made;
}

template <class Range>
std::string join(const Range& items, std::string_view separator) {
    std::string text;
    bool first = true;
    for (const auto& item : items) {
        text += first ? std::string_view{} : separator;
        text += item;
        first = false;
    }
    return text;
}

/// value * numerator / denominator, halves away from zero. The product must fit 63 bits.
constexpr std::int64_t scale_rounded(std::int64_t value, std::int64_t numerator,
                                     std::int64_t denominator) {
    const std::int64_t product = value * numerator;
    return (product < 0 ? product - denominator / 2 : product + denominator / 2) / denominator;
}

} // namespace ditfont
