// What may have happened to a table on its way here, as far as its bytes tell.
#pragma once

#include "file_error.hpp"
#include "table/classic_font.hpp"

namespace ditfont::table {

/// `sign` is what points to such a transfer.
[[noreturn]] void throw_text_mode(const std::string& path, std::string_view sign);

bool has_return_before_each_feed(std::string_view file);

/// Throws `error`; or a clearer one if `file` is compressed, or has gained a CR before each LF.
[[noreturn]] void throw_explained(const FileError& error, std::string_view file);

/// Gives what `open` gives, and explains what it throws.
template <class Open>
auto explaining(std::string_view file, Open open) {
    try {
        return open();
    } catch (const FileError& error) {
        throw_explained(error, file);
    }
}

/// True if a transfer that drops CRs, all or those before an LF, can have taken `lost` bytes.
bool may_have_lost_returns(std::string_view file, std::size_t lost);
/// True if bytes seem to be missing from within the font, and not from its end.
bool seems_shifted(const ClassicFont& font);
[[noreturn]] void throw_lost_returns(const std::string& path, std::size_t lost);

/// The byte, LF or CR, that seems to have been changed to the other throughout the font. Such a
/// table still opens.
std::optional<char> swapped_line_end(const ClassicFont& font);

/// True if the font seems to have been cut short, and then filled up with NULs.
bool seems_cut(const ClassicFont& font);
[[noreturn]] void throw_cut_and_padded(const std::string& path, std::string_view file);

} // namespace ditfont::table
