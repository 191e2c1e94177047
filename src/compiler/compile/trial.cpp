#include "compile/trial.hpp"

#include "table/file_names.hpp"

namespace ditfont::compile {

compare::Differences differences_from_source(const table::FontView& table,
                                             std::optional<Mount> mount, Compiler& compiler,
                                             const std::string& name,
                                             const emit::FontImage& image) {
    fault::Diagnostics ignored;
    const auto& carry = image.dialect->carry;
    compare::Leeway leeway{carry.names && image.name.empty(),
                           carry.names && image.internal_name.empty(),
                           carry.spare1 && !image.spare1};
    auto classic = emit::CarriedHeader().apply(image, ignored);
    std::string_view body = image.body;
    if (mount) {
        auto room = compare::leeway_of_mounted(mount->desc, mount->index, *image.dialect);
        room.name = mount->index > 0;
        leeway = leeway.within(room);
        classic = compiler.mounted_bytes(mount->index, image, ignored);
        if (!table.body().empty())
            body = compiler.mounted_body(name);
    }
    return compare::tables(table, {classic, body, &compiler.context().charset, name}, leeway);
}

bool source_gives(Compiler& compiler, const std::string& name, const table::FontView& table,
                  std::optional<Mount> mount) {
    fault::Diagnostics ignored;
    try {
        const auto* image = compiler.image(name, ignored);
        return image != nullptr &&
               differences_from_source(table, mount, compiler, name, *image).empty();
    } catch (const FileError&) {
        return false;
    }
}

bool source_allows(Compiler& compiler, const std::string& path, const write::Output& output) {
    if (!io::is_file(path))
        return true;
    const auto name = io::absolute_path(path);
    if (fault::Diagnostics ignored; table::stem_of(output.path, table::add_suffix)) {
        const auto* image = compiler.image(name, ignored);
        return image != nullptr && image->add == output.bytes;
    }
    const auto table = table::font_in(output.bytes, compiler.context().charset);
    return table && source_gives(compiler, name, *table);
}

// DESC is compiled around the fonts that the table has.
compare::Differences differences_in_head(const table::DeviceTable& desc, const Compiler& compiler) {
    std::vector<emit::MountedFont> mounted;
    for (const auto& view : desc.mounted())
        mounted.push_back(view ? emit::MountedFont{std::string(view->classic()), view->body()}
                               : emit::MountedFont{});
    fault::Diagnostics ignored;
    const auto bytes = emit::emit_device(compiler.context(), mounted, ignored);
    if (bytes == desc.frame().file)
        return {};

    const auto& dialect = compiler.context().target.chosen_dialect();
    auto source = compiler.device();
    if (desc.record() == nullptr) { // Keep only what a classic table would.
        source.set_shorts(dialect, source.value_of(dialect.short13),
                          source.value_of(dialect.short14));
        const auto stipples = dialect.words.stipples ? source.stipples() : std::nullopt;
        source.keys.clear();
        if (stipples && !stipples->empty())
            source.keys.push_back(
                {"stipples",
                 source.storage.keep(formatted("{} {}", stipples->size(), join(*stipples, " ")))});
    }
    auto differences = compare::devices(desc.device_as(dialect), source);
    if (source.fonts.size() != mounted.size() ||
        (desc.record() != nullptr && source.fonts != desc.device().fonts))
        differences.push_back({compare::Part::header,
                               "fonts",
                               {},
                               join(desc.device().fonts, " "),
                               join(source.fonts, " ")});
    return differences.empty() ? compare::bytes(desc.frame().file, bytes) : differences;
}

} // namespace ditfont::compile
