// How a device's glyphs look in a picture.
#pragma once

#include "face/bitmap/library.hpp"
#include "face/outlines.hpp"
#include "model/font.hpp"
#include "site/embedded_fonts.hpp"
#include "view/device.hpp"

namespace ditfont::page {

/// A font's real glyphs, from the Type 1 file that its driver sends.
class FontOutlines {
public:
    /// Null if the file is no Type 1 font, or this build cannot read one.
    static std::unique_ptr<FontOutlines> open(const std::string& path);

    /// The data of an SVG path, in thousandths of an em; empty for a blank. Null if the file lacks
    /// the glyph. It lasts as long as this.
    const std::string* path_of(const model::Glyph& glyph);

private:
    std::shared_ptr<face::Outlines> outlines_;
    std::map<std::int32_t, std::string> names_; ///< By code, for a classic font.
    std::map<std::string, std::optional<std::string>> paths_;
};

/// The names of the glyphs that could not be drawn, by font.
using UnknownPictures = std::map<std::string, std::set<std::string>>;

/// How a device's fonts look in SVG. Each font is worked out once, for all pages.
class Typefaces {
public:
    Typefaces(std::shared_ptr<face::bitmap::Library> bitmaps,
              std::unique_ptr<site::EmbeddedFonts> embedded)
        : bitmaps_(std::move(bitmaps)), embedded_(std::move(embedded)) {}

    face::bitmap::Library& bitmaps() { return *bitmaps_; }
    /// The outlines that its driver sends. Null if there are none, and for groff's own fonts.
    FontOutlines* outlines(const view::Font& font) { return look_of(font).outlines.get(); }
    /// The attributes of a <text> that resembles the font: family, weight and slope.
    const std::string& style(const view::Font& font) { return look_of(font).style; }
    /// True if its glyphs are Zapf's dingbats, whatever their names.
    bool is_dingbats(const view::Font& font) { return look_of(font).is_dingbats; }

    UnknownPictures unknown;

private:
    struct Look {
        std::string style;
        bool is_dingbats = false;
        std::unique_ptr<FontOutlines> outlines;
    };
    const Look& look_of(const view::Font& font);

    std::shared_ptr<face::bitmap::Library> bitmaps_;
    std::unique_ptr<site::EmbeddedFonts> embedded_;
    std::map<const view::Font*, Look> looks_;
};

/// The character that a glyph shows, in UTF-8: by its name, or else by its PostScript name. Nothing
/// if neither tells.
std::optional<std::string> text_of(const view::Device& device, const view::Hit& hit,
                                   bool is_dingbat);

} // namespace ditfont::page
