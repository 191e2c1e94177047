// The files of an install: whether troff finds its tables, and whether the sources give them.
//
// troff never reads a source. So one that differs from its table is only a warning, unless it shows
// that the table is another font's, or was made for another DESC.out.
#include "cli/differences.hpp"
#include "commands/check/classic/tables.hpp"
#include "device/verify.hpp"
#include "message/messages.hpp"
#include "program/faults.hpp"
#include "read/gzip.hpp"
#include "table/file_names.hpp"

namespace ditfont::commands::check::classic {
namespace {

// We read a table that is gzipped or has lost its case. troff opens only its own name for it.
void check_table_names(const device::StoredDevice& stored, fault::Diagnostics& diagnostics) {
    const auto& listing = stored.listing();
    const auto check = [&](std::string_view font, const std::string& path) {
        if (const auto wanted = table::table_name(font);
            !path.empty() && !io::exists(io::join_path(listing.path(), wanted)))
            diagnostics.report(message::missing_table, {path}, "troff", wanted,
                               formatted("it is here as {}", io::base_name(path)),
                               read::is_gzipped(path) ? "run gunzip on it" : "rename it");
    };
    check(table::desc_name, listing.desc().table);
    for (const auto& font : listing.font_tables())
        check(font, listing.font(font).table);
}

// A table may have another font's name, as a link does. If two have each other's, they were
// swapped.
void check_identity(const std::string& file, const ClassicTables& tables, const model::Font* source,
                    fault::Diagnostics& diagnostics) {
    const auto& [path, view] = *tables.find(file);
    const auto name = view.name();
    const auto* other = tables.find(name);
    if (name == file || other == nullptr)
        return;
    if (other->view.name() == file)
        diagnostics.report(message::wrong_table, {path}, name,
                           formatted("and {} is that of {}", table::table_name(name), file));
    else if (source != nullptr && source->name == file)
        diagnostics.report(message::wrong_table, {path}, name,
                           formatted("but the source says 'name {}'", file));
}

// A table refers to special names by their place in DESC.out, so reordering them does not change
// its size. It shows when a name leads to the glyph that the source gives another name.
void check_name_order(const ClassicTable& table, const model::Font& source,
                      fault::Diagnostics& diagnostics) {
    using Shape = std::pair<std::int32_t, std::int32_t>;
    const auto shape_of = [](const model::Glyph& glyph) {
        return Shape(glyph.width(), glyph.code);
    };
    std::map<std::string_view, Shape> in_table;
    table.for_each_name([&](std::string_view name, const model::Glyph& glyph) {
        if (name.size() > 1)
            in_table[name] = shape_of(glyph);
    });
    std::set<Shape> lost;
    for (const auto& [name, slot] : source.slots_by_name()) {
        const auto shape = shape_of(source.glyphs[slot - 1]);
        if (const auto found = in_table.find(name);
            found != in_table.end() && found->second == shape)
            in_table.erase(found);
        else if (name.size() > 1)
            lost.insert(shape);
    }
    fault::Tally moved;
    for (const auto& [name, shape] : in_table)
        if (lost.contains(shape))
            moved.add(name);
    if (moved.count() != 0)
        diagnostics.report(message::moved_names, {table.path}, moved.counted("name"), moved.list());
}

void report_difference(const device::StoredDevice& stored,
                       const compare::Disagreement& disagreement, fault::Diagnostics& diagnostics) {
    const auto& name = disagreement.about;
    const bool is_desc = name == table::desc_name;
    const auto lines = cli::describe_each(disagreement);
    diagnostics.report_once(name, message::source_differs,
                            {is_desc ? stored.desc_files().source : stored.path().find(name)},
                            fault::Tally(lines).phrases(1, "; "),
                            is_desc ? "--all"
                            : disagreement.copy == compare::Copy::mounted
                                ? std::string(table::desc_name)
                                : name);
}

void check_all_compiled(const device::StoredDevice& stored, const device::DeviceModels& sources,
                        fault::Diagnostics& diagnostics) {
    fault::Tally absent;
    for (const auto& [file, font] : sources.fonts)
        if (const auto stored_font = stored.font(file); !stored_font.paths.source.empty() &&
                                                        stored_font.paths.table.empty() &&
                                                        stored_font.mounted_copy == nullptr)
            absent.add(file);
    if (absent.count() != 0)
        diagnostics.report(message::not_installed, {io::absolute_path(stored.path().home())},
                           absent.counted("font"), absent.list());
}

} // namespace

void check_table_files(const device::StoredDevice& stored, ClassicTables& tables,
                       const device::DeviceModels& sources, fault::Diagnostics& diagnostics) {
    check_table_names(stored, diagnostics);
    if (const auto& desc = *stored.desc_table();
        desc.classic() && desc.classic()->order != model::native_order)
        diagnostics.report(message::other_order, {desc.path()},
                           model::name_of(desc.classic()->order));
    for (const auto& [file, table] : tables.files) {
        const bool has_source = sources.has_sources && !stored.listing().font(file).source.empty();
        const auto* source = has_source ? sources.font(file) : nullptr;
        const auto errors = diagnostics.errors();
        check_identity(file, tables, source, diagnostics);
        if (source != nullptr && (source->name.empty() || source->name == table.view.name()))
            check_name_order(table, *source, diagnostics);
        if (diagnostics.errors() != errors)
            tables.faulty.insert(file);
    }
}

void check_agreement(const device::StoredDevice& stored, const ClassicTables& tables,
                     const device::DeviceModels& sources, fault::Diagnostics& diagnostics) {
    const auto verification = device::verify(stored, stored);
    for (const auto& [file, report] : verification.by_file()) {
        const auto path = io::join_path(stored.path().home(), file);
        for (const auto& detail : report->details) {
            const auto* fault = std::get_if<fault::Fault>(&detail);
            const auto* disagreement = std::get_if<compare::Disagreement>(&detail);
            if (fault != nullptr && fault->is(message::default_space))
                diagnostics.report_once(fault->values[0], message::default_space,
                                        {stored.path().find(fault->values[0])}, fault->values[0],
                                        fault->values[1], fault->values[2]);
            else if (fault != nullptr && (fault->is(message::line_ends_swapped) ||
                                          fault->is(message::line_ends_changed)))
                diagnostics.report(fault::bad_table, {path},
                                   "damaged: " + program::one_line(*fault));
            else if (disagreement != nullptr && disagreement->b == disagreement->about &&
                     !tables.faulty.contains(disagreement->about))
                report_difference(stored, *disagreement, diagnostics);
        }
    }
    if (sources.has_sources)
        check_all_compiled(stored, sources, diagnostics);
}

} // namespace ditfont::commands::check::classic
