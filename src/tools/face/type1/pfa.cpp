// A Type 1 font is clear text, a cipher, and a trailer of zeros. Its forms differ in how they mark
// those parts, and in whether the cipher is binary.
#include "face/type1/type1.hpp"
#include "names/characters.hpp"

#include <algorithm>

#include <boost/endian/conversion.hpp>
#include <boost/spirit/home/x3/char.hpp>
#include <boost/spirit/home/x3/core.hpp>
#include <boost/spirit/home/x3/numeric.hpp>

namespace ditfont::face::type1 {
namespace {

constexpr std::size_t longest_name = 63;
constexpr std::string_view white_space = " \t\r\n";
constexpr std::string_view hexadecimal = "0123456789abcdefABCDEF";

bool is_plain(char c) {
    return is_letter(c) || is_digit(c) || c == '.' || c == '-' || c == '_' || c == '+';
}

[[noreturn]] void fail(const std::string& path, std::size_t offset, std::string_view cause) {
    throw FileError(Error::Kind::damaged, path, formatted("at offset {}: {}", offset, cause));
}

// A PFB is segments, each after a mark, a kind and a length. Joined, they are the plain binary
// form.
std::string without_segments(std::string_view bytes, const std::string& path) {
    constexpr std::size_t head = 6;
    std::string joined;
    for (std::size_t at = 0; at < bytes.size() && !bytes.substr(at).starts_with("\x80\x03");) {
        if (bytes[at] != '\x80')
            fail(path, at, "a segment should begin here");
        const auto left = bytes.size() - at;
        const std::size_t size = left < head
                                     ? 0
                                     : boost::endian::load_little_u32(
                                           reinterpret_cast<const std::uint8_t*>(&bytes[at + 2]));
        if (left < head || size > left - head)
            fail(path, bytes.size(), "cut short");
        joined += bytes.substr(at + head, size);
        at += head + size;
    }
    return joined;
}

std::string from_hexadecimal(std::string_view text) {
    std::string bytes;
    bool is_high = true;
    for (const char c : text) {
        const auto place = hexadecimal.find(to_lower(c));
        if (place == std::string_view::npos)
            continue;
        if (is_high)
            bytes += static_cast<char>(place << 4);
        else
            bytes.back() = static_cast<char>(bytes.back() | place);
        is_high = !is_high;
    }
    return bytes;
}

// grops refuses some bytes that a copyright line may hold, and gropdf knows only one line end.
std::string as_plain_lines(std::string_view text) {
    std::string lines;
    while (!text.empty()) {
        auto line = text.substr(0, text.find_first_of("\r\n"));
        text.remove_prefix(line.size());
        const bool is_plain_line =
            std::ranges::all_of(line, [](char c) { return c == '\t' || (c >= ' ' && c <= '~'); });
        lines += is_plain_line ? std::string(line) : names::ascii_spelling(line);
        if (!text.empty()) {
            lines += '\n';
            text.remove_prefix(text.starts_with("\r\n") ? 2 : 1);
        }
    }
    return lines;
}

} // namespace

bool is_plain_glyph_name(std::string_view name) {
    return !name.empty() && name.size() <= 2 * longest_name && std::ranges::all_of(name, is_plain);
}

bool is_plain_font_name(std::string_view name) {
    return plain_font_name(name) == name;
}

std::string plain_font_name(std::string_view name) {
    std::string plain;
    for (const char c : name)
        if (plain.size() < longest_name &&
            (plain.empty() ? is_letter(c) || is_digit(c) : is_plain(c)))
            plain += c;
    return plain.empty() ? "Unnamed" : plain;
}

double italic_angle_in(std::string_view bytes) {
    constexpr std::string_view key = "/ItalicAngle";
    auto text = bytes.substr(0, bytes.find("currentfile eexec"));
    const auto at = text.find(key);
    text.remove_prefix(std::min(
        at == std::string_view::npos ? at : text.find_first_not_of(white_space, at + key.size()),
        text.size()));
    const auto* first = text.data();
    double angle = 0;
    return boost::spirit::x3::parse(first, first + text.size(), boost::spirit::x3::double_, angle)
               ? angle
               : 0;
}

std::string join_pfa(std::string_view before, std::string_view cipher, std::string_view after) {
    constexpr std::size_t line_bytes = 32, trailer_zeros = 512;
    auto pfa = as_plain_lines(before) + '\n';
    pfa.reserve(pfa.size() + cipher.size() * 33 / 16 + 1024);
    std::size_t column = 0;
    for (const char byte : cipher) {
        // gropdf takes eight zeros on one line for the trailer.
        if (column == line_bytes || std::string_view(pfa).ends_with("00000")) {
            pfa += '\n';
            column = 0;
        }
        pfa += hexadecimal[byte_of(byte) >> 4];
        pfa += hexadecimal[byte_of(byte) & 15];
        ++column;
    }
    for (std::size_t zeros = 0; zeros < trailer_zeros; zeros += 2 * line_bytes)
        pfa.append(1, '\n').append(2 * line_bytes, '0');
    pfa += "\ncleartomark" + as_plain_lines(after);
    pfa.erase(pfa.find_last_not_of(white_space) + 1);
    return pfa + '\n';
}

Type1Parts split_type1(std::string_view bytes, const std::string& path) {
    constexpr std::string_view opening = "currentfile eexec";
    constexpr std::string_view closing = "cleartomark";
    const auto joined =
        bytes.starts_with('\x80') ? without_segments(bytes, path) : std::string(bytes);
    const std::string_view font = joined;
    const auto start = font.find(opening);
    if (start == std::string_view::npos)
        throw FileError(Error::Kind::unknown_layout, path,
                        "this is PostScript, but no Type 1 font: it has no 'currentfile eexec'");
    const auto end = font.rfind(closing);
    if (end == std::string_view::npos || end < start)
        fail(path, bytes.size(), "cut short: there is no 'cleartomark'");

    auto cipher = font.substr(start + opening.size(), end - start - opening.size());
    cipher.remove_prefix(std::min(cipher.find_first_not_of(white_space), cipher.size()));
    const bool is_text =
        cipher.substr(0, 4).find_first_not_of(hexadecimal) == std::string_view::npos;
    auto whole = whole_cipher(is_text ? from_hexadecimal(cipher) : std::string(cipher));
    if (!whole)
        throw FileError(Error::Kind::damaged, path,
                        "it is damaged: its encrypted part does not end with 'closefile'");
    return {std::string(font.substr(0, start + opening.size())), std::move(*whole),
            std::string(font.substr(end + closing.size()))};
}

std::string as_pfa(std::string_view bytes, const std::string& path) {
    const auto parts = split_type1(bytes, path);
    return join_pfa(parts.before, parts.cipher, parts.after);
}

} // namespace ditfont::face::type1
