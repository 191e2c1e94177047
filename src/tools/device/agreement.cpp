#include "device/agreement.hpp"

#include "table/file_names.hpp"

namespace ditfont::device {

Agreement::Agreement(const StoredDevice& stored) : stored_(stored), layouts_(stored.layouts()) {
    fault::Diagnostics diagnostics;
    source_ = stored.read_desc(stored.desc_reading(stored.desc_table()), diagnostics);
    if (diagnostics.errors() != 0)
        source_.reset();
}

compile::Compiler& Agreement::compiler(const model::Target& flags) {
    auto& compiler = compilers_[{flags.dialect, flags.wide, flags.faithful}];
    if (fault::Diagnostics ignored; !compiler) {
        // As DESC's own, since a font's directive wins over those and not over flags.
        auto desc =
            source_ ? *source_ : stored_.require_desc_table().device_as(flags.chosen_dialect());
        desc.directives.target = flags.layout().over(desc.directives.target);
        compiler = stored_.compiler(std::move(desc),
                                    {.wide = flags.wide, .faithful = flags.faithful}, ignored);
    }
    return *compiler;
}

std::optional<model::Reading> Agreement::reading_that_gives(const std::string& source,
                                                            const table::FontView& table,
                                                            std::optional<compile::Mount> mount) {
    for (const auto reading : {model::Reading::plain, model::Reading::faithful})
        for (auto flags : layouts_) {
            flags.faithful = reading == model::Reading::faithful;
            if (!mount)
                flags.wide = table.has_flag(table::block::wide);
            if (!mount && table.record() != nullptr)
                flags.dialect = &model::dialects.at(table.record()->dialect);
            if (compile::source_gives(compiler(flags), source, table, mount))
                return reading;
        }
    return std::nullopt;
}

bool Agreement::gives_desc_table(const std::string& source) {
    const auto& desc = stored_.require_desc_table();
    if (source == table::desc_name)
        return stored_.desc_files().source.empty() ||
               (source_ && std::ranges::any_of(layouts_, [&](const auto& layout) {
                    return compile::differences_in_head(desc, compiler(layout)).empty();
                }));
    const auto font = stored_.font(source);
    if (font.mounted_copy == nullptr)
        return true;
    const auto& sources = compiler(layouts_.front());
    const auto name =
        sources.device().directives.mounted_sources.contains(static_cast<int>(font.mount_index + 1))
            ? sources.mounted_source(font.mount_index)
            : source;
    return stored_.path().find(name).empty() ||
           reading_that_gives(name, *font.mounted_copy, {{desc, font.mount_index}});
}

} // namespace ditfont::device
