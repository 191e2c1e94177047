// The tables that a classic troff and its driver would read, and the checks that look at them.
//
// They are those of an install, or else those that `makedev --all` would write. Only their classic
// bytes count, since these programs never see an extension block.
#pragma once

#include "commands/check/classic/classic.hpp"

namespace ditfont::commands::check::classic {

struct ClassicTable {
    std::string path; ///< Of the table, or of the source that would give it.
    table::FontView view;

    /// Calls visit(name, glyph) for each name that troff can ask this table for.
    template <class Visit>
    void for_each_name(Visit visit) const {
        for (std::size_t entry = 0; entry < view.classic_font()->index().size(); ++entry) {
            const auto name = view.charset()->name_at(entry);
            if (const auto slot = name.empty() ? 0 : view.find(name).slot; slot != 0)
                visit(name, view.glyph(slot));
        }
    }
};

struct ClassicTables {
    std::int32_t resolution = 0;
    /// The copies in DESC.out, by position from 1.
    std::map<std::size_t, ClassicTable> mounted;
    /// Each F.out, by the name of its font.
    std::map<std::string, ClassicTable, std::less<>> files;
    /// The fonts whose table or source has had an error. Later checks add to these, and pass over
    /// them.
    std::set<std::string, std::less<>> faulty;
    /// The bytes of the tables that exist only in memory.
    std::vector<io::Bytes> compiled;

    /// Null if there is no such table.
    [[nodiscard]] const ClassicTable* find(std::string_view font) const {
        const auto found = files.find(font);
        return found != files.end() ? &found->second : nullptr;
    }
};

/// Tells what laying out the fonts would.
void check_layouts(const device::DeviceModels& folder, const troff::Troff& troff,
                   fault::Diagnostics& diagnostics);
/// These two hold the tables to the troff's limits, and return them.
ClassicTables check_installed_limits(const device::StoredDevice& stored,
                                     const device::DeviceModels& sources, const troff::Troff& troff,
                                     fault::Diagnostics& diagnostics);
/// This one does what check_layouts does, too.
ClassicTables check_compiled_limits(const device::DeviceModels& folder, const troff::Troff& troff,
                                    fault::Diagnostics& diagnostics);

/// Whether troff finds each table under its name, and finds the right font in it.
void check_table_files(const device::StoredDevice& stored, ClassicTables& tables,
                       const device::DeviceModels& sources, fault::Diagnostics& diagnostics);
/// Whether the sources beside the tables give them.
void check_agreement(const device::StoredDevice& stored, const ClassicTables& tables,
                     const device::DeviceModels& sources, fault::Diagnostics& diagnostics);

/// For the tables of an APS-5.
void check_add_files(const ClassicTables& tables, const std::string& directory,
                     fault::Diagnostics& diagnostics);
/// Does nothing unless the device has dpost's resolution or its files, or `options` names some.
void check_dpost(ClassicTables& tables, const std::string& directory, const DpostOptions& options,
                 fault::Diagnostics& diagnostics);
/// The part of that which compares each mounted font with its F.out.
void check_driver_tables(ClassicTables& tables, fault::Diagnostics& diagnostics);

} // namespace ditfont::commands::check::classic
