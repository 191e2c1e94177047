// TrueType, OpenType and Type 1 fonts. FreeType reads their outlines, and HarfBuzz their pairs.
#pragma once

#include "face/bitmap/bitmap.hpp"
#include "face/character_filter.hpp"
#include "face/face.hpp"
#include "fault/diagnostics.hpp"

#include <functional>
#include <map>
#include <memory>
#include <string_view>

namespace ditfont::face {

/// Told now and then how far a long piece of work has come.
using Progress = std::function<void(std::string_view work, std::size_t done, std::size_t total)>;
inline void no_progress(std::string_view /*work*/, std::size_t /*done*/, std::size_t /*total*/) {}

/// A member of a collection, or a named instance of a variable font.
struct FaceEntry {
    std::string name; ///< In PostScript.
    std::string family;
    std::string style; ///< Such as `Bold Italic`.
    long index;        ///< As FreeType and fontconfig count.
};

/// How a face is to differ from its default.
struct Variant {
    std::string features, variations, language; ///< In hb-shape's syntax.
    bool may_lack_features = false;             ///< A feature that it lacks is then only a warning.
    double slant = 0; ///< The degrees by which its outlines are to lean further.
    /// Only these will be of use. Most of the time of reading an OpenType font goes by the
    /// character.
    CharacterFilter characters = {};

    [[nodiscard]] bool needs_opentype() const {
        return !features.empty() || !variations.empty() || !language.empty();
    }
};

/// Something that a variable font varies in, such as `wght`.
struct Axis {
    std::string tag;
    double least, most, value;
};

/// What a face offers.
struct Contents {
    std::size_t glyphs = 0;
    std::vector<Axis> axes = {};
    std::vector<std::string> features = {};
    std::map<std::string, std::size_t> scripts = {}; ///< Counts of characters, as `latn` has.
};

/// One step of an outline, whose points are in thousandths of an em.
struct Stroke {
    enum class Kind { move, line, curve };
    struct Point {
        double x, y;
    };
    Kind kind;
    std::array<Point, 3> points; ///< A curve has three, and the others one.
};

/// The bits of OpenType's fsType that forbid something that we might do.
enum Restriction : unsigned { no_embedding = 1, no_subsetting = 2 };

/// An open file. Its methods throw FileError.
class Outlines {
public:
    virtual ~Outlines() = default;

    [[nodiscard]] virtual std::vector<FaceEntry> faces() = 0;
    /// Of one of faces().
    [[nodiscard]] virtual Contents contents(std::size_t entry) = 0;
    /// `variations` are those of a family's roman. Gives those that keep one of faces() as much
    /// bolder and more slanted than the roman as it was.
    [[nodiscard]] virtual std::string variations_in_style(std::size_t entry, bool is_bold,
                                                          bool is_italic,
                                                          std::string_view variations) = 0;
    /// Turns to one of faces(), which the methods below then speak of. An OpenType font gives a
    /// glyph for each character, and no pairs; a Type 1 font gives each of its glyphs.
    virtual Face read(std::size_t entry, const Variant& variant, const Progress& progress,
                      fault::Diagnostics& diagnostics) = 0;
    /// The glyph that the font itself calls so, such as `a.sc`. It stands for no character.
    virtual std::optional<FaceGlyph> glyph_named(const std::string& name) = 0;
    /// Adds an OpenType font's pairs, among the glyphs that `face` still has. False if there were
    /// too many to try, so that those between rare characters are left out.
    virtual bool add_pairs(Face& face, const Progress& progress) = 0;
    /// The names of those scripts in `face` whose letters must be joined, reordered, stacked or set
    /// from right to left. Only an OpenType font tells.
    virtual std::vector<std::string> hard_scripts(const Face& face) = 0;
    /// Outer contours run against the clock, as in PostScript.
    virtual std::vector<Stroke> draw(const FaceGlyph& glyph) = 0;
    /// Hinted for one bit a dot, with `em` dots to the em. It has no code and no advance yet.
    virtual bitmap::Glyph rasterise(const FaceGlyph& glyph, double em) = 0;
    [[nodiscard]] virtual unsigned restrictions() const = 0;
    /// The whole file, as it was read.
    [[nodiscard]] virtual std::string_view bytes() const = 0;
};

} // namespace ditfont::face
