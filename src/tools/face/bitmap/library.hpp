// The bitmaps of a device's glyphs, for a page or a chart. Files are opened as they are asked for.
#pragma once

#include "face/bitmap/folder.hpp"
#include "fault/diagnostics.hpp"
#include "view/device.hpp"

namespace ditfont::face::bitmap {

/// The code of a glyph's bitmap. Nothing for a quoted code that is not one character, such as an
/// escape sequence.
std::optional<std::int32_t> code_of(const model::Glyph& glyph, codeset::Scheme scheme);

/// True for `\|` and `\^`, which are widths for troff's own use.
bool prints_nothing(std::string_view glyph_name);

class Library {
public:
    /// The device must outlive it.
    Library(Folder folder, const view::Device& device)
        : folder_(std::move(folder)), device_(device) {}

    struct Found {
        const Entry* entry = nullptr; ///< Of the nearest size. Null if the font has no bitmaps.
        const Font* font = nullptr;
        const Glyph* glyph = nullptr; ///< Null if that file lacks it. Its rows may be packed.
        std::shared_ptr<const fault::Fault> fault =
            {}; ///< Why the file cannot be read; `font` is then null.
    };

    /// `size` is in points. What it gives lasts as long as the library.
    Found find(const view::Hit& hit, double size);
    /// That glyph with its rows, which last as long too.
    const Glyph& unpacked(const Found& found);

private:
    Folder folder_;
    const view::Device& device_;
    std::map<const view::Font*, std::vector<const Entry*>> entries_;
    std::map<const Entry*, Font> fonts_;
    std::map<const Entry*, std::shared_ptr<const fault::Fault>> faults_;
    std::map<const Glyph*, Glyph> unpacked_;
};

} // namespace ditfont::face::bitmap
