// What a document puts on its pages.
#pragma once

#include "troff/troff.hpp"

#include <span>

namespace ditfont::page {

using Colour = std::uint32_t; ///< 0xRRGGBB.

/// The state in which something is set or drawn. Lengths are in the device's basic units.
struct Pen {
    std::int32_t page = 0;
    std::int64_t h = 0;
    std::int64_t v = 0;
    double unit = 1;             ///< A basic unit, in points.
    double size = 0;             ///< As the `s` command gives it.
    double points = 0;           ///< The size in points.
    double height = 0;           ///< From `x H`, in points; 0 if it equals the size.
    double widening = 1;         ///< The factor on a glyph's width, from Heirloom's `HorScale`.
    std::int32_t slant = 0;      ///< In degrees.
    std::int32_t thickness = -1; ///< Of lines. If negative, it grows with the size.
    /// From Berkeley's `Ds`: the nth unit of a line is inked if n has one of these bits.
    std::int32_t line_style = -1;
    /// That of Berkeley's last polygon, within its stipple family. 0 is no fill.
    std::optional<std::int32_t> pattern;
    Colour stroke = 0;
    Colour fill = 0;

    [[nodiscard]] double x() const { return static_cast<double>(h) * unit; }
    [[nodiscard]] double y() const { return static_cast<double>(v) * unit; }
};

struct SetGlyph {
    std::string_view font;
    std::string_view name;
    const std::optional<view::Hit>& glyph; ///< Nothing if the tables lack it.
    double width = 0;                      ///< In points; 0 if it is not known.
};

class Canvas {
public:
    virtual ~Canvas() = default;

    /// If not, it is given 0 for each.
    [[nodiscard]] virtual bool needs_widths() const { return true; }
    virtual void begin_page(const view::Device& /*device*/, const Pen& /*pen*/) {}
    virtual void set(const view::Device& device, const Pen& pen, const SetGlyph& glyph) = 0;
    /// `shape` is the letter after `D`. For `pieces`, see OutputSink.
    virtual void draw(const Pen& /*pen*/, char /*shape*/, std::span<const std::int32_t> /*numbers*/,
                      std::string_view /*pieces*/) {}
    /// The text of `x X`, which is for a driver; or the first line of AIX's raw PostScript.
    virtual void obey(const Pen& /*pen*/, std::string_view /*command*/) {}
    /// A picture's file that comes within the document.
    virtual void take_file(std::string_view /*name*/, std::string_view /*bytes*/) {}
    /// At the end of each input.
    virtual void finish() {}
};

} // namespace ditfont::page
