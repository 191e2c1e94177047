#include "commands/show/holders.hpp"

#include "cli/measure.hpp"
#include "names/normal_forms.hpp"
#include "site/groff_release.hpp"

namespace ditfont::commands::show {
namespace {

// The same troff, if it looked in no font but the current one.
troff::Troff without_search(troff::Troff troff) {
    troff.fallbacks = [](const troff::Typesetter& /*setter*/) { return troff::Fonts(); };
    troff.find_unlisted = [](const troff::Typesetter& /*setter*/, const view::Font& font,
                             std::string_view name) { return font.find_prototype(name); };
    return troff;
}

} // namespace

std::vector<cli::Holder> find_holders(const device::OpenDevice& opened, const troff::Troff& rules,
                                      const std::vector<cli::PlacedFont>& fonts,
                                      const std::string& word) {
    const auto troff = without_search(rules);
    troff::Typesetter setter(*opened.view, troff, names::decompose);
    setter.follow_release(site::release_reading(opened.view->directory()));
    std::vector<cli::Holder> holders;
    for (const auto& [font, position] : fonts)
        if (const auto glyph = cli::find_glyph(setter, *font, word))
            holders.push_back({word, *glyph, position});
    return holders;
}

} // namespace ditfont::commands::show
