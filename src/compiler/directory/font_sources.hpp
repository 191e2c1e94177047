// Tells font sources from the other files of a font directory.
#pragma once

#include "fault/diagnostics.hpp"

#include <string>
#include <string_view>

namespace ditfont::directory {

/// False for the name of a table, a backup or a hidden file, whatever the file holds.
bool may_name_font_source(std::string_view name);

enum class Content {
    other,      ///< A script, notes, or anything else that does not begin as a font does.
    unreadable, ///< It may be a font, but is closed to us, compressed, or a link to nothing.
    half_font,  ///< It begins as a font does, but has no `charset` line.
    font,       ///< It may still have errors.
};

Content content_of(const std::string& path);

/// For a command that takes another kind of file: throws FileError, with the command that does take
/// it, if `path` is a troff font's source or a font file that we know.
void refuse_known_font(const std::string& path);

/// The error for a file whose content is `unreadable`.
fault::Fault fault_of_unreadable(const std::string& path);

} // namespace ditfont::directory
