#include "cli/bitmap_options.hpp"

#include "file_error.hpp"
#include "fit/mapping.hpp"
#include "io/file.hpp"
#include "read/source_file.hpp"
#include "text.hpp"

#include <algorithm>

namespace ditfont::cli {
namespace {

names::Numbering read_map_of_codes(const std::string& path, bool special) {
    fault::Diagnostics diagnostics;
    auto source = read::read_source(path, diagnostics);
    auto numbering =
        source ? fit::parse_map(std::move(*source), {special}, diagnostics) : names::Numbering{};
    diagnostics.require_no_errors();
    if (numbering.empty())
        throw Error(Error::Kind::invalid,
                    path + ": the map names no glyph of this font: its lines are CODE NAME...");
    return numbering;
}

// The map's codes and names are both taken from the layout.
names::Numbering over_layout(names::Numbering map, names::Numbering layout) {
    for (auto& [code, names] : layout)
        std::erase_if(names, [&](const std::string& name) {
            return std::ranges::any_of(
                map, [&](const auto& line) { return contains(line.second, name); });
        });
    std::erase_if(layout, [](const auto& entry) { return entry.second.empty(); });
    map.merge(layout);
    return map;
}

} // namespace

std::vector<std::string_view> layout_choices() {
    return {"text", "special", "ascii"};
}

void refuse_face_options(const Arguments& arguments) {
    for (const auto* option :
         {"face", "features", "variations", "language", "characters", "characters-from"})
        if (arguments.has(option))
            throw UsageError(formatted("--{} is not for bitmap fonts", option));
}

fit::Naming chosen_naming(const Arguments& arguments, const face::bitmap::Font& font,
                          const std::string& path) {
    const auto layout = arguments.value("layout");
    const auto map = arguments.value("map");
    const bool is_vfont = font.format != face::bitmap::Format::pk;
    fit::Naming naming{
        {},
        arguments.has("special") ||
            (layout ? layout == "special" : is_vfont && io::base_name(path).starts_with("S."))};
    if (layout)
        naming.given = layout == "text"    ? names::berkeley_text()
                       : layout == "ascii" ? names::berkeley_ascii()
                                           : names::berkeley_special();
    else if (!map && is_vfont && arguments.has("special"))
        naming.given = names::berkeley_special();
    if (map)
        naming.given = over_layout(read_map_of_codes(*map, naming.special),
                                   naming.given.value_or(names::Numbering{}));
    return naming;
}

void require_widths(const face::bitmap::Font& font, const std::string& path) {
    if (!font.has_widths() && !font.glyphs.empty())
        throw FileError(Error::Kind::invalid, path,
                        font.format == face::bitmap::Format::rotated_vfont
                            ? "this is a rotated font with no widths: use the upright one"
                            : "none of its glyphs has a width");
}

} // namespace ditfont::cli
