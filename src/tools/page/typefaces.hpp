// How a device's glyphs look on a page. Each font and glyph is worked out once, for every sheet.
#pragma once

#include "face/bitmap/library.hpp"
#include "face/file/installed.hpp"
#include "page/font_outlines.hpp"
#include "page/glyph_text.hpp"
#include "page/shapes.hpp"
#include "site/embedded_fonts.hpp"

#include <set>
#include <unordered_map>

namespace ditfont::page {

/// The faces that the user has chosen, by the name of troff's font.
using ChosenFaces = std::map<std::string, face::file::InstalledFace, std::less<>>;

/// Reads the file of --fonts. Throws Error, which names the line.
ChosenFaces read_chosen_faces(const std::string& path);

struct FontLook {
    std::string name; ///< In troff.
    face::file::Typeface typeface = {};
    Encoding encoding = Encoding::unknown;
    std::unique_ptr<FontOutlines> outlines = {}; ///< If it was added.
    bool is_chosen = false;
    bool has_odd_letters = false;
    std::map<char, std::string> greek = {}; ///< What its source says that those letters are.
    /// What its text is set in. See Typefaces::face_of.
    mutable std::optional<std::optional<face::file::InstalledFace>> face = {};
    std::set<std::string> sources = {}; ///< What else it has been drawn from.
};

struct GlyphLook {
    enum class Kind {
        outline, ///< `path` is the font's own, which its file has under `postscript_name`.
        dots,    ///< `path` is its bitmap.
        shape,   ///< `path` is to be stroked.
        text,    ///< A face stands in.
        unknown, ///< Nothing tells what it looks like.
    };

    Kind kind;
    const FontLook* font;
    std::string text;  ///< The character that it shows; for an unknown one, empty.
    std::string label; ///< Its name, for a person.
    double width = 0;  ///< In ems, as the table has it.
    std::string path = {};
    double scale = 0.001; ///< The ems in a unit of `path`.
    int thickness = 0;    ///< Of a shape, in that unit.
    std::string postscript_name = {};
    bool continues_root = false;
};

/// The names of the glyphs that could not be drawn, by font.
using UnknownPictures = std::map<std::string, std::set<std::string>>;

class Typefaces {
public:
    /// A device, and all that may tell of its fonts. Any pointer but the first may be null.
    struct Device {
        std::shared_ptr<const view::Device> view;
        std::shared_ptr<const device::StoredDevice> stored = {}; ///< Null for one that is invented.
        std::shared_ptr<face::bitmap::Library> bitmaps = {};
        std::shared_ptr<const site::EmbeddedFonts> embedded = {};
    };

    explicit Typefaces(ChosenFaces chosen = {}) : chosen_(std::move(chosen)) {}

    /// For the glyphs that follow.
    void use(Device device) { devices_.push_back(std::move(device)); }

    /// `size` is in points. Glyphs must come in the order of the page, since a bar joins the root
    /// sign before it. What it gives lasts as long as this.
    const GlyphLook& look_of(const view::Hit& hit, double size);

    /// The installed face that stands in for the font; null if there is none.
    const face::file::InstalledFace* face_of(const FontLook& font);
    /// One that has a character which that face lacks.
    std::optional<face::file::InstalledFace> face_with(char32_t character, const FontLook& font);
    /// PostScript's Symbol, or the nearest.
    const face::file::InstalledFace* symbols() { return face_of(symbols_); }
    /// For our own words on a page.
    const face::file::InstalledFace* labels() { return face_of(labels_); }

    /// A line for each font that has been drawn: what stood in for it.
    [[nodiscard]] std::vector<std::string> stand_ins() const;

    UnknownPictures unknown;
    /// The fonts of which Latin letters have been drawn, though they may have other signs there.
    std::set<std::string> doubtful;

private:
    struct Key {
        const view::Font* font;
        const void* bitmap;
        std::uint32_t slot, name_id;
        std::array<char, 4> character;
        bool follows_root;
        bool operator==(const Key&) const = default;
    };
    struct Hash {
        std::size_t operator()(const Key& key) const;
    };

    FontLook& look_of(const view::Font& font);
    GlyphLook work_out(const view::Hit& hit, const face::bitmap::Library::Found& bitmap);

    ChosenFaces chosen_;
    face::file::FaceFinder finder_;
    std::map<face::file::Typeface, std::optional<face::file::InstalledFace>> matches_;
    std::vector<Device> devices_; ///< The last is in use. The looks point into them all.
    std::map<const view::Font*, FontLook> fonts_;
    FontLook symbols_{"S", face::file::typeface_of("Symbol", "S", std::nullopt)};
    FontLook labels_{"H", face::file::typeface_of("Helvetica", "H", std::nullopt)};
    std::unordered_map<Key, GlyphLook, Hash> glyphs_;
    bool follows_root_ = false;
};

} // namespace ditfont::page
