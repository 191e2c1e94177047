#include "recover/faithful.hpp"

#include "compare/compare.hpp"
#include "faithful/faithful.hpp"

namespace ditfont::recover {
namespace {

// The last two shorts mean different things in different dialects, so they do not count here.
bool agree(const model::Device& source, const model::Device& table) {
    const auto shorts = [](const model::Device& device) {
        return std::tuple(device.res, device.hor, device.vert, device.unitwidth, device.sizescale,
                          device.paperwidth, device.paperlength, device.fonts.size());
    };
    return shorts(source) == shorts(table) && source.sizes == table.sizes &&
           source.charset == table.charset;
}

bool gives(const Compiler& compiler, const model::Font& font, const table::FontView& table) {
    Diagnostics trial;
    const auto image = emit::lay_out_font(font, compiler.context(), trial);
    if (font.has_errors || trial.errors() != 0)
        return false;
    const auto classic = emit::CarriedHeader().apply(image, trial);
    try {
        return compare::alike(table, {classic, image.body, &compiler.context().charset, image.path},
                              {font.name.empty(), font.internal_name.empty(), true, true,
                               image.dialect->slots.mounted});
    } catch (const FileError&) { // Patches can make anything of a table.
        return false;
    }
}

} // namespace

bool desc_is_faithful(const std::string& path, const table::DeviceTable& table) {
    const auto fits = [&](bool faithful) {
        Diagnostics trial;
        const auto source = read_desc(path, trial, {.faithful = faithful});
        return source && trial.errors() == 0 && agree(*source, table.device());
    };
    return !fits(false) && fits(true);
}

bool font_is_faithful(const Compiler& compiler, const std::string& name,
                      const table::FontView& table) {
    if (!syntax::has_original_compiler(compiler.device()) ||
        table.body().size() > syntax::largest_trial)
        return false;
    Diagnostics trial;
    const auto scanned = compiler.parse(name, trial, true);
    if (!scanned || !syntax::met_faulty_line(trial))
        return false;
    // The caller may compile with --wide for ends of its own.
    const Compiler as_built(compiler.device(), compiler.directory(),
                            {.wide = table.has_flag(table::block::wide)}, trial);
    const auto reads_as_built = [&](bool faithful) {
        Diagnostics ignored;
        const auto font = as_built.parse(name, ignored, faithful);
        return font && gives(as_built, *font, table);
    };
    return reads_as_built(true) && !reads_as_built(false);
}

} // namespace ditfont::recover
