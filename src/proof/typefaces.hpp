#pragma once

#include "bitmap/library.hpp"
#include "view/device.hpp"

namespace ditfont::proof {

/// How a device's fonts look in SVG. Each font is worked out once, for all pages.
class Typefaces {
public:
    explicit Typefaces(const view::Device& device) : bitmaps_(device.directory()) {}

    /// The font's bitmaps for a size in points. Null if the device has none for it.
    const bitmap::Font* bitmaps(const view::Font& font, double size) {
        return bitmaps_.find(font.file_name, size);
    }
    /// The attributes of a <text> that resembles the font: family, weight and slope.
    const std::string& style(const view::Font& font);

private:
    bitmap::Library bitmaps_;
    std::map<const view::Font*, std::string> styles_;
};

} // namespace ditfont::proof
