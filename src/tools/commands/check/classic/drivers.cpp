// What a driver needs of the tables, beyond what troff does.
//
// troff measures a mounted font from its copy in DESC.out, and announces it by its `name` line.
// dpost opens the F.out of that name, and prints from it. So both must be there, and agree.
#include "cli/differences.hpp"
#include "commands/check/classic/tables.hpp"
#include "message/messages.hpp"
#include "table/file_names.hpp"

namespace ditfont::commands::check::classic {
namespace {

// troff too turns to F.out, at `.fp`, so a font's space and ligatures would change in mid-document.
bool shows_in_print(const compare::Difference& difference) {
    const auto& field = difference.field;
    return difference.part == compare::Part::name ||
           (difference.part == compare::Part::glyph && field != "kern") ||
           (difference.part == compare::Part::header && field != "internalname" &&
            field != "spare1");
}

bool check_copies_agree(const ClassicTable& copy, const ClassicTable& file,
                        fault::Diagnostics& diagnostics) {
    const std::string name(copy.view.name());
    auto differences = compare::tables(copy.view, file.view, {.mounted = true});
    std::erase_if(differences, [](const auto& difference) { return !shows_in_print(difference); });
    if (differences.empty())
        return true;
    const auto lines = cli::describe_each({name, compare::Copy::mounted, "DESC.out",
                                           table::table_name(name), std::move(differences)});
    diagnostics.report(message::copies_differ, {file.path}, name,
                       fault::Tally(lines).phrases(1, "; "));
    return false;
}

// In an APS-5's font with flags, a stored code above 128 holds the glyph's flags. The driver takes
// the real code from F.add, and stops if it cannot open that.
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

void check_driver_tables(ClassicTables& tables, fault::Diagnostics& diagnostics) {
    for (const auto& [position, copy] : tables.mounted) {
        const auto name = copy.view.name();
        const auto* file = tables.find(name);
        if (tables.faulty.contains(name))
            continue;
        if (name.empty())
            diagnostics.report(
                message::unnamed_font, {copy.path},
                formatted("troff cannot tell its driver what position {} holds", position));
        else if (file == nullptr)
            diagnostics.report_once(
                name, message::missing_table, {copy.path}, "the driver", table::table_name(name),
                formatted("the font on position {} says 'name {}'", position, name),
                "it stops, or prints in another font: run 'makedev DESC', or correct the name");
        else if (!check_copies_agree(copy, *file, diagnostics))
            tables.faulty.emplace(name);
    }
}

void check_add_files(const ClassicTables& tables, const std::string& directory,
                     fault::Diagnostics& diagnostics) {
    for (const auto& [file, table] : tables.files)
        check_add_file(file, table, directory, diagnostics);
    for (const auto& [position, copy] : tables.mounted)
        if (const std::string name(copy.view.name()); tables.find(name) == nullptr)
            check_add_file(name, copy, directory, diagnostics);
}

} // namespace ditfont::commands::check::classic
