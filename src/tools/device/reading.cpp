#include "device/reading.hpp"

#include "compare/compare.hpp"
#include "faithful/faithful.hpp"

namespace ditfont::device {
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

bool gives(const compile::Compiler& compiler, const model::Font& font,
           const table::FontView& table) {
    fault::Diagnostics trial;
    const auto image = emit::lay_out_font(font, compiler.context(), trial);
    if (font.has_errors || trial.errors() != 0)
        return false;
    const auto classic = emit::CarriedHeader().apply(image, trial);
    try {
        return compare::alike(table, {classic, image.body, &compiler.context().charset, image.path},
                              {.name = font.name.empty(),
                               .internal_name = font.internal_name.empty(),
                               .spare1 = true,
                               .mounted = true,
                               .padded_to = image.dialect->slots.mounted});
    } catch (const FileError&) { // Patches can make anything of a table.
        return false;
    }
}

} // namespace

model::Reading reading_of_desc(const std::string& path, const table::DeviceTable& table) {
    const auto fits = [&](model::Reading reading) {
        fault::Diagnostics trial;
        const auto source = compile::read_desc(path, trial, reading);
        return source && trial.errors() == 0 && agree(*source, table.device());
    };
    return !fits(model::Reading::plain) && fits(model::Reading::faithful) ? model::Reading::faithful
                                                                          : model::Reading::plain;
}

model::Reading reading_of_font(const compile::Compiler& compiler, const std::string& name,
                               const table::FontView& table) {
    if (!faithful::has_original_compiler(compiler.device()) ||
        table.body().size() > faithful::largest_trial)
        return model::Reading::plain;
    fault::Diagnostics trial;
    const auto scanned = compiler.parse(name, trial, model::Reading::faithful);
    if (!scanned || !faithful::met_faulty_line(trial))
        return model::Reading::plain;
    // The caller may compile with --wide for ends of its own.
    const compile::Compiler as_built(compiler.device(), compiler.directory(),
                                     {.wide = table.has_flag(table::block::wide)}, trial);
    const auto reads_as_built = [&](model::Reading reading) {
        fault::Diagnostics ignored;
        const auto font = as_built.parse(name, ignored, reading);
        return font && gives(as_built, *font, table);
    };
    return reads_as_built(model::Reading::faithful) && !reads_as_built(model::Reading::plain)
               ? model::Reading::faithful
               : model::Reading::plain;
}

} // namespace ditfont::device
