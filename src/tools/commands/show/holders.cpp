#include "commands/show/holders.hpp"

#include "cli/measure.hpp"
#include "names/normal_forms.hpp"
#include "site/groff_release.hpp"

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
