// Gathers a device's tables, and holds them to the limits of its troff.
#include "commands/check/classic/tables.hpp"

#include "install/troff_limits.hpp"
#include "message/messages.hpp"

namespace ditfont::commands::check::classic {
namespace {

std::optional<ClassicTable> classic_part(std::string_view bytes, const table::Charset& charset,
                                         const std::string& path) {
    try {
        if (!bytes.empty())
            return ClassicTable{path, table::FontView(bytes, {}, &charset, path)};
    } catch (const FileError&) { // A `#: patch` can make anything of a table.
    }
    return std::nullopt;
}

void add_file(ClassicTables& tables, const std::string& font, std::optional<ClassicTable> table) {
    if (table)
        tables.files.emplace(font, std::move(*table));
    else
        tables.faulty.insert(font);
}

void check_repeated_special_names(const emit::DeviceContext& context,
                                  fault::Diagnostics& diagnostics) {
    const auto& device = context.device;
    fault::Tally repeated;
    for (std::size_t i = 0; i < device.charset.size(); ++i)
        if (context.charset.index.find(device.charset[i]) != i)
            repeated.add(device.charset[i]);
    if (repeated.count() != 0)
        diagnostics.report(message::repeated_name, device.storage.at(repeated.first()),
                           repeated.counted("special name"), repeated.list(),
                           "the first counts, and the others only take room");
}

struct CompiledFont {
    emit::FontFacts facts;
    io::Bytes classic;
};

// One for each of the folder's fonts, as `makedev --all` gives it.
std::vector<CompiledFont> compile_fonts(const device::DeviceModels& folder,
                                        const troff::Troff& troff,
                                        fault::Diagnostics& diagnostics) {
    const auto& context = folder.compiler->context();
    const auto& desc = folder.device();
    const std::set<std::string_view> mounted(desc.fonts.begin(), desc.fonts.end());
    emit::CarriedHeader header(desc.directives.fresh_headers);
    std::vector<CompiledFont> fonts;
    fonts.reserve(folder.fonts.size());
    for (const auto& [file, font] : folder.fonts) {
        const auto image = emit::lay_out_font(font, context, diagnostics);
        fonts.push_back({image.facts(file), io::Bytes(header.apply(image, diagnostics))});
        if (!mounted.contains(file) && file.size() > troff.limits.name_length)
            diagnostics.report(message::long_font_name, font.storage.at(), file);
    }
    check_repeated_special_names(context, diagnostics);
    return fonts;
}

void check_limits(const install::DeviceFacts& device, const std::vector<emit::FontFacts>& fonts,
                  const troff::Troff& troff, fault::Diagnostics& diagnostics) {
    install::check_classic_bytes(device, fonts, diagnostics);
    install::check_device_limits(device, troff, diagnostics);
    install::check_font_limits(device, fonts, troff, diagnostics);
}

} // namespace

void check_layouts(const device::DeviceModels& folder, const troff::Troff& troff,
                   fault::Diagnostics& diagnostics) {
    compile_fonts(folder, troff, diagnostics);
}

ClassicTables check_compiled_limits(const device::DeviceModels& folder, const troff::Troff& troff,
                                    fault::Diagnostics& diagnostics) {
    const auto& context = folder.compiler->context();
    ClassicTables tables;
    tables.resolution = folder.device().res;
    std::vector<emit::FontFacts> fonts;
    for (auto& [facts, classic] : compile_fonts(folder, troff, diagnostics)) {
        add_file(tables, facts.file, classic_part(classic.view(), context.charset, facts.path));
        tables.compiled.push_back(std::move(classic));
        fonts.push_back(std::move(facts));
    }
    install::DeviceFacts device{folder.device(),
                                context.target.chosen_dialect(),
                                context.fits_classic || !context.extended,
                                {}};
    for (const auto file : folder.device().fonts) {
        const auto found = folder.index.find(file);
        device.mounted.push_back(found != folder.index.end() ? fonts[found->second]
                                                             : emit::FontFacts{std::string(file)});
        if (const auto* table = tables.find(file))
            tables.mounted.emplace(device.mounted.size(), *table);
    }
    check_limits(device, fonts, troff, diagnostics);
    return tables;
}

ClassicTables check_installed_limits(const device::StoredDevice& stored,
                                     const device::DeviceModels& sources, const troff::Troff& troff,
                                     fault::Diagnostics& diagnostics) {
    const auto& desc = *stored.desc_table();
    // Only `#: slots` in its source shows that a table was padded on purpose.
    const auto facts_of = [&](const std::string& file, const std::string& path,
                              const table::FontView& view) {
        auto facts = install::facts_of(file, path, view);
        const auto* source = sources.has_sources ? sources.font(file) : nullptr;
        facts.has_slots_directive = source != nullptr && source->directives.slots == facts.slots &&
                                    !stored.listing().font(file).source.empty();
        return facts;
    };
    ClassicTables tables;
    tables.resolution = desc.device().res;
    std::vector<emit::FontFacts> fonts;
    for (const auto& [file, fault] : stored.tables().faults)
        tables.faulty.insert(file);
    for (const auto& [file, font] : stored.tables().fonts) {
        add_file(tables, file, classic_part(font.view.classic(), desc.charset(), font.path));
        fonts.push_back(facts_of(file, font.path, font.view));
    }
    const auto& dialect = stored.layout().chosen_dialect();
    const auto said = desc.device_as(dialect);
    install::DeviceFacts device{said, dialect, desc.classic().has_value(), {}};
    for (std::size_t i = 0; i < desc.mounted().size(); ++i) {
        const auto& copy = desc.mounted()[i];
        const std::string file(said.fonts[i]);
        device.mounted.push_back(copy ? facts_of(file, desc.path(), *copy) : emit::FontFacts{file});
        if (auto table = classic_part(copy ? copy->classic() : "", desc.charset(), desc.path()))
            tables.mounted.emplace(i + 1, std::move(*table));
    }
    check_limits(device, fonts, troff, diagnostics);
    return tables;
}

} // namespace ditfont::commands::check::classic
