#include "recover/tables.hpp"

#include "compile/inference.hpp"
#include "table/decompiler.hpp"

namespace ditfont::recover {

void Tables::open_fonts(const std::string& directory, const table::Charset* charset) {
    for (const auto& name : table::list_font_tables(directory)) {
        const auto path = io::join_path(directory, name + ".out");
        try {
            table::FontFile file(path, charset);
            table::decompile_font(file.view, charset, path); // Follows every reference.
            fonts.emplace(name, std::move(file));
        } catch (const Error& error) {
            faults.emplace(name, error);
        }
    }
}

Target Tables::target_of(const table::DeviceTable& desc) const {
    std::vector<table::FontView> views;
    views.reserve(fonts.size());
    for (const auto& [name, file] : fonts)
        views.push_back(file.view);
    auto target = infer_target(desc, views);
    target.wide = desc.record() != nullptr && (desc.record()->flags & table::block::wide) != 0;
    return target;
}

} // namespace ditfont::recover
