// Whether a classic troff and its driver can use a device: which checks it gets, and in what order.
#include "commands/check/classic/tables.hpp"
#include "message/messages.hpp"
#include "table/file_names.hpp"

namespace ditfont::commands::check::classic {
namespace {

// troff reads the tables that are there, so what is wrong with a source only stops the next
// makedev. A file that cannot be read at all stays an error.
void downgrade_source_errors(const fault::Diagnostics& remarks, const device::StoredDevice& stored,
                             fault::Diagnostics& diagnostics) {
    for (auto remark : remarks.all()) {
        const bool is_unreadable =
            remark.is(fault::bad_table) || remark.is(fault::no_desc) ||
            remark.is(fault::unreadable_font) ||
            (remark.is(fault::cannot_read) && !stored.path().find(remark.values.front()).empty());
        if (remark.severity == fault::Severity::error && !is_unreadable) {
            remark.severity = fault::Severity::warning;
            diagnostics.report_once(remark.path, message::not_compiled, {remark.path});
        }
        diagnostics.add(std::move(remark));
    }
}

ClassicTables check_install(const device::StoredDevice& stored, const device::DeviceModels& folder,
                            const troff::Troff& troff, fault::Diagnostics& diagnostics) {
    if (folder.can_compile()) {
        fault::Diagnostics remarks;
        check_layouts(folder, troff, remarks);
        downgrade_source_errors(remarks, stored, diagnostics);
    }
    auto tables = check_installed_limits(stored, folder, troff, diagnostics);
    check_table_files(stored, tables, folder, diagnostics);
    if (stored.layout().chosen_dialect().words.aps_flags)
        check_add_files(tables, stored.path().home(), diagnostics);
    return tables;
}

} // namespace

device::DeviceModels read_beside_tables(const device::StoredDevice& stored,
                                        fault::Diagnostics& diagnostics) {
    fault::Diagnostics remarks;
    auto folder = device::read_models(stored, {.keeps_faulty_fonts = diagnostics.strict}, remarks);
    downgrade_source_errors(remarks, stored, diagnostics);
    return folder;
}

void check_classic(const device::StoredDevice& stored, const device::DeviceModels& folder,
                   const troff::Troff& troff, const DpostOptions& dpost,
                   fault::Diagnostics& diagnostics) {
    const bool is_installed = stored.desc_table() != nullptr;
    if (const auto& listing = stored.listing(); listing.desc().table.empty() &&
                                                !listing.font_tables().empty() &&
                                                !stored.path().borrows_desc())
        diagnostics.report(message::missing_table, {io::absolute_path(listing.path())}, "troff",
                           table::table_name(table::desc_name), "only fonts have tables here",
                           "run 'makedev DESC'");
    if (!is_installed && !folder.can_compile())
        return;
    auto tables = is_installed ? check_install(stored, folder, troff, diagnostics)
                               : check_compiled_limits(folder, troff, diagnostics);
    if (troff.may_use_dpost)
        check_dpost(tables, stored.path().home(), dpost, diagnostics);
    if (is_installed)
        check_agreement(stored, tables, folder, diagnostics);
}

} // namespace ditfont::commands::check::classic
