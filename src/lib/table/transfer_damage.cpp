#include "table/transfer_damage.hpp"

#include "io/wrapping.hpp"
#include "table/frame.hpp"

namespace ditfont::table {
namespace {

constexpr auto npos = std::string_view::npos;

// The slots that are numbered as LF and CR are, 10 and 13, usually stand in the index.
bool is_lost(const ClassicFont& font, char slot) {
    return byte_of(slot) < font.slots() && !font.is_empty(byte_of(slot)) &&
           font.index().find(slot) == npos;
}

} // namespace

void throw_text_mode(const std::string& path, std::string_view sign) {
    throw_damaged(path, formatted("{}: a transfer in text mode, which changes line ends, is the "
                                  "likely cause; copy it again in binary mode",
                                  sign));
}

bool has_return_before_each_feed(std::string_view file) {
    auto feed = file.find('\n');
    if (feed == npos)
        return false;
    while (feed != npos && feed != 0 && file[feed - 1] == '\r')
        feed = file.find('\n', feed + 1);
    return feed == npos;
}

void throw_explained(const FileError& error, std::string_view file) {
    if (const auto* compression = io::compression_of(file))
        throw FileError(Error::Kind::unknown_layout, error.path(),
                        formatted("it is compressed with {}: {}", compression->program,
                                  io::how_to_undo(*compression)));
    if (file.find('\0') != npos && has_return_before_each_feed(file))
        throw_text_mode(error.path(), "a CR stands before each LF");
    throw error;
}

bool may_have_lost_returns(std::string_view file, std::size_t lost) {
    return file.find('\r') == npos ? lost <= file.size() / 8
                                   : file.find("\r\n") == npos &&
                                         std::cmp_less_equal(lost, std::ranges::count(file, '\n'));
}

bool seems_shifted(const ClassicFont& font) {
    if (!font.has_header())
        return false;
    return !font.looks_like_font() || (font.bytes().size() >= font.size_for(0) &&
                                       (font.kern(0) != 0 || font.code(0) != 0 ||
                                        font.index().front() != '\0' || is_lost(font, '\r')));
}

void throw_lost_returns(const std::string& path, std::size_t lost) {
    throw_text_mode(path, formatted("it lacks {} from within", count_of(lost, "byte")));
}

// Two names then lead to one slot and none to the other, which a font with an alias and an unnamed
// glyph can show too. So the lost glyph's own character must be one of the two names, or the glyph
// must be the only one of many that has no name.
std::optional<char> swapped_line_end(const ClassicFont& font) {
    constexpr std::size_t many = 64;
    const auto index = font.index();
    for (const auto& [from, to] : {std::pair('\n', '\r'), std::pair('\r', '\n')}) {
        if (font.bytes().find(from) != npos || !is_lost(font, from) ||
            std::ranges::count(index, to) < 2)
            continue;
        const std::size_t entry = font.code(byte_of(from)) - NameIndex::first_ascii;
        std::size_t lost = 0;
        for (std::size_t slot = 1; slot < font.slots(); ++slot)
            lost += is_lost(font, static_cast<char>(slot)) ? 1 : 0;
        if ((entry < NameIndex::ascii_entries && index[entry] == to) ||
            (lost == 1 && font.highest_indexed_slot() >= many))
            return from;
    }
    return std::nullopt;
}

// A cut takes the end of the index first. That shows only where it reaches ASCII: glyphs with the
// codes of letters are then left without names, in a font whose other letters have their own codes.
bool seems_cut(const ClassicFont& font) {
    const auto index = font.index().substr(0, io::size_before_nuls(font.index()));
    if (index.empty())
        return font.width(0) == 0 || (font.slots() > 1 && !font.is_empty(1));
    std::size_t named = 0;
    std::size_t own_codes = 0;
    for (std::size_t entry = 0; entry < index.size(); ++entry) {
        const auto slot = byte_of(index[entry]);
        named += slot != 0 ? 1 : 0;
        own_codes += slot < font.slots() && font.code(slot) == entry + NameIndex::first_ascii;
    }
    std::size_t nameless = 0;
    for (std::size_t slot = 1; slot < font.slots(); ++slot)
        nameless += font.code(slot) >= index.size() + NameIndex::first_ascii &&
                    is_letter(static_cast<char>(font.code(slot))) &&
                    index.find(static_cast<char>(slot)) == npos;
    return nameless != 0 && 2 * own_codes > named;
}

void throw_cut_and_padded(const std::string& path, std::string_view file) {
    throw_damaged(path, formatted("cut short, and then padded: only NULs follow byte {}",
                                  io::size_before_nuls(file)));
}

} // namespace ditfont::table
