// `import` of a font that has metrics or outlines.
#include "cli/chosen_device.hpp"
#include "cli/face_options.hpp"
#include "commands/import/command.hpp"
#include "fit/forms.hpp"
#include "fit/mapping.hpp"
#include "limits.hpp"
#include "read/source_file.hpp"
#include "site/embedded_fonts.hpp"
#include "syntax/printer.hpp"
#include "troff/troff.hpp"

namespace ditfont::commands::import {
namespace {

constexpr std::size_t longest_groff_name = 64;

// The special names that nearly every classic device has.
constexpr std::string_view usual_names =
    R"(hy \- em bu fi fl ff Fi Fl dg dd sc de ct co rg aa ga 14 12 34)";

// A PostScript font's own encoding lacks most of its glyphs, so groff's stock fonts use this one.
fit::Encoding text_encoding(const directory::FontPath& device) {
    fit::Encoding encoding{"text.enc", {}};
    const auto path = device.find(encoding.file);
    fault::Diagnostics diagnostics;
    auto source = path.empty() ? std::nullopt : read::read_source(path, diagnostics);
    if (!source)
        return {};
    for (const auto& [name, codes] : fit::parse_map_of_names(std::move(*source), {}, diagnostics))
        if (const auto code = to_integer(codes.back()))
            encoding.codes[name] = *code;
    return encoding;
}

// These drivers are sent no outlines, and choose a typeface by what no such file tells.
void check_driver_can_use(const model::Device& device, const face::file::FontFile& file) {
    const auto driver = site::driver_of(device);
    const std::string_view cause =
        driver == "grotty"   ? "writes to a terminal, which has one typeface and one width"
        : driver == "grolj4" ? "selects the printer's own typefaces by their PCL numbers; groff's "
                               "hpftodit makes its fonts"
        : driver == "grolbp" ? "selects the printer's own typefaces by name"
        : driver == "grodvi" && !file.face.tex
            ? "names a TFM file for each font: import that, if the font has one"
            : "";
    if (!cause.empty())
        throw FileError(Error::Kind::invalid, file.path,
                        formatted("this device cannot print with it: {} {}. To print with a font "
                                  "file, use 'ditfont add -T ps'",
                                  driver, cause));
}

} // namespace

Status import_face(const Arguments& arguments, const std::string& path, const std::string& face) {
    const bool has_device = arguments.has("C") || arguments.has("T");
    if (!has_device && (!arguments.has("res") || !arguments.has("unitwidth")))
        throw UsageError("name the font's device with -C or -T, or give --res and --unitwidth");
    if (arguments.has("size") || arguments.has("dpi") || arguments.has("layout"))
        throw UsageError("--size, --dpi and --layout are only for bitmap fonts");
    const auto folders = has_device ? std::optional(cli::chosen_path(arguments)) : std::nullopt;
    const auto [stored, device] =
        folders
            ? device::open_for_look_up(*folders, program::print_diagnostics, device::Reads::desc)
            : device::OpenDevice{};
    auto desc = device ? device->desc() : model::Device{};
    desc.res = arguments.count("res").value_or(desc.res);
    desc.unitwidth = arguments.count("unitwidth").value_or(desc.unitwidth);
    if (!device)
        desc.charset = split_words(usual_names);
    const auto& troff = device ? *stored->troff().troff : troff::solaris;
    const auto name = font_name(arguments, path,
                                troff.reads_sources() ? longest_groff_name : limit::classic_name);

    cli::ProgressLine line;
    fault::Diagnostics diagnostics;
    auto file =
        cli::read_face(arguments, {path, face},
                       {folders ? &*folders : nullptr, troff.input == troff::Input::groff_sources},
                       line.callback(), diagnostics);
    fit::Request request{file, desc, name, arguments.has("special")};
    fit::Imported imported;
    if (troff.input == troff::Input::groff_sources) {
        check_driver_can_use(desc, file);
        request.pairs = cli::chosen_pairs(arguments, fit::Pairs::all);
        cli::add_pairs(file, request.pairs, line.callback(), diagnostics);
        if (!file.face.tex)
            request.encoding = text_encoding(*folders);
        imported = fit::to_groff_form(request, diagnostics);
    } else if (!desc.codeset.empty()) {
        imported = fit::to_codeset_form(request, *device->codeset(), diagnostics);
    } else {
        request.numbers_bytes = troff.has_numbered_bytes;
        imported = (troff.input == troff::Input::plan9_sources && !troff.has_numbered_bytes
                        ? fit::to_plan9_form
                        : fit::to_classic_form)(request, diagnostics);
    }
    line.clear();
    program::print_diagnostics(diagnostics);
    if (imported.font.glyphs.empty() && !imported.font.has_prototypes())
        throw FileError(Error::Kind::invalid, path, "none of its glyphs fits this device");
    cli::print_source(troff.input == troff::Input::groff_sources
                          ? fit::print_groff_form(imported, file.face)
                          : syntax::print_font(imported.font, syntax::Pairs::first));
    if (!device)
        cli::complain("DESC's charset needs: " + std::string(usual_names));
    return cli::fine;
}

} // namespace ditfont::commands::import
