#include "cli/place.hpp"
#include "commands/commands.hpp"
#include "site/classic_tables.hpp"
#include "site/sources.hpp"

namespace ditfont::commands::remove {
namespace {

constexpr auto remove_options = std::to_array<Option>({
    cli::drivers_option,
    cli::site_option,
    cli::path_option,
    cli::classic_option,
    cli::host_option,
    cli::bitmap_dir_option,
    {0, "family", "NAME", "remove NAMER, NAMEI, NAMEB, NAMEBI and its other styles"},
});

[[noreturn]] void refuse(const std::string& path, std::string_view cause) {
    throw FileError(Error::Kind::invalid, path, formatted("{}; nothing was removed", cause));
}

// Takes them up too.
std::vector<std::string> fonts_to_remove(const Arguments& arguments, site::Changes& changes) {
    const auto& place = changes.place();
    std::vector<std::string> fonts;
    const auto take = [&](const std::string& font) {
        const bool is_ours = changes.take_up(font);
        if (is_ours && !contains(fonts, font))
            fonts.push_back(font);
        return is_ours;
    };
    for (const auto& font : arguments.operands(arguments.has("family") ? 0 : 1))
        if (const auto source = place.path_of(place.source_name(font)); !take(font))
            refuse(source, io::exists(source) ? "'ditfont add' did not make this font"
                                              : "there is no such font");
    for (const auto& family : arguments.values("family")) {
        auto members = mapped(cli::family_fonts(arguments, family), std::identity());
        for (const auto& font : changes.before().fonts)
            if (!family.empty() && font.family == family)
                members.push_back(font.name);
        if (!contains(mapped(members, take), true))
            refuse(place.path_of(place.source_name("")),
                   formatted("there is no font of the family '{}' that 'ditfont add' made",
                             clip(family, 80)));
    }
    return fonts;
}

// A mounted font may go if another of its name takes its place.
void check_in_site(const std::vector<std::string>& fonts, std::vector<std::string> directories,
                   const site::Changes& changes) {
    const auto& place = changes.place();
    directories.insert(directories.begin(), place.directory);
    const device::StoredDevice device(directory::FontPath::of_device("ps", directories));
    fault::Diagnostics ignored;
    const auto desc = device.read_desc(model::Reading::plain, ignored);
    const auto* table = device.desc_table();
    for (const auto& font : fonts) {
        const auto source = site::in_ps(font);
        const auto hides = [&](const std::string& folder) {
            return io::exists(io::join_path(folder, font)) &&
                   !io::is_same_file(folder, place.path_of("devps"));
        };
        if (((desc && contains(desc->fonts, font)) ||
             (table != nullptr && contains(table->device().fonts, font))) &&
            changes.copy_of(source).empty() &&
            std::ranges::none_of(device.path().folders(), hides) &&
            (!changes.was_cut_short(font) || changes.owner_of(source) != site::Owner::user))
            site::refuse_mounted(place.path_of(source));
    }
}

void remove_from_classic(const std::vector<std::string>& fonts, site::Changes& changes) {
    const auto& place = changes.place();
    const device::StoredDevice device{directory::FontPath(place.directory)};
    site::ClassicTables tables(device, changes);
    for (const auto& font : fonts) {
        if (const site::Place elsewhere{place.directory,
                                        site::remembered_host(place.directory, font)};
            !site::has_host_file(place, font) && site::has_host_file(elsewhere, font))
            refuse(place.path_of(font),
                   formatted("its outlines are not in {}, but in {}", place.host,
                             elsewhere.path_of(site::in_host(font))));
        tables.take_up(font);
    }
    tables.remove(fonts);
}

Status run_remove(const Arguments& arguments) {
    const auto place = cli::chosen_place(arguments);
    static_cast<void>(arguments.operands(arguments.has("family") ? 0 : 1));
    cli::require_place(place);
    fault::Diagnostics diagnostics;
    std::string summary;
    const auto plan = [&] {
        site::Changes changes(place, site::Changes::Run::remove, false, diagnostics);
        const auto fonts = fonts_to_remove(arguments, changes);
        place.is_classic() ? remove_from_classic(fonts, changes)
                           : check_in_site(fonts, arguments.values("F"), changes);
        auto edit = changes.finish();
        const auto gone = edit.removals.size() + edit.moves.size() -
                          std::ranges::count(edit.removals, place.path_of(site::record_name));
        summary = formatted("Removed {}: {}", join(fonts, ", "), count_of(gone, "file"));
        return edit;
    };
    site::edit_place(place, plan, diagnostics);
    program::print_diagnostics(diagnostics);
    cli::say(summary);
    return cli::fine;
}

} // namespace

const cli::Subcommand command{
    "remove", "(-T ps [-o SITE] | -C DEVICE [--host DIR]) (FONT... | --family NAME)",
    "Take out a font that add has made", remove_options, run_remove};

} // namespace ditfont::commands::remove
