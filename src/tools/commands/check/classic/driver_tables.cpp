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

} // namespace ditfont::commands::check::classic
