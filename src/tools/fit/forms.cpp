#include "fit/forms.hpp"

#include "troff/choice.hpp"

#include <cmath>

namespace ditfont::fit {
namespace {

// The device's units in a thousandth of an em. grodvi counts in TeX's points.
double scale_of(const model::Device& device) {
    const double points = model::find_key(device.keys, "postpro") == "grodvi" ? 72.27 : 72;
    return static_cast<double>(device.res) * device.unitwidth /
           (points * 1000 * troff::size_scale(device));
}

} // namespace

std::string origin_of(const face::file::FontFile& file) {
    auto words = formatted(", from {},", io::base_name(file.path));
    // groff refuses some bytes beyond ASCII even in a comment.
    std::ranges::replace_if(
        words, [](char c) { return c < ' ' || c > '~'; }, '?');
    return words;
}

std::vector<CodedGlyph> Imported::coded_glyphs() const {
    auto all = unlisted;
    for (std::size_t slot = 0; slot < glyphs.size(); ++slot) {
        const auto& glyph = font.glyphs[slot];
        all.push_back({glyph.quoted
                           ? static_cast<std::int32_t>(codeset::code_of_bytes(glyph.code_bytes))
                           : glyph.code,
                       glyphs[slot], glyph.width()});
    }
    std::ranges::sort(all, {},
                      [](const CodedGlyph& each) { return static_cast<std::uint32_t>(each.code); });
    return all;
}

FormBuilder::FormBuilder(const Request& request)
    : face(request.file.face), names(face), scale_(scale_of(request.device)) {
    font.name = font.storage.keep(request.name);
    font.special = request.special;
    font.space_width = std::max(scaled(face.space_width()), 1);
    font.remarks.push_back(formatted("{}{} for res {} and unitwidth {}.", face.name,
                                     origin_of(request.file), request.device.res,
                                     request.device.unitwidth));
}

std::int32_t FormBuilder::scaled(double distance) const {
    // An exact half must round up, though the scale is not exact in binary.
    const double units = distance * scale_ * (1 + 1e-12);
    if (!(std::abs(units) < INT32_MAX))
        throw Error(Error::Kind::invalid, "a distance in the font does not fit 32 bits at this "
                                          "device's res and unitwidth");
    return static_cast<std::int32_t>(units + std::copysign(0.5, units));
}

model::Glyph FormBuilder::plain_glyph(std::uint32_t index) const {
    const auto& glyph = face.glyphs[index];
    return {.metrics = {scaled(glyph.advance)},
            .kern = (std::max(glyph.top, 0.0) >= face.ascender_threshold ? 2 : 0) +
                    (std::max(-glyph.bottom, 0.0) >= face.descender_threshold ? 1 : 0)};
}

void FormBuilder::add(std::uint32_t index, const model::Glyph& glyph,
                      const std::vector<std::string>& glyph_names) {
    views_.assign(glyph_names.begin(), glyph_names.end());
    font.add_glyph(glyph, views_);
    glyphs_.push_back(index);
}

void FormBuilder::add_key(std::string_view name, std::string_view value) {
    font.keys.push_back({name, font.storage.keep(value)});
}

// An OpenType font and a TFM say which letters join. In another typewriter font none should, but an
// AFM is taken as afmtodit takes it.
bool FormBuilder::joins(const model::LigatureName& ligature) const {
    if (face.format == read::FaceFormat::sfnt)
        return (face.ligatures & ligature.bit) != 0;
    if (!face.tex)
        return !face.is_monospaced || face.format == read::FaceFormat::afm;
    const auto code = [this](std::string_view name) {
        const auto index = names.glyph_named(name);
        return index ? face.glyphs[*index].code : -1;
    };
    const auto last = ligature.letters.size() - 1;
    return contains(face.tex->ligatures,
                    std::array{code(ligature.letters.substr(0, last)),
                               code(ligature.letters.substr(last)), code(ligature.glyph)});
}

Imported FormBuilder::finish() {
    font.for_each_name([this](std::string_view name, std::uint32_t /*slot*/) {
        for (const auto& ligature : model::ligature_names)
            if (name == ligature.glyph && joins(ligature))
                font.ligatures |= ligature.bit;
    });
    return {std::move(font), std::move(glyphs_)};
}

} // namespace ditfont::fit
