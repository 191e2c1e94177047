#include "cli/chosen_device.hpp"

#include "device/tree.hpp"
#include "message/messages.hpp"
#include "site/bitmap_folder.hpp"

namespace ditfont::cli {

using directory::FontPath;

FontPath chosen_path(const Arguments& arguments, std::string_view name) {
    if (arguments.has("C") && arguments.has("T"))
        throw UsageError("give -C or -T, not both");
    const auto wanted = arguments.value("T").value_or(std::string(name));
    const bool by_folder = arguments.has("C") || (wanted.empty() && !arguments.has("T"));
    return by_folder ? FontPath(arguments.value("C").value_or("."), arguments.values("F"))
                     : FontPath::of_device(wanted, arguments.values("F"));
}

device::OpenDevice open_device(const Arguments& arguments, std::string_view name) {
    return device::open_for_look_up(chosen_path(arguments, name), program::print_diagnostics,
                                    device::Reads::fonts, asked_troff(arguments));
}

face::bitmap::Folder bitmap_folder(const Arguments& arguments,
                                   const std::string& device_directory) {
    if (arguments.value("bitmap-dir") == "")
        throw UsageError("a directory's name is empty");
    return site::open_bitmap_folder(device_directory, arguments.value("bitmap-dir").value_or(""));
}

const troff::Troff* asked_troff(const Arguments& arguments) {
    return troff::troff_named(arguments.value("for").value_or(""));
}

FontPath chosen_folder(const Arguments& arguments, std::size_t others) {
    const auto name = arguments.value("T");
    const auto& operands =
        arguments.operands(name || others == 0 ? others : others + 1, others + 1);
    const bool has_folder = operands.size() > others;
    if (name && has_folder)
        throw UsageError("give the device's directory or -T, not both");
    return name ? FontPath::of_device(*name, arguments.values("F"))
                : FontPath(has_folder ? operands[0] : ".", arguments.values("F"));
}

std::vector<std::string> chosen_devices(const Arguments& arguments) {
    if (arguments.has("T"))
        return {};
    const auto& operands = arguments.operands();
    if (operands.size() <= 1)
        return device::devices_under(operands.empty() ? "." : operands[0]);
    std::vector<std::string> devices;
    for (const auto& operand : operands) {
        const auto under = device::devices_under(operand);
        devices.insert(devices.end(), under.begin(), under.end());
        if (under.empty())
            devices.push_back(operand);
    }
    return devices;
}

void tell_untidy_files(const device::StoredDevice& stored) {
    fault::Diagnostics diagnostics;
    device::report_untidy_files(stored.listing(), diagnostics);
    program::print_diagnostics(diagnostics);
}

std::string folder_of_tables(const FontPath& path) {
    if (path.is_whole_device())
        for (const auto& folder : path.folders())
            if (const directory::Listing files(folder);
                !files.desc().table.empty() || !files.font_tables().empty())
                return folder;
    return path.home();
}

void tell_borrowed_desc(const FontPath& path) {
    fault::Diagnostics diagnostics;
    path.note_borrowed_desc(diagnostics);
    program::print_diagnostics(diagnostics);
}

void suggest_dwb(const device::StoredDevice& stored, fault::Diagnostics& diagnostics) {
    fault::Diagnostics ignored;
    if (stored.troff().reason == troff::Choice::Reason::nothing_else &&
        !stored.desc_files().source.empty())
        if (const auto desc = stored.read_desc(model::Reading::plain, ignored);
            desc && model::find_key(desc->keys, "PDL"))
            diagnostics.report(message::maybe_dwb, {stored.desc_files().source});
}

void tell_dwb_hint(const device::StoredDevice& stored) {
    fault::Diagnostics diagnostics;
    suggest_dwb(stored, diagnostics);
    program::print_diagnostics(diagnostics);
}

void tell_unknown_font(const device::UnknownFont& error) {
    constexpr std::size_t most_listed = 60;
    complain(std::string("error: ") + error.what());
    auto names = error.fonts();
    if (names.empty())
        return;
    const auto unlisted = names.size() - std::min(names.size(), most_listed);
    names.resize(names.size() - unlisted);
    complain(formatted("note: the fonts are, nearest first: {}{}", join(names, ", "),
                       unlisted != 0 ? formatted(" and {} more", unlisted) : ""));
}

AllFonts open_all_fonts(const device::OpenDevice& opened) {
    const auto& device = *opened.view;
    AllFonts all;
    std::set<const view::Font*> seen;
    const auto add = [&](std::size_t position, auto open) {
        try {
            if (const view::Font* font = open(); font != nullptr && seen.insert(font).second)
                all.fonts.push_back({font, position});
        } catch (const fault::SourceErrors& errors) {
            program::print_diagnostics(errors.diagnostics());
            all.is_whole = false;
        } catch (const Error& error) {
            complain(std::string("error: ") + error.what());
            all.is_whole = false;
        }
    };
    auto unmounted = device::font_names_of(opened);
    const auto styles = device.desc().styles();
    for (std::size_t i = 0; i < device.desc().fonts.size(); ++i) {
        unmounted.erase(std::string(device.desc().fonts[i]));
        add(styles.size() + i + 1, [&] { return device.mounted(i); });
    }
    for (const auto& name : unmounted)
        add(0, [&] { return &device.font(name); });
    // A style stands for a font of the default family, and comes under that font's name.
    std::ranges::stable_sort(all.fonts, {}, [](const PlacedFont& placed) {
        return std::pair(placed.position != 0 ? placed.position : SIZE_MAX,
                         std::string_view(placed.font->file_name));
    });
    return all;
}

} // namespace ditfont::cli
