#include "read/font_formats.hpp"

#include "table/frame.hpp"
#include "text.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>
#include <string>

namespace ditfont::read {
namespace {

// In words, but for the first and the last code.
struct TfmLengths {
    boost::endian::big_uint16_t file, header, first, last;
    std::array<boost::endian::big_uint16_t, 8> tables;
};

// A TFM has no mark of its own. It begins with its length in words, which its parts add up to.
bool is_tfm(std::string_view start, std::size_t size) {
    if (start.size() < sizeof(TfmLengths))
        return false;
    const auto& [file, header, first, last, tables] = table::record_at<TfmLengths>(start);
    return std::accumulate(tables.begin(), tables.end(), 6 + header + last + 1 - first) == file ||
           (4U * file == size && last <= UINT8_MAX);
}

// Editors may have given it a byte order mark, or two or four bytes to each letter.
bool is_afm(std::string_view start) {
    std::string letters;
    std::ranges::copy_if(start.substr(0, 256), std::back_inserter(letters),
                         [](char c) { return c > ' ' && c < '\x7f'; });
    return letters.starts_with("StartFontMetrics");
}

} // namespace

std::optional<BitmapFormat> bitmap_format_of(std::string_view start) {
    if (start.starts_with("\xf7\x59"))
        return BitmapFormat::pk;
    if (start.starts_with("\x1e\x01") || start.starts_with("\x01\x1e"))
        return BitmapFormat::vfont;
    return std::nullopt;
}

std::optional<FaceFormat> face_format_of(std::string_view start, std::size_t size) {
    using namespace std::string_view_literals;
    for (const auto mark : {"\0\1\0\0"sv, "OTTO"sv, "true"sv, "ttcf"sv, "wOFF"sv, "wOF2"sv})
        if (start.starts_with(mark))
            return FaceFormat::sfnt;
    if (start.starts_with("\x80\x01") || start.starts_with("%!"))
        return FaceFormat::type1;
    if (is_afm(start))
        return FaceFormat::afm;
    return is_tfm(start, size) && (!bitmap_format_of(start) ||
                                   4U * table::record_at<TfmLengths>(start).file == size)
               ? std::optional(FaceFormat::tfm)
               : std::nullopt;
}

std::optional<ForeignFont> foreign_font_in(std::string_view file) {
    // The binary formats have an early NUL. A source has none, though it may begin with `true`.
    const auto start = file.substr(0, 256);
    if (start.find('\0') == std::string_view::npos && !start.starts_with("%!") &&
        !start.starts_with("StartFontMetrics"))
        return std::nullopt;
    constexpr std::string_view add =
        "'ditfont add' installs it, and 'ditfont import' makes a font source of it";
    constexpr std::string_view import = "'ditfont import' makes a font source of it";
    const auto face = face_format_of(file, file.size());
    if (face == FaceFormat::sfnt)
        return ForeignFont{"a TrueType or OpenType font", add};
    if (face == FaceFormat::type1 &&
        (!file.starts_with("%!") || file.find("/FontType") != std::string_view::npos))
        return ForeignFont{"a PostScript font", add};
    if (face == FaceFormat::afm)
        return ForeignFont{"an AFM file of PostScript's metrics", import};
    if (face == FaceFormat::tfm)
        return ForeignFont{"a TFM file of TeX's metrics", import};
    if (const auto bitmap = bitmap_format_of(file))
        return ForeignFont{
            bitmap == BitmapFormat::pk ? "a PK bitmap font" : "a vfont bitmap font",
            "'ditfont add --bitmaps' installs it, and 'ditfont import' makes a font source of it"};
    return std::nullopt;
}

} // namespace ditfont::read
