#include "bitmap/library.hpp"
#include "check/check.hpp"

#include <cmath>

namespace ditfont::audit {
namespace {

void compare(const DeviceModels& folder, const bitmap::Entry& entry, const model::Font& font,
             Diagnostics& diagnostics) {
    const auto bitmaps = bitmap::read_entry(entry);
    for (const auto& warning : bitmaps.warnings)
        diagnostics.report("bitmap-damaged", {entry.path}, warning);
    const double pixel = bitmap::units_per_pixel(bitmaps, folder.device());
    Tally missing;
    std::vector<std::string> examples;
    std::size_t disagreeing = 0;
    for (const auto& glyph : font.glyphs) {
        // These two are widths for troff's own use, and print nothing.
        if (glyph.quoted || glyph.name == "\\|" || glyph.name == "\\^")
            continue;
        const auto* shape = bitmaps.find(glyph.code);
        if (shape == nullptr) {
            missing.add(glyph.name);
            continue;
        }
        // Each side has been rounded once: to a pixel, and to a unit.
        const double width = shape->pixels_advanced() * pixel;
        if (std::abs(width - glyph.width()) >= (pixel + 1) / 2 && ++disagreeing <= 4)
            examples.push_back(fmt::format("'{}' is {} in the font, {} in the bitmap", glyph.name,
                                           glyph.width(), std::llround(width)));
    }
    if (missing.count() != 0)
        diagnostics.report("bitmap-missing", {entry.path}, count_of(missing.count(), "glyph"),
                           entry.font, missing.list());
    if (disagreeing != 0)
        diagnostics.report("bitmap-width", {entry.path}, entry.font, count_of(disagreeing, "width"),
                           join(examples, "; ") +
                               (disagreeing > examples.size() ? "; and more" : ""));
}

} // namespace

void check_bitmaps(const DeviceModels& folder, const std::string& directory,
                   Diagnostics& diagnostics) {
    for (const auto& entry : bitmap::list_bitmaps(directory)) {
        const auto* font = folder.font(entry.font);
        try {
            if (font == nullptr)
                diagnostics.report("bitmap-unused", {entry.path}, entry.font);
            else
                compare(folder, entry, *font, diagnostics);
        } catch (const FileError& error) {
            diagnostics.report("bad-table", {entry.path}, error.reason());
        }
    }
}

} // namespace ditfont::audit
