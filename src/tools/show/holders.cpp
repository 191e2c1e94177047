#include "show/holders.hpp"

#include "cli/subcommand.hpp"
#include "measure/measure.hpp"
#include "names/normal_forms.hpp"
#include "open/groff_release.hpp"

#include <algorithm>

namespace ditfont::cli {
namespace {

// The same troff, if it looked in no font but the current one.
troff::Troff without_search(troff::Troff troff) {
    troff.fallbacks = [](const troff::Typesetter& /*setter*/) { return troff::Fonts(); };
    troff.find_unlisted = [](const troff::Typesetter& /*setter*/, const view::Font& font,
                             std::string_view name) { return font.find_prototype(name); };
    return troff;
}

} // namespace

AllFonts open_all_fonts(const OpenDevice& opened) {
    const auto& device = *opened.view;
    AllFonts all;
    std::set<const view::Font*> seen;
    const auto add = [&](std::size_t position, auto open) {
        try {
            if (const view::Font* font = open(); font != nullptr && seen.insert(font).second)
                all.fonts.push_back({font, position});
        } catch (const SourceErrors& errors) {
            print_diagnostics(errors.diagnostics());
            all.is_whole = false;
        } catch (const Error& error) {
            complain(std::string("error: ") + error.what());
            all.is_whole = false;
        }
    };
    auto unmounted = font_names_of(opened);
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

std::vector<Holder> find_holders(const OpenDevice& opened, const troff::Troff& rules,
                                 const std::vector<PlacedFont>& fonts, const std::string& word) {
    const auto troff = without_search(rules);
    troff::Typesetter setter(*opened.view, troff, decompose);
    setter.follow_release(release_reading(opened.view->directory()));
    std::vector<Holder> holders;
    for (const auto& [font, position] : fonts)
        if (const auto glyph = measure::find_glyph(setter, *font, word))
            holders.push_back({word, *glyph, position});
    return holders;
}

} // namespace ditfont::cli
