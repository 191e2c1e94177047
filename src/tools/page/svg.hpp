// One SVG file, in points, written as it is drawn.
#pragma once

#include "page/path_data.hpp"
#include "page/sheet.hpp"
#include "page/stream.hpp"

namespace ditfont::page {

/// Any bytes as the text of an element or an attribute.
std::string xml_text(std::string_view bytes);

class Svg {
public:
    Svg(const std::string& path, double width, double height, Typefaces& typefaces);

    void add(std::string_view element);
    // As a Sheet's.
    void add_glyph(const GlyphLook& look, const Placing& placing);
    void add_figure(const Figure& figure);
    void add_placeholder(const Placeholder& placeholder);
    void add_image(const Image& image, const Frame& frame);
    void finish();

private:
    void add_text(const GlyphLook& look, const Placing& placing);
    const std::string& style_of(const FontLook& font);
    void end_text();

    StreamedOutput file_;
    Typefaces& typefaces_;
    std::map<const GlyphLook*, std::size_t> defined_;
    std::map<const FontLook*, std::string> styles_;
    std::string open_text_; ///< The start tag of the <text> that is still open.
    double text_end_ = 0;
};

} // namespace ditfont::page
