#include "face/bitmap/library.hpp"

#include <algorithm>
#include <cmath>

namespace ditfont::face::bitmap {
namespace {

// A vfont is at its device's resolution, or is one of Berkeley's on loan. The widths tell which.
double dpi_of_vfont(Font& bitmaps, const view::Font& font, const model::Device& device) {
    double pixels = 0;
    double units = 0;
    for (std::uint32_t slot = 1; slot <= font.table.glyph_count(); ++slot) {
        const auto glyph = font.table.glyph(slot);
        if (const auto* shape = bitmaps.find(glyph.code)) {
            pixels += shape->advance != 0 ? shape->pixels_advanced()
                                          : static_cast<double>(shape->right());
            units += glyph.width();
        }
    }
    const auto misfit = [&](double dpi) {
        bitmaps.dpi = dpi;
        return std::abs(std::log(pixels * units_per_pixel(bitmaps, device) / units));
    };
    return misfit(device.res) < misfit(versatec_dpi) ? device.res : versatec_dpi;
}

} // namespace

std::optional<std::int32_t> code_of(const model::Glyph& glyph, codeset::Scheme scheme) {
    if (!glyph.quoted)
        return glyph.code;
    if (!codeset::is_character(scheme, glyph.code_bytes))
        return std::nullopt;
    return static_cast<std::int32_t>(codeset::code_of_bytes(glyph.code_bytes));
}

bool prints_nothing(std::string_view glyph_name) {
    return glyph_name == "\\|" || glyph_name == "\\^";
}

Library::Found Library::find(const view::Hit& hit, double size) {
    const auto [known, is_new] = entries_.try_emplace(hit.font);
    if (is_new)
        known->second = folder_.entries_of(hit.font->file_name);
    if (known->second.empty())
        return {};
    const auto* entry = std::ranges::min(
        known->second, {}, [&](const Entry* each) { return std::abs(each->size - size); });
    if (!fonts_.contains(entry) && !faults_.contains(entry)) {
        try {
            auto& bitmaps = fonts_.emplace(entry, read_entry(*entry)).first->second;
            if (bitmaps.format != Format::pk)
                bitmaps.dpi = dpi_of_vfont(bitmaps, *hit.font, device_.desc());
        } catch (const FileError& error) {
            faults_[entry] = std::make_shared<fault::Fault>(error);
        }
    }
    const auto font = fonts_.find(entry);
    if (font == fonts_.end())
        return {.entry = entry, .fault = faults_[entry]};
    const auto code = code_of(hit.fields(), device_.table().scheme());
    return {entry, &font->second, code ? font->second.find(*code) : nullptr};
}

const Glyph& Library::unpacked(const Found& found) {
    auto known = unpacked_.find(found.glyph);
    if (known == unpacked_.end())
        known = unpacked_
                    .emplace(found.glyph,
                             bitmap::unpacked(*found.font, *found.glyph, found.entry->path))
                    .first;
    return known->second;
}

} // namespace ditfont::face::bitmap
