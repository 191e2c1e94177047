// Reads troff's output against a device's tables, as a postprocessor would.
//
// The output names fonts, sizes and glyphs, but holds no widths or shapes, so it prints only if the
// tables have all that it names. What they lack becomes a Finding. What lands on the page goes to
// each Canvas, which may list it or draw it.
#pragma once

#include "face/bitmap/library.hpp"
#include "page/canvas.hpp"
#include "page/findings.hpp"
#include "page/stream.hpp"

#include <functional>

namespace ditfont::page {

struct Totals {
    std::size_t pages = 0;
    std::size_t glyphs = 0;
};

/// A device, and the troff whose drivers to follow.
struct Press {
    std::shared_ptr<const view::Device> device;
    const troff::Troff* troff;
    /// If the driver is a gropdf that lends codes (see lent_codes.hpp), its release; else 0.
    int lending_gropdf = 0;
    std::shared_ptr<face::bitmap::Library> bitmaps = {}; ///< Null if the device has none.
    bool is_invented = false; ///< It has the usual names, but no widths or sizes to go by.
};

/// Gives the device that `x T` names; the name is empty if the document has no such line.
using DeviceOpener = std::function<Press(std::string_view)>;

/// Throws Error, which names the line, if the document is malformed or cut short.
Totals read_document(LineReader& input, const DeviceOpener& open_device,
                     const std::vector<Canvas*>& canvases, Findings& findings);

} // namespace ditfont::page
