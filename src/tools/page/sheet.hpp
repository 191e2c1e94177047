// What draws pages into a file. A Painter has made every choice, so a sheet only draws. All lengths
// are in points, from the top left corner.
#pragma once

#include "page/canvas.hpp"
#include "page/typefaces.hpp"

namespace ditfont::page {

/// Where and how a glyph is drawn.
struct Placing {
    double x = 0;
    double y = 0;
    double size = 0;
    double width = 0;   ///< That troff has left for it; 0 if that is not known.
    double stretch = 1; ///< The factor on its height.
    double slant = 0;   ///< In degrees.
    Colour colour = 0;
    double widening = 1; ///< The factor on its width, which `width` has in it.
};

struct Figure {
    struct Ellipse {
        double x, y, x_radius, y_radius;
    };

    std::string path; ///< Empty for an ellipse.
    Ellipse ellipse = {};
    std::optional<Colour> fill = {};
    double opacity = 1; ///< Of the fill.
    std::optional<Colour> stroke = {};
    double thickness = 0;
    std::vector<double> dashes = {}; ///< Ink and gap by turns. Empty for a solid line.
};

/// A mark in the place of what cannot be drawn.
struct Placeholder {
    enum class Kind { missing_glyph, unknown_glyph, picture };

    Kind kind;
    std::string name;
    double left, top, width, height;

    /// With no width, it is half an em wide.
    static Placeholder for_glyph(Kind kind, std::string name, const Placing& placing) {
        const double size = std::max(placing.size, 4.0);
        return {kind,
                std::move(name),
                placing.x,
                placing.y - size * 0.7,
                placing.width > 0 ? placing.width : size / 2,
                size * 0.7};
    }
};

/// A picture, as Ghostscript has drawn it. White is to let the page show through.
struct Image {
    enum class Kind { bits, grey, colour }; ///< A set bit is black.

    Kind kind = Kind::bits;
    int width = 0, height = 0;
    std::string rows = {}; ///< From the top, each padded to whole bytes.
};

/// Takes the square from 0 to 1 to an image's place, as SVG's `matrix` does.
using Frame = std::array<double, 6>;

/// Each method may throw Error or SourceErrors.
class Sheet {
public:
    virtual ~Sheet() = default;

    /// `number` counts the document's pages, from 1.
    virtual void begin_page(std::size_t number, double width, double length) = 0;
    /// Of any kind but the unknown.
    virtual void add_glyph(const GlyphLook& look, const Placing& placing) = 0;
    virtual void add_figure(const Figure& figure) = 0;
    virtual void add_placeholder(const Placeholder& placeholder) = 0;
    virtual void add_image(const std::shared_ptr<const Image>& image, const Frame& frame) = 0;
    virtual void end_page() = 0;
};

} // namespace ditfont::page
