// Fonts by the names that they are installed under.
#pragma once

#include "face/file/typeface.hpp"

#include <array>
#include <memory>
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

/// Finds the faces that stand in for troff's fonts. A build without fontconfig finds none.
class FaceFinder {
public:
    /// The face of that PostScript name, or else the nearest. With a `character`, it must have
    /// that.
    std::optional<InstalledFace> nearest(const Typeface& typeface, char32_t character = 0);
    /// The first face of a font file. Nothing if it is none.
    static std::optional<InstalledFace> in_file(const std::string& path);

private:
    std::shared_ptr<void> config_; ///< fontconfig's, which takes a while to load.
};

/// The faces that go by exactly that name, but for case: those of a family, or else one by its own
/// name. Throws Error, which lists the nearest names.
std::vector<InstalledFace> faces_named(const std::string& name);

/// Of those that faces_named() gives, the one for each of troff's styles: roman, italic, bold and
/// both.
std::array<std::optional<InstalledFace>, 4> usual_styles(const std::vector<InstalledFace>& faces,
                                                         const std::string& name);

} // namespace ditfont::face::file
