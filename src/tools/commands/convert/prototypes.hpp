// AIX's prototypes as groff's ranges.
//
// A prototype covers a class of a code set, and a range a run of Unicode, so each character is
// converted to see where it lies. A range serves only names such as `u4E00`: a character that groff
// seeks by another name (`->`, `u304B_3099`) is listed as a glyph.
#pragma once

#include "commands/convert/scale.hpp"
#include "device/models.hpp"

namespace ditfont::commands::convert {

class PrototypeConverter {
public:
    /// The device must have a code set.
    explicit PrototypeConverter(const device::DeviceModels& folder);

    /// Gives `font`, whose own glyphs are converted already, the characters beyond ASCII that the
    /// prototypes of `old` cover. Returns a sentence for the report.
    std::string convert(const model::Font& old, model::Font& font, Scale& scale) const;

private:
    struct Character {
        char32_t code;
        char32_t last; ///< Above `code` if it stands for a whole plane.
        std::string bytes;
        std::string name; ///< groff's.
    };

    const codeset::Codeset& codeset_;
    std::vector<Character> characters_; ///< Beyond ASCII, in rising order.
    /// What the mounted special fonts list, by old name and by groff's. AIX's troff prefers that to
    /// a prototype, while groff would prefer a range.
    std::map<std::string, std::int32_t, std::less<>> special_widths_;
};

/// The fonts that DESC mounts and that say `special`, by position.
std::vector<const model::Font*> special_fonts(const device::DeviceModels& folder);

} // namespace ditfont::commands::convert
