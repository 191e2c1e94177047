// What a file that `download` names really holds.
#pragma once

#include "face/face.hpp"

namespace ditfont::commands::check::groff {

struct FontProgram {
    enum class Kind { type1, type42, opentype, metrics, other };

    /// Nothing if it cannot be read.
    static std::optional<FontProgram> read(const std::string& path);

    /// For a message: "an AFM file, which holds only metrics".
    [[nodiscard]] std::string_view title() const;
    /// The FontName in its clear text; empty if there is none.
    [[nodiscard]] std::string_view font_name() const;
    /// True if its clear text has `/name`, as it must to define that font.
    [[nodiscard]] bool mentions(std::string_view name) const;
    /// Its slant and widths. Nothing if this build cannot read outlines, or they are damaged.
    [[nodiscard]] std::optional<face::Face> face() const;

    std::string path;
    std::string bytes;
    Kind kind = Kind::other;
};

} // namespace ditfont::commands::check::groff
