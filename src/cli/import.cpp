#include "bitmap/import.hpp"
#include "cli/chosen_device.hpp"
#include "syntax/map_grammar.hpp"
#include "syntax/printer.hpp"
#include "syntax/source_file.hpp"

#include <algorithm>
#include <cmath>

namespace ditfont::cli {
namespace {

constexpr auto options = std::to_array<Option>({
    {'C', nullptr, "DIR", "take res and unitwidth from the device in DIR"},
    name_option,
    path_option,
    {0, "res", "N", "the device's resolution (default: the bitmaps')"},
    {0, "unitwidth", "N", "the size that widths are for (default: the bitmaps')"},
    {0, "size", "POINTS", "the size of the bitmaps (default: from the file or its name)"},
    {0, "dpi", "N", "their resolution (default: from a PK file; 200 for a vfont)"},
    {0, "name", "NAME", "the font's name (default: the start of the file's)"},
    {0, "special", "", "a special font; a vfont is then numbered as Berkeley's S"},
    {0, "map", "FILE", "name the glyphs by lines of CODE NAME..."},
});

std::string font_name(const Arguments& arguments, const std::string& path) {
    auto stem = io::base_name(path);
    stem = stem.substr(0, stem.ends_with(".pk") ? std::min(stem.rfind('-'), stem.find('.'))
                                                : stem.find('.'));
    auto name = arguments.value("name").value_or(std::string(stem));
    const auto is_unfit = [](char c) {
        return byte_of(c) <= ' ' || byte_of(c) > '~' || c == '#' || c == '/';
    };
    if (arguments.has("name") &&
        (name.empty() || name.size() > 10 || std::ranges::any_of(name, is_unfit)))
        throw UsageError("--name takes one word of at most 10 ASCII characters");
    std::ranges::replace_if(name, is_unfit, '_');
    return name.empty() ? "R" : name.substr(0, 10);
}

bitmap::Font read_bitmaps(const Arguments& arguments, const std::string& path) {
    auto font = bitmap::read_font(path);
    if (const auto size = arguments.value("size");
        size && (font.size = to_decimal(*size).value_or(0)) <= 0)
        throw UsageError(fmt::format("--size takes a size in points, not '{}'", *size));
    if (const auto dpi = arguments.count("dpi"))
        font.dpi = *dpi;
    if (font.size == 0)
        throw Error(
            Error::Kind::invalid,
            path + ": a vfont's size is its name's last suffix, and this has none: give --size");
    return font;
}

bitmap::Numbering numbering_for(const Arguments& arguments, bitmap::Format format, bool special) {
    const auto path = arguments.value("map");
    if (!path)
        return format == bitmap::Format::pk ? bitmap::tex_text()
               : special                    ? bitmap::berkeley_special()
                                            : bitmap::berkeley_text();
    Diagnostics diagnostics;
    auto source = syntax::read_source(*path, diagnostics);
    auto numbering =
        source ? syntax::parse_map(std::move(*source), special, diagnostics) : bitmap::Numbering{};
    if (diagnostics.errors() != 0)
        throw SourceErrors(diagnostics);
    if (numbering.empty())
        throw Error(Error::Kind::invalid,
                    *path + ": the map names no glyph of this font: its lines are CODE NAME...");
    return numbering;
}

Status run(const Arguments& arguments) {
    const auto& path = arguments.operands(1, 1)[0];
    const auto name = font_name(arguments, path);
    const auto bitmaps = read_bitmaps(arguments, path);
    const bool special = arguments.has("special") || (bitmaps.format == bitmap::Format::vfont &&
                                                      io::base_name(path).starts_with("S."));

    auto device =
        arguments.has("C") || arguments.has("T") ? open_device(arguments)->desc() : model::Device{};
    const auto whole = [](double value) {
        return static_cast<std::int32_t>(std::lround(std::clamp<double>(value, 1, INT32_MAX)));
    };
    device.res = arguments.count("res").value_or(device.res != 0 ? device.res : whole(bitmaps.dpi));
    device.unitwidth =
        arguments.count("unitwidth")
            .value_or(device.unitwidth != 0 ? device.unitwidth : whole(bitmaps.size));

    auto [font, needed, misfits] = bitmap::import_font(
        bitmaps, device, numbering_for(arguments, bitmaps.format, special), name, special);
    font.remarks.push_back(
        fmt::format("From {} ({:g} points, {:g} dpi), for res {} and unitwidth {}.",
                    io::base_name(path), bitmaps.size, bitmaps.dpi, device.res, device.unitwidth));
    print_source(syntax::print_font(font));
    for (const auto& warning : bitmaps.warnings)
        complain(fmt::format("warning: {}: {}", path, warning));
    if (misfits != 0)
        complain(
            fmt::format("warning: {} will not fit a classic table, so the source says '#: wide'",
                        count_of(misfits, "glyph")));
    if (!needed.empty() && !device.is_groff())
        complain("DESC's charset needs: " + join(needed, " "));
    return bitmaps.cut_short ? findings : fine;
}

} // namespace

const Subcommand import_command{"import", "[options] BITMAP-FONT",
                                "Print a font source with the widths of a vfont or PK font",
                                options, run};

} // namespace ditfont::cli
