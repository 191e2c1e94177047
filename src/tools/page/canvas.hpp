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
};

struct SetGlyph {
    std::string_view font;
    std::string_view name;
    const std::optional<view::Hit>& glyph; ///< Nothing if the tables lack it.
    double width = 0;
};

class Canvas {
public:
    virtual ~Canvas() = default;

    /// If not, it is given 0 for each.
    [[nodiscard]] virtual bool needs_widths() const { return true; }
    virtual void begin_page(const view::Device& /*device*/) {}
    /// For this page, if nothing is on it yet, and for those after it.
    virtual void set_paper(std::int32_t /*width*/, std::int32_t /*length*/) {}
    virtual void set(const view::Device& device, const Pen& pen, const SetGlyph& glyph) = 0;
    /// `shape` is the letter after `D`. For `pieces`, see OutputSink.
    virtual void draw(const Pen& /*pen*/, char /*shape*/, std::span<const std::int32_t> /*numbers*/,
                      std::string_view /*pieces*/) {}
    virtual void finish() {}
};

} // namespace ditfont::page
