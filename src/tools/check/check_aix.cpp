// Whether a device's sources keep to IBM's manual, which is all that we know of IBM's makedev.
#include "check/check.hpp"

#include <algorithm>
#include <utility>

namespace ditfont::audit {
namespace {

using model::Departure;

constexpr MessageId forbidden = "not-aix";
constexpr MessageId undescribed = "not-in-aix-manual";

struct DepartureRule {
    Departure kind;
    MessageId message;
    std::string_view what;
};

constexpr auto departure_rules = std::to_array<DepartureRule>({
    {Departure::capital_keyword, forbidden, "capitals in a keyword"},
    {Departure::second_keyword_on_line, forbidden, "two keywords on one line"},
    {Departure::unended_sizes, forbidden, "sizes that do not end with 0"},
    {Departure::words_on_charset_line, forbidden, "words on the 'charset' line"},
    {Departure::unended_ligatures, forbidden, "ligatures that do not end with 0"},
    {Departure::spare1, undescribed, "the keyword 'spare1'"},
    {Departure::default_width, undescribed, "the keyword 'defaultwidth'"},
    {Departure::kern_pairs, forbidden, "kern pairs"},
    {Departure::ranges, forbidden, "'charset-range'"},
    {Departure::groff_metrics, forbidden,
     "groff's heights and depths (a width is one whole number, with no comma)"},
    {Departure::skipped_line, undescribed, "blank lines or comments among the glyphs"},
    {Departure::hexadecimal_code, undescribed,
     "hexadecimal codes, which AT&T's compilers store as 0"},
    {Departure::no_code, forbidden, "a glyph line with no code"},
    {Departure::remarks, undescribed, "remarks after a glyph's code"},
    {Departure::unnamed_glyph, undescribed, "unnamed glyphs ('---')"},
    {Departure::name_not_in_desc, forbidden, "a glyph name that is not in DESC's charset"},
});
static_assert(departure_rules.size() == static_cast<std::size_t>(Departure::count));

// For DESC or a font.
template <class Model>
void check_spelling(const Model& model, MessageId other_keyword, Diagnostics& diagnostics) {
    const auto& source = model.storage;
    if (source.was_recoded())
        diagnostics.report(undescribed, source.at(),
                           "CR line ends, a byte-order mark or a closing Ctrl-Z");
    if (const auto span = model.directives.first_span; !span.empty())
        diagnostics.report(undescribed, source.at(span),
                           "'#:' directives, which IBM's makedev will skip");
    for (const auto& [kind, message, what] : departure_rules)
        if (const auto span = model.departures.find(kind))
            diagnostics.report(message, source.at(*span), what);
    std::set<std::string_view> told;
    for (const auto& key : model.keys)
        if (told.insert(key.name).second)
            diagnostics.report(other_keyword, source.at(key.name),
                               fmt::format("the keyword '{}'", clip(key.name, 40)));
}

void check_aix_desc(const model::Device& device, Diagnostics& diagnostics) {
    check_spelling(device, forbidden, diagnostics);
    if (device.sizescale > 1)
        diagnostics.report(forbidden, device.place_of("sizescale"), "a 'sizescale' other than 1");
    for (const auto* keyword : {"spare1", "spare2"})
        if (device.spans.contains(keyword))
            diagnostics.report(forbidden, device.place_of(keyword),
                               fmt::format("the keyword '{}'", keyword));
}

void check_aix_font(const model::Font& font, const model::Device& device,
                    Diagnostics& diagnostics) {
    if (!font.storage.text().empty()) // A font that was decompiled has no spelling.
        check_spelling(font, undescribed, diagnostics);
    const auto odd = std::ranges::find_if(
        font.glyphs, [](const auto& glyph) { return glyph.kern < 0 || glyph.kern > 3; });
    if (odd != font.glyphs.end())
        diagnostics.report(forbidden, font.place_of(*odd, 2), "a kern other than 0 to 3");
    if (device.biggestfont != 0 && std::cmp_greater(font.glyphs.size(), device.biggestfont))
        diagnostics.report(forbidden, font.storage.at(),
                           fmt::format("{} glyphs under 'biggestfont {}'", font.glyphs.size(),
                                       device.biggestfont));
}

} // namespace

void check_aix(const DeviceModels& folder, Diagnostics& diagnostics) {
    check_aix_desc(folder.device(), diagnostics);
    for (const auto& [file, font] : folder.fonts)
        check_aix_font(font, folder.device(), diagnostics);
}

} // namespace ditfont::audit
