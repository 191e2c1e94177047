#include "commands/check/check.hpp"
#include "face/bitmap/library.hpp"
#include "message/messages.hpp"
#include "names/numbering.hpp"

#include <cmath>

namespace ditfont::commands::check {
namespace {

// The widths in which a font and one file of bitmaps disagree.
class WidthFaults {
public:
    explicit WidthFaults(double units_per_pixel) : pixel_(units_per_pixel) {}

    /// `source` is where the font's width stands.
    void check(std::string_view name, std::int32_t width, std::string_view source,
               const face::bitmap::Glyph& shape) {
        // Each side has been rounded once: to a pixel, and to a unit.
        const double advance = shape.pixels_advanced() * pixel_;
        if (std::abs(advance - width) >= (pixel_ + 1) / 2 && ++count_ <= 4)
            examples_.push_back(formatted("'{}' is {} {}, {} in the bitmap", name, width, source,
                                          std::llround(advance)));
    }

    void report(const face::bitmap::Entry& entry, fault::Diagnostics& diagnostics) const {
        if (count_ != 0)
            diagnostics.report(
                message::bitmap_width, {entry.path}, entry.font, count_of(count_, "width"),
                join(examples_, "; ") + (count_ > examples_.size() ? "; and more" : ""));
    }

private:
    double pixel_;
    std::vector<std::string> examples_;
    std::size_t count_ = 0;
};

// Nothing for a quoted code that is not one character, such as an escape sequence.
std::optional<std::int32_t> bitmap_code(const model::Glyph& glyph, codeset::Scheme scheme) {
    if (!glyph.quoted)
        return glyph.code;
    if (!codeset::is_character(scheme, glyph.code_bytes))
        return std::nullopt;
    return static_cast<std::int32_t>(codeset::code_of_bytes(glyph.code_bytes));
}

// The printer is sent the own bytes of a character that a prototype covers.
void compare_prototypes(const model::Font& font, const face::bitmap::Font& bitmaps,
                        const compile::Compiler& compiler, WidthFaults& faults) {
    if (font.prototypes.empty() || font.has_errors)
        return;
    fault::Diagnostics ignored;
    const auto body = emit::emit_font_body(font, compiler.context(), ignored);
    if (ignored.errors() != 0)
        return;
    const table::FontView table("", body, nullptr, font.storage.path());
    for (const auto& [code, shape] : bitmaps.glyphs) {
        const auto name = names::character_of(code, compiler.codeset());
        if (const auto width = name ? table.prototype(*name) : std::nullopt;
            width && table.find(*name).slot == 0)
            faults.check(codeset::display_name(*name, compiler.codeset()), *width,
                         "by its prototype", shape);
    }
}

void compare(const device::DeviceModels& folder, const face::bitmap::Entry& entry,
             const model::Font& font, fault::Diagnostics& diagnostics) {
    const auto& compiler = *folder.compiler;
    const auto bitmaps = face::bitmap::read_entry(entry);
    for (const auto& warning : bitmaps.warnings)
        diagnostics.report(message::bitmap_damaged, {entry.path}, warning);
    WidthFaults faults(face::bitmap::units_per_pixel(bitmaps, folder.device()));
    model::Storage shown;
    fault::Tally missing;
    for (const auto& glyph : font.glyphs) {
        const auto code = bitmap_code(glyph, compiler.context().scheme);
        // These two are widths for troff's own use, and print nothing.
        if (!code || glyph.name == "\\|" || glyph.name == "\\^")
            continue;
        const auto name = codeset::display_name(glyph.name, compiler.codeset());
        if (const auto* shape = bitmaps.find(*code))
            faults.check(name, glyph.width(), "in the font", *shape);
        else
            missing.add(shown.keep(name));
    }
    compare_prototypes(font, bitmaps, compiler, faults);
    if (missing.count() != 0)
        diagnostics.report(message::bitmap_missing, {entry.path}, missing.counted("glyph"),
                           entry.font, missing.list());
    faults.report(entry, diagnostics);
}

} // namespace

void check_bitmaps(const device::DeviceModels& folder, const std::string& directory,
                   fault::Diagnostics& diagnostics) {
    for (const auto& entry : face::bitmap::list_bitmaps(directory)) {
        const auto* font = folder.font(entry.font);
        try {
            if (font == nullptr)
                diagnostics.report(message::bitmap_unused, {entry.path}, entry.font);
            else
                compare(folder, entry, *font, diagnostics);
        } catch (const FileError& error) {
            diagnostics.report(fault::bad_table, {entry.path}, error.reason());
        }
    }
}

} // namespace ditfont::commands::check
