// `import` of a vfont or a PK font.
#include "fit/from_bitmaps.hpp"
#include "cli/bitmap_options.hpp"
#include "cli/chosen_device.hpp"
#include "commands/import/command.hpp"
#include "limits.hpp"
#include "message/messages.hpp"
#include "syntax/printer.hpp"
#include "troff/choice.hpp"

#include <algorithm>
#include <cmath>

namespace ditfont::commands::import {
namespace {

face::bitmap::Font read_bitmaps(const Arguments& arguments, const std::string& path) {
    auto font = face::bitmap::read_font(path);
    if (const auto size = arguments.value("size");
        size && (font.size = to_decimal(*size).value_or(0)) <= 0)
        throw UsageError(formatted("--size takes a size in points, not '{}'", *size));
    if (const auto dpi = arguments.count("dpi"))
        font.dpi = *dpi;
    cli::require_widths(font, path);
    if (font.size == 0)
        throw Error(
            Error::Kind::invalid,
            path + ": a vfont's size is its name's last suffix, and this has none: give --size");
    return font;
}

} // namespace

Status import_bitmaps(const Arguments& arguments, const std::string& path) {
    const auto name = font_name(arguments, path, limit::classic_name);
    const auto bitmaps = read_bitmaps(arguments, path);
    cli::refuse_face_options(arguments);
    const auto naming = cli::chosen_naming(arguments, bitmaps, path);
    auto device = arguments.has("C") || arguments.has("T")
                      ? cli::open_device(arguments).view->desc()
                      : model::Device{};
    const auto whole = [](double value) {
        return static_cast<std::int32_t>(std::lround(std::clamp<double>(value, 1, INT32_MAX)));
    };
    device.res = arguments.count("res").value_or(device.res != 0 ? device.res : whole(bitmaps.dpi));
    device.unitwidth =
        arguments.count("unitwidth")
            .value_or(device.unitwidth != 0 ? device.unitwidth : whole(bitmaps.size));

    const auto codeset =
        device.codeset.empty() ? nullptr : std::make_unique<codeset::Codeset>(device.codeset);
    fault::Diagnostics diagnostics;
    const auto numbering =
        fit::name_bitmaps(bitmaps, path, naming, device, codeset.get(), diagnostics);
    program::print_diagnostics(diagnostics);
    auto [font, needed, misfits] =
        fit::import_font(bitmaps, device, numbering, name, naming.special, codeset.get());
    font.remarks.push_back(
        formatted("From {} ({:g} points, {:g} dpi), for res {} and unitwidth {}.",
                  io::base_name(path), bitmaps.size, bitmaps.dpi, device.res, device.unitwidth));
    cli::print_source(syntax::print_font(font));
    for (const auto& warning : bitmaps.warnings)
        cli::tell({message::bitmap_damaged, {path}, warning});
    if (misfits != 0)
        cli::tell({message::marked_wide, {}, count_of(misfits, "glyph")});
    if (!needed.empty() && troff::reader_of(device).input != troff::Input::groff_sources)
        cli::complain("DESC's charset needs: " + join(needed, " "));
    return bitmaps.cut_short ? cli::findings : cli::fine;
}

} // namespace ditfont::commands::import
