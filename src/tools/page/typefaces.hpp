#pragma once

#include "face/bitmap/library.hpp"
#include "page/font_outlines.hpp"
#include "site/embedded_fonts.hpp"

namespace ditfont::page {

/// The names of the glyphs that could not be drawn, by font.
using UnknownPictures = std::map<std::string, std::set<std::string>>;

/// How a device's fonts look in SVG. Each font is worked out once, for all pages.
class Typefaces {
public:
    /// Without `embedded`, no font has outlines.
    explicit Typefaces(const view::Device& device,
                       std::unique_ptr<site::EmbeddedFonts> embedded = {})
        : bitmaps_(device.directory()), embedded_(std::move(embedded)) {}

    /// The font's bitmaps for a size in points. Null if the device has none for it.
    const face::bitmap::Font* bitmaps(const view::Font& font, double size) {
        return bitmaps_.find(font.file_name, size);
    }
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

    face::bitmap::Library bitmaps_;
    std::unique_ptr<site::EmbeddedFonts> embedded_;
    std::map<const view::Font*, Look> looks_;
};

} // namespace ditfont::page
