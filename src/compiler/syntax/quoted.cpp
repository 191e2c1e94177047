#include "syntax/quoted.hpp"

#include "syntax/lexical.hpp"

namespace ditfont::syntax {
namespace quoted_rules {
namespace {

constexpr std::string_view escape_letters = "nrtb\"\\";
constexpr std::string_view escaped_bytes = "\n\r\t\b\"\\";

struct Builder {
    codeset::Scheme grouping;
    Quoted quoted = {};

    codeset::Scheme scheme() const { return grouping; }
    void bytes(std::string_view raw) { quoted.bytes += raw; }
    void byte(std::uint8_t value) { quoted.bytes += static_cast<char>(value); }
    bool letter(std::string_view escape) {
        const auto index = escape_letters.find(escape);
        if (index != std::string_view::npos)
            quoted.bytes += escaped_bytes[index];
        if (escape == "\\")
            quoted.backslash = escape;
        return index != std::string_view::npos;
    }
    void unknown(std::string_view escape) {
        bytes(escape);
        if (quoted.unknown_escape.empty())
            quoted.unknown_escape = escape;
    }
};

constexpr x3::uint_parser<std::uint8_t, 16, 2, 2> two_hex_digits;
constexpr x3::uint_parser<std::uint8_t, 8, 3, 3> three_octal_digits;

constexpr auto escape = '\\' >> (x3::raw[line_char][call<&Builder::letter>] |
                                 'x' >> two_hex_digits[call<&Builder::byte>] |
                                 three_octal_digits[call<&Builder::byte>]);
constexpr auto unknown_escape = x3::raw['\\' >> character][call<&Builder::unknown>];
constexpr auto literal = x3::raw[!x3::lit('"') >> character][call<&Builder::bytes>];
constexpr auto quoted_string = '"' >> *(escape | unknown_escape | literal) >> '"';

} // namespace
} // namespace quoted_rules

std::optional<Quoted> parse_quoted(std::string_view text, codeset::Scheme scheme) {
    quoted_rules::Builder builder{scheme};
    Iterator first = text.data();
    if (!parse_with(first, first + text.size(), quoted_rules::quoted_string, builder))
        return std::nullopt;
    builder.quoted.length = first - text.data();
    return std::move(builder.quoted);
}

std::string quote(std::string_view bytes) {
    std::string text = "\"";
    for (const char c : bytes) {
        if (c == '\\') // IBM's manual has no escape of its own for this.
            text += "\\x5c";
        else if (const auto index = quoted_rules::escaped_bytes.find(c);
                 index != std::string_view::npos)
            text += {'\\', quoted_rules::escape_letters[index]};
        else if (byte_of(c) < ' ' || byte_of(c) > '~')
            text += formatted("\\x{:02x}", byte_of(c));
        else
            text += c;
    }
    return text + '"';
}

} // namespace ditfont::syntax
