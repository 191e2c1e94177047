// One SVG file, in points, written as it is drawn.
#pragma once

#include "page/canvas.hpp"
#include "page/shapes.hpp"
#include "page/stream.hpp"
#include "page/typefaces.hpp"

namespace ditfont::page {

/// Any bytes as the text of an element or an attribute.
std::string xml_text(std::string_view bytes);
/// At most two decimals.
std::string svg_number(double value);
std::string svg_colour(Colour colour);

/// Where and how a glyph is drawn.
struct Placing {
    double x = 0;
    double y = 0;
    double size = 0;
    double width = 0;
    double stretch = 1; ///< The factor on its height.
    double slant = 0;   ///< In degrees.
    Colour colour = 0;
};

class Svg {
public:
    Svg(const std::string& path, double width, double height);

    void add(std::string_view element);
    /// From the font's outlines or bitmaps if it has them; else as a shape, or as text that is
    /// fitted to the width; else as a dotted box, which `typefaces` keeps a note of.
    void add_glyph(const view::Device& device, const view::Hit& hit, const Placing& placing,
                   Typefaces& typefaces);
    void add_missing(std::string_view name, const Placing& placing);
    void finish();

private:
    /// `write_path` gives the data of the path that `key` stands for, on its first use.
    void add_picture(const void* key, const std::function<void()>& write_path, double scale,
                     std::string_view text, const Placing& placing);
    void add_bitmap(const face::bitmap::Font& font, const face::bitmap::Glyph& shape,
                    std::string_view text, const Placing& placing);
    void add_text(std::string_view style, std::string_view text, const Placing& placing);
    void add_shape(const Shape& shape, std::string_view text, const Placing& placing);
    void add_box(std::string_view paint, std::string_view name, const Placing& placing,
                 double width);
    void end_text();

    StreamedOutput file_;
    std::map<const void*, std::size_t> defined_;
    std::string open_text_; ///< The start tag of the <text> that is still open.
    double text_end_ = 0;
    bool follows_root_ = false;
};

} // namespace ditfont::page
