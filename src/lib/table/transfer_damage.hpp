// The marks that a transfer in text mode, or a tape, leaves on a table.
#pragma once

#include "file_error.hpp"
#include "table/classic_font.hpp"

namespace ditfont::table {

// A transfer in text mode changes the bytes 10 and 13, which are LF and CR. A table has both: they
// are slots in its index, sizes, widths and codes.

enum class Certainty : bool { likely, proved };

/// The words for such a transfer. `sign` is what points to it.
std::string text_mode_cause(std::string_view sign, Certainty certainty);

inline constexpr std::string_view empty_table_cause =
    "the file is empty: it was cut short, or a compiler's run did not finish";

/// The sign of the transfer that turns `original` into `file`, if one does. The first `unlike`
/// bytes need not be alike: a font's header has padding.
std::optional<std::string> text_mode_between(std::string_view original, std::string_view file,
                                             std::size_t unlike = 0);

bool has_return_before_each_feed(std::string_view file);
std::string without_returns_before_feeds(std::string_view file);

/// True if a transfer that drops CRs, all or those before an LF, can have taken `lost` bytes.
bool may_have_lost_returns(std::string_view file, std::size_t lost);
std::string lost_returns_sign(std::size_t lost);

/// True if the font is too short for that `nchtab` by no more bytes than can have been CRs, and
/// bears the mark of their loss. If it `has_mark` already, only the first is tested.
bool may_lack_returns(const ClassicFont& font, std::size_t nchtab, bool has_mark);

/// True if bytes seem to be missing from within the font, and not from its end.
bool seems_shifted(const ClassicFont& font);

/// True if the glyph in slot 13 has no name. The font must have its index.
bool has_lost_line_end(const ClassicFont& font);

/// A transfer that turns each of one line end into the other.
struct LineEndSwap {
    char from;
    char to;
    std::string_view sign;

    [[nodiscard]] bool may_have_given(std::string_view file) const {
        return file.find(from) == std::string_view::npos && file.find(to) != std::string_view::npos;
    }
    /// This also changes the bytes that were `to` before.
    [[nodiscard]] std::string undone(std::string_view file) const;
};

inline constexpr std::array<LineEndSwap, 2> line_end_swaps{
    {{'\n', '\r', "it has CRs, and no LF"}, {'\r', '\n', "it has LFs, and no CR"}}};

/// The byte, LF or CR, that seems to have been changed to the other throughout the font. Such a
/// table still opens.
std::optional<char> swapped_line_end(const ClassicFont& font);

/// `error`; or a clearer one if `file` is compressed, or has gained a CR before each LF.
FileError explained(const FileError& error, std::string_view file);

// A tape fills its last block with NULs.

/// True if the font seems to have been cut short, and then filled up with NULs.
bool seems_cut(const ClassicFont& font);
FileError cut_and_padded(const std::string& path, std::string_view file);

} // namespace ditfont::table
