// The glyphs that must join their neighbours: rules, box lines, root signs and bracket pieces.
//
// No viewer's font would make them join, so they are drawn as lines. The measures are those of
// PostScript's Symbol font, as grops and dpost set it.
#pragma once

#include "view/device.hpp"

namespace ditfont::page {

/// A path to stroke, in thousandths of an em from the glyph's origin. As in SVG, y grows downward.
struct Shape {
    std::string path;
    int thickness = 0;
};

/// `text` is the glyph's character. A bar that `follows_root` lies as high as the root sign's top.
std::optional<Shape> shape_of(const view::Device& device, const view::Hit& hit,
                              std::string_view text, bool follows_root);

/// True for a root sign, or for a bar that continues one.
bool continues_root(std::string_view name, bool follows_root);

} // namespace ditfont::page
