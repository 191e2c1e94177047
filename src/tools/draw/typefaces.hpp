#pragma once

#include "bitmap/library.hpp"
#include "view/device.hpp"

namespace ditfont::proof {

/// The names of the glyphs that could not be drawn, by font.
using UnknownPictures = std::map<std::string, std::set<std::string>>;

/// How a device's fonts look in SVG. Each font is worked out once, for all pages.
class Typefaces {
public:
    explicit Typefaces(const view::Device& device) : bitmaps_(device.directory()) {}

    /// The font's bitmaps for a size in points. Null if the device has none for it.
    const bitmap::Font* bitmaps(const view::Font& font, double size) {
        return bitmaps_.find(font.file_name, size);
    }
    /// The attributes of a <text> that resembles the font: family, weight and slope.
    const std::string& style(const view::Font& font) { return look_of(font).style; }
    /// True if its glyphs are Zapf's dingbats, whatever their names.
    bool is_dingbats(const view::Font& font) { return look_of(font).is_dingbats; }

    UnknownPictures unknown;

private:
    struct Look {
        std::string style;
        bool is_dingbats = false;
    };
    const Look& look_of(const view::Font& font);

    bitmap::Library bitmaps_;
    std::map<const view::Font*, Look> looks_;
};

} // namespace ditfont::proof
