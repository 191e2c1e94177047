// Fonts by the names that they are installed under.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

namespace ditfont::face::file {

struct InstalledFace {
    std::string path;
    long index = 0;                     ///< As FaceEntry has it.
    std::vector<std::string> families;  ///< Its usual one comes first.
    std::vector<std::string> own_names; ///< Its full names, and that in PostScript.
    std::string style;                  ///< Such as `Bold Italic`.
    double weight = 400, width = 100;   ///< As OpenType counts them.
    bool is_slanted = false;
};

/// Every outline face that fontconfig knows. Nothing in a build without it.
std::optional<std::vector<InstalledFace>> installed_faces();

/// The faces that go by exactly that name, but for case: those of a family, or else one by its own
/// name. Throws Error, which lists the nearest names.
std::vector<InstalledFace> faces_named(const std::string& name);

/// Of those that faces_named() gives, the one for each of troff's styles: roman, italic, bold and
/// both.
std::array<std::optional<InstalledFace>, 4> usual_styles(const std::vector<InstalledFace>& faces,
                                                         const std::string& name);

} // namespace ditfont::face::file
