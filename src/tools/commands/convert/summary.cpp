#include "commands/convert/summary.hpp"

#include "commands/convert/fit.hpp"

namespace ditfont::commands::convert {
namespace {

std::string describe_losses(const Conversion& conversion, const Losses& losses) {
    auto all = losses.glyphs;
    for (const auto& named : conversion.fonts)
        all += named.font.glyphs.size();
    std::vector<std::string> parts;
    if (losses.glyphs != 0)
        parts.push_back(fmt::format("{} of {}", losses.glyphs, count_of(all, "glyph")));
    if (losses.unfitted != 0)
        parts.back() += fmt::format(" ({} for --fit)", losses.unfitted);
    if (losses.pairs != 0)
        parts.push_back(count_of(losses.pairs, "kern pair"));
    if (losses.ranges != 0)
        parts.push_back(count_of(losses.ranges, "range") + " of characters");
    if (losses.open_fonts != 0)
        parts.push_back("unlisted characters of " + count_of(losses.open_fonts, "font"));
    return "lost: " + (parts.empty() ? "no glyph and no kern pair" : join(parts, ", "));
}

std::string describe_loading(const Conversion& conversion) {
    const Loading loading(conversion);
    if (loading.too_big == 0)
        return "classic troff can load every font";
    return fmt::format(
        "classic troff cannot load {} of {}: one that is not mounted needs {} slots, "
        "and position 0 has {}; --fit mends that",
        loading.too_big, count_of(conversion.fonts.size(), "font"), loading.needed, loading.room);
}

} // namespace

std::vector<std::string> summarise(const Conversion& conversion, const Losses& losses,
                                   bool from_groff) {
    return {describe_losses(conversion, losses), describe_loading(conversion),
            from_groff ? "the codes are still groff's: a classic postprocessor, such as dpost, may "
                         "print other glyphs for them"
                       : "the codes are still those of the old device's postprocessor",
            ""};
}

} // namespace ditfont::commands::convert
