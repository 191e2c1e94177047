// What a file is that the user has named on its own.
#pragma once

#include "directory/listing.hpp"

namespace ditfont::device {

struct LoneFile {
    enum class Kind { desc_source, desc_table, font_source, font_table };

    /// Tells the kind by the content, and by the name where that is damaged. Throws FileError.
    LoneFile(const std::string& path, const directory::Listing& folder);

    [[nodiscard]] bool is_font() const {
        return kind == Kind::font_source || kind == Kind::font_table;
    }

    Kind kind;
    std::string name;       ///< Of its source.
    directory::Files files; ///< Itself, and a font table's F.add.
};

} // namespace ditfont::device
