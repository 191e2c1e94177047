#include "cli/all_fonts.hpp"

#include "cli/subcommand.hpp"

#include <algorithm>

namespace ditfont::cli {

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
