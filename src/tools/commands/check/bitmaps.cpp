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
                message::bitmap_width, {entry.path}, entry.stem, count_of(count_, "width"),
                join(examples_, "; ") + (count_ > examples_.size() ? "; and more" : ""));
    }

private:
    double pixel_;
    std::vector<std::string> examples_;
    std::size_t count_ = 0;
};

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

// A driver of vfonts places each glyph itself, so only a PK font is held to the widths.
void compare_widths(const device::DeviceModels& folder, const face::bitmap::Entry& entry,
                    const face::bitmap::Font& bitmaps, const model::Font& font,
                    fault::Diagnostics& diagnostics) {
    const auto& compiler = *folder.compiler;
    WidthFaults faults(face::bitmap::units_per_pixel(bitmaps, folder.device()));
    for (const auto& glyph : font.glyphs) {
        const auto code = face::bitmap::code_of(glyph, compiler.context().scheme);
        if (const auto* shape = code ? bitmaps.find(*code) : nullptr;
            shape != nullptr && !face::bitmap::prints_nothing(glyph.name))
            faults.check(codeset::display_name(glyph.name, compiler.codeset()), glyph.width(),
                         "in the font", *shape);
    }
    compare_prototypes(font, bitmaps, compiler, faults);
    faults.report(entry, diagnostics);
}

std::vector<std::string> glyphs_lacking(const face::bitmap::Font& bitmaps, const model::Font& font,
                                        const compile::Compiler& compiler) {
    std::vector<std::string> names;
    for (const auto& glyph : font.glyphs)
        if (const auto code = face::bitmap::code_of(glyph, compiler.context().scheme);
            code && bitmaps.find(*code) == nullptr && !face::bitmap::prints_nothing(glyph.name))
            names.push_back(codeset::display_name(glyph.name, compiler.codeset()));
    return names;
}

// Berkeley's own fonts lack a few glyphs in some sizes, so for a vfont that is only a warning.
void compare(const device::DeviceModels& folder,
             const std::vector<const face::bitmap::Entry*>& entries, const device::NamedFont& named,
             fault::Diagnostics& diagnostics) {
    std::vector<std::pair<const face::bitmap::Entry*, std::vector<std::string>>> lacking;
    for (const auto* entry : entries) {
        try {
            const auto bitmaps = face::bitmap::read_entry(*entry);
            for (const auto& warning : bitmaps.warnings)
                diagnostics.report(message::bitmap_damaged, {entry->path}, warning);
            lacking.emplace_back(entry, glyphs_lacking(bitmaps, named.font, *folder.compiler));
            if (bitmaps.format == face::bitmap::Format::pk)
                compare_widths(folder, *entry, bitmaps, named.font, diagnostics);
        } catch (const FileError& error) {
            diagnostics.report(fault::bad_table, {entry->path}, error.reason());
        }
    }
    const auto is_in_no_size = [&](const std::string& name) {
        return std::ranges::all_of(lacking,
                                   [&](const auto& file) { return contains(file.second, name); });
    };
    for (const auto& [entry, names] : lacking)
        if (!names.empty())
            diagnostics.report(entry->format == face::bitmap::Format::pk ||
                                       std::ranges::any_of(names, is_in_no_size)
                                   ? message::bitmap_missing
                                   : message::bitmap_gap,
                               {entry->path}, count_of(names.size(), "glyph"), named.file,
                               fault::Tally(names).list());
}

void check_sizes(const device::DeviceModels& folder, const face::bitmap::Folder& bitmaps,
                 const std::string& font, fault::Diagnostics& diagnostics) {
    const auto own = bitmaps.sizes_of(font);
    auto lacking = face::bitmap::sizes_of(folder.device()).value_or(own);
    std::erase_if(lacking, [&](double size) { return contains(own, size); });
    const auto* line = bitmaps.line_of(font);
    if (own.empty() && line != nullptr && !bitmaps.entries().empty())
        diagnostics.report(
            message::bitmap_map, {formatted("{}:{}", bitmaps.fontmap_path(), line->number)},
            formatted("font {} has no file {}.SIZE in {}", font, line->stem, bitmaps.path()));
    else if (!own.empty() && !lacking.empty())
        diagnostics.report(message::missing_sizes, {bitmaps.path()}, font,
                           face::bitmap::describe_sizes(lacking));
}

void check_fontmap(const face::bitmap::Folder& bitmaps, fault::Diagnostics& diagnostics) {
    std::map<std::string_view, std::string_view> stems;
    for (const auto& [font, stem, number] : bitmaps.fontmap())
        if (stem.empty() || stems.emplace(font, stem).first->second != stem)
            diagnostics.report(
                message::bitmap_map, {formatted("{}:{}", bitmaps.fontmap_path(), number)},
                formatted(
                    fmt::runtime(stem.empty()
                                     ? "'{}' is not followed by the name of its files"
                                     : "an earlier line gives '{}' other files, and we take those"),
                    clip(font, 40)));
}

} // namespace

void check_bitmaps(const device::DeviceModels& folder, const face::bitmap::Folder& bitmaps,
                   fault::Diagnostics& diagnostics) {
    check_fontmap(bitmaps, diagnostics);
    std::set<const face::bitmap::Entry*> used;
    for (const auto& font : folder.fonts) {
        const auto entries = bitmaps.entries_of(font.file);
        used.insert(entries.begin(), entries.end());
        compare(folder, entries, font, diagnostics);
        check_sizes(folder, bitmaps, font.file, diagnostics);
    }
    // A folder with a `fontmap` serves several devices and programs.
    for (const auto& entry : bitmaps.entries())
        if (!used.contains(&entry) && bitmaps.fontmap_path().empty())
            diagnostics.report(message::bitmap_unused, {entry.path}, entry.stem);
}

} // namespace ditfont::commands::check
