// A font that comes as PK files or vfonts, one for each size.
#include "cli/bitmap_options.hpp"
#include "cli/chosen_device.hpp"
#include "commands/add/add.hpp"
#include "face/bitmap/folder.hpp"
#include "fit/from_bitmaps.hpp"
#include "message/messages.hpp"
#include "troff/choice.hpp"

#include <cmath>

namespace ditfont::commands::add {
namespace {

// Its dots stay as they are, so a font for another resolution makes another size. A vfont does not
// give its resolution, and is taken to have the device's.
GivenBitmaps read_size(const std::string& path, const model::Device& desc,
                       std::optional<std::int32_t> dpi, fault::Diagnostics& diagnostics) {
    auto font = face::bitmap::read_font(path, face::bitmap::Rows::packed);
    if (font.cut_short)
        throw FileError(Error::Kind::damaged, path, font.warnings.back());
    for (const auto& warning : font.warnings)
        diagnostics.report(message::bitmap_damaged, {path}, warning);
    if (font.size == 0)
        throw FileError(Error::Kind::invalid, path,
                        "a vfont's size is its name's last suffix, as in R.10, and this has none");
    font.dpi = dpi ? *dpi : font.format == face::bitmap::Format::pk ? font.dpi : desc.res;
    const double points = font.size * font.dpi / desc.res;
    const auto sizes = face::bitmap::sizes_of(desc).value_or(std::vector{std::round(points)});
    const auto distance = [&](double size) { return std::abs(size - points); };
    const auto nearest = std::ranges::min_element(sizes, {}, distance);
    if (nearest == sizes.end() || distance(*nearest) >= 0.5)
        throw FileError(Error::Kind::invalid, path,
                        formatted("it has {:g} points at {:g} dots to the inch, which make {:.3g} "
                                  "at the device's {}; but "
                                  "DESC has only {}",
                                  font.size, font.dpi, points, desc.res,
                                  face::bitmap::describe_sizes(sizes)));
    font.size = *nearest;
    font.dpi = desc.res;
    return {path, std::move(font)};
}

// The one whose advances give the widths: that of the size that widths are for, or the largest.
const GivenBitmaps& model_among(const std::vector<GivenBitmaps>& given, const model::Device& desc) {
    return *std::ranges::max_element(given, {}, [&](const GivenBitmaps& each) {
        return std::tuple(each.font.has_widths(),
                          each.font.size * troff::size_scale(desc) == desc.unitwidth,
                          each.font.size);
    });
}

// troff has one list of glyphs for all sizes.
void keep_common_glyphs(face::Face& face, const std::vector<GivenBitmaps>& given,
                        const codeset::Codeset* codeset, fault::Diagnostics& diagnostics) {
    for (const auto& each : given) {
        std::vector<std::string> names;
        face::keep_glyphs(face, [&](const face::FaceGlyph& glyph) {
            const bool stays = each.font.find(glyph.code) != nullptr;
            if (!stays && !glyph.mapped_names.empty())
                names.push_back(codeset::display_name(glyph.mapped_names[0], codeset));
            return stays;
        });
        if (!names.empty())
            diagnostics.report(message::uneven_sizes, {each.path}, count_of(names.size(), "glyph"),
                               fault::Tally(names).list());
    }
}

} // namespace

NewFont FontReader::read_bitmaps(const Arguments& arguments,
                                 const std::vector<std::string>& paths) const {
    cli::refuse_face_options(arguments);
    const auto device = open_desc();
    const auto& desc = device->desc();
    std::vector<GivenBitmaps> given;
    for (const auto& path : paths) {
        auto size = read_size(path, desc, arguments.count("dpi"), diagnostics_);
        const auto place = std::ranges::lower_bound(
            given, size.font.size, {}, [](const auto& each) { return each.font.size; });
        if (place != given.end() && place->font.size == size.font.size)
            throw Error(
                Error::Kind::invalid,
                formatted(
                    "{} and {} both make {:g} points on this device: give one file for each size",
                    place->path, path, size.font.size));
        given.insert(place, std::move(size));
    }
    const auto& [path, model] = model_among(given, desc);
    cli::require_widths(model, path);
    const auto naming = cli::chosen_naming(arguments, model, path);
    const auto numbering =
        fit::name_bitmaps(model, path, naming, desc, device->codeset(), diagnostics_);
    NewFont font{"",
                 {path, fit::face_of_bitmaps(model, path, numbering, device->codeset())},
                 naming.special,
                 cli::asked_troff(arguments)};
    font.file.map = arguments.value("map").value_or("");
    keep_common_glyphs(font.file.face, given, device->codeset(), diagnostics_);
    font.given = std::move(given);
    font.formats = chosen_formats(arguments, place_);
    return font;
}

} // namespace ditfont::commands::add
