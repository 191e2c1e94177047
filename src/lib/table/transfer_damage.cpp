#include "table/transfer_damage.hpp"

#include "io/wrapping.hpp"

namespace ditfont::table {
namespace {

constexpr auto npos = std::string_view::npos;

// The slots that are numbered as LF and CR are, 10 and 13, usually stand in the index.
bool is_lost(const ClassicFont& font, char slot) {
    return byte_of(slot) < font.slots() && !font.is_empty(byte_of(slot)) &&
           font.index().find(slot) == npos;
}

std::string with_each(std::string_view file, std::string_view from, std::string_view to) {
    std::string changed;
    for (auto at = file.find(from); at != npos; at = file.find(from)) {
        changed.append(file.substr(0, at)).append(to);
        file.remove_prefix(at + from.size());
    }
    return changed.append(file);
}

// True if most of the ASCII glyphs have their own character's code. Then no byte is missing
// before their entries in the index.
bool has_own_codes(const ClassicFont& font, std::string_view index) {
    std::size_t named = 0;
    std::size_t own_codes = 0;
    for (std::size_t entry = 0; entry < index.size(); ++entry) {
        const auto slot = byte_of(index[entry]);
        named += slot != 0 ? 1 : 0;
        own_codes += slot < font.slots() && font.code(slot) == entry + NameIndex::first_ascii;
    }
    return 2 * own_codes > named;
}

// A loss before the index moves the column of codes up, so that the last glyphs get zeros.
bool has_lost_last_code(const ClassicFont& font, std::size_t lost) {
    const auto last = font.highest_indexed_slot();
    return last != 0 && last < font.slots() &&
           font.codes()
                   .substr(1, last)
                   .substr(last - std::min<std::size_t>(lost, last))
                   .find('\0') != npos &&
           !has_own_codes(font, font.index().substr(0, NameIndex::ascii_entries));
}

// A loss within the fonttab moves its shorts, which are small numbers, by a byte.
bool has_odd_fonttab(const ClassicFont& font) {
    for (std::size_t slot = 0; font.has_fonttab() && slot < font.slots(); ++slot)
        if (const auto number = font.physical_font(slot);
            number > UINT8_MAX || (number == 0) != (slot == 0))
            return true;
    return false;
}

} // namespace

std::string text_mode_cause(std::string_view sign, Certainty certainty) {
    return formatted(
        "{}: a transfer in text mode, which changes line ends, is the {}cause; copy it "
        "again in binary mode",
        sign, certainty == Certainty::likely ? "likely " : "");
}

std::optional<std::string> text_mode_between(std::string_view original, std::string_view file,
                                             std::size_t unlike) {
    const auto without_returns = without_returns_before_feeds(original);
    std::string crossed(original);
    for (auto& byte : crossed)
        byte = byte == '\n' ? '\r' : byte == '\r' ? '\n' : byte;
    const std::array<std::pair<std::string_view, std::string>, 7> transfers{
        {{"a CR has been put before each LF", with_each(original, "\n", "\r\n")},
         {"a CR has been put before each LF", with_each(without_returns, "\n", "\r\n")},
         {"each CR before an LF is gone", without_returns},
         {"every CR is gone", with_each(original, "\r", "")},
         {"every LF has become CR", with_each(original, "\n", "\r")},
         {"every CR has become LF", with_each(original, "\r", "\n")},
         {"every CR has become LF, and every LF CR", crossed}}};
    for (const auto& [sign, changed] : transfers) {
        // The first bytes of a header are the font's own, and its names may have moved by a few.
        constexpr std::size_t own = 3;
        const auto skipped = std::min(
            unlike + (unlike != 0 && changed.size() > original.size() ? own : 0), file.size());
        if (changed != original && changed.size() == file.size() &&
            file.substr(0, own) == changed.substr(0, own) &&
            file.substr(skipped) == std::string_view(changed).substr(skipped))
            return std::string(sign);
    }
    return std::nullopt;
}

bool has_return_before_each_feed(std::string_view file) {
    auto feed = file.find('\n');
    if (feed == npos)
        return false;
    while (feed != npos && feed != 0 && file[feed - 1] == '\r')
        feed = file.find('\n', feed + 1);
    return feed == npos;
}

std::string without_returns_before_feeds(std::string_view file) {
    return with_each(file, "\r\n", "\n");
}

FileError explained(const FileError& error, std::string_view file) {
    if (const auto* compression = io::compression_of(file))
        return {Error::Kind::unknown_layout, error.path(),
                formatted("it is compressed with {}: {}", compression->program,
                          io::how_to_undo(*compression))};
    if (file.find('\0') != npos && has_return_before_each_feed(file))
        return {Error::Kind::damaged, error.path(),
                "damaged: " + text_mode_cause("a CR stands before each LF", Certainty::likely)};
    return error;
}

bool may_have_lost_returns(std::string_view file, std::size_t lost) {
    // A font of one width, 13, loses a third of its columns.
    if (file.find('\r') == npos)
        return lost <= file.size() / 3;
    // A CR that is left before an LF had another before it.
    return lost >= file.size() - without_returns_before_feeds(file).size() &&
           std::cmp_less_equal(lost, std::ranges::count(file, '\n'));
}

std::string lost_returns_sign(std::size_t lost) {
    return formatted("it lacks {} from within", count_of(lost, "byte"));
}

bool may_lack_returns(const ClassicFont& font, std::size_t nchtab, bool has_mark) {
    const auto size = font.bytes().size();
    const auto lost = font.size_for(nchtab) - std::min(size, font.size_for(nchtab));
    if (!font.has_header() || (lost != 0 && font.slots() == 0) || lost > 2 * font.slots() ||
        (nchtab != 0 && !font.has_fonttab() && !font.bytes().ends_with('\0')))
        return false;
    std::string bytes(font.bytes());
    bytes.insert(font.has_fonttab() ? size - std::min(size, 2 * font.slots()) : size, lost, '\0');
    const ClassicFont filled(bytes, font.shape(), font.order());
    return has_mark || (lost != 0 && (seems_shifted(filled) || !filled.has_sound_index() ||
                                      has_lost_last_code(filled, lost) || has_odd_fonttab(filled)));
}

bool has_lost_line_end(const ClassicFont& font) {
    return is_lost(font, '\r');
}

std::string LineEndSwap::undone(std::string_view file) const {
    return with_each(file, {&to, 1}, {&from, 1});
}

bool seems_shifted(const ClassicFont& font) {
    if (!font.has_header())
        return false;
    return !font.looks_like_font() || (font.bytes().size() >= font.size_for(0) &&
                                       (font.kern(0) != 0 || font.code(0) != 0 ||
                                        font.index().front() != '\0' || is_lost(font, '\r')));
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
        return (font.slots() != 0 && font.width(0) == 0) || (font.slots() > 1 && !font.is_empty(1));
    std::size_t nameless = 0;
    for (std::size_t slot = 1; slot < font.slots(); ++slot)
        nameless += font.code(slot) >= index.size() + NameIndex::first_ascii &&
                    is_letter(static_cast<char>(font.code(slot))) &&
                    index.find(static_cast<char>(slot)) == npos;
    return nameless != 0 && has_own_codes(font, index);
}

FileError cut_and_padded(const std::string& path, std::string_view file) {
    return {Error::Kind::damaged, path,
            formatted("damaged: cut short, and then padded: only NULs follow byte {}",
                      io::size_before_nuls(file))};
}

} // namespace ditfont::table
