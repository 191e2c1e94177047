// What the APS-5's driver needs besides the tables.
//
// In a font with flags, a stored code above 128 holds the glyph's flags. The driver takes the real
// code from F.add, and stops if it cannot open that.
#include "commands/check/classic/tables.hpp"
#include "message/messages.hpp"
#include "table/file_names.hpp"

namespace ditfont::commands::check::classic {
namespace {

void check_add_file(const std::string& font, const ClassicTable& table,
                    const std::string& directory, fault::Diagnostics& diagnostics) {
    constexpr std::int32_t highest_plain_code = 128;
    constexpr std::size_t bytes_a_slot = 5;
    const auto& classic = *table.view.classic_font();
    fault::Tally flagged;
    table.for_each_name([&](std::string_view name, const model::Glyph& glyph) {
        if (classic.spare1() != 0 && glyph.code > highest_plain_code)
            flagged.add(name);
    });
    if (flagged.count() == 0)
        return;
    const auto file = table::add_name(font);
    const auto size = bytes_a_slot * classic.slots();
    const auto bytes = io::read_start(io::join_path(directory, file), size + 1);
    if (!bytes || bytes->size() != size)
        diagnostics.report_once(
            font, message::bad_add, {table.path}, flagged.counted("name"), file,
            bytes ? formatted("that file does not have the {} bytes that the table calls for", size)
                  : "cannot read that file",
            font);
}

} // namespace

void check_add_files(const ClassicTables& tables, const std::string& directory,
                     fault::Diagnostics& diagnostics) {
    for (const auto& [file, table] : tables.files)
        check_add_file(file, table, directory, diagnostics);
    for (const auto& [position, copy] : tables.mounted)
        if (const std::string name(copy.view.name()); tables.find(name) == nullptr)
            check_add_file(name, copy, directory, diagnostics);
}

} // namespace ditfont::commands::check::classic
