// Whether a classic troff can use the tables that a device gives.
#include "check/check.hpp"

#include "install/troff_limits.hpp"

#include <algorithm>

namespace ditfont::audit {
namespace {

void check_repeated_special_names(const emit::DeviceContext& context, Diagnostics& diagnostics) {
    const auto& device = context.device;
    Tally repeated;
    for (std::size_t i = 0; i < device.charset.size(); ++i)
        if (context.charset.index.find(device.charset[i]) != i)
            repeated.add(device.charset[i]);
    if (repeated.count() != 0)
        diagnostics.report("repeated-name", device.storage.at(repeated.first()),
                           count_of(repeated.count(), "special name"), repeated.list(),
                           "the first counts, and the others only take room");
}

} // namespace

void check_classic(const DeviceModels& folder, const troff::Troff& troff,
                   Diagnostics& diagnostics) {
    const auto& context = folder.compiler->context();
    const auto& desc = folder.device();
    const std::set<std::string_view> mounted(desc.fonts.begin(), desc.fonts.end());
    emit::CarriedHeader header(desc.directives.fresh_headers);
    std::vector<emit::FontFacts> fonts;
    for (const auto& [file, font] : folder.fonts) {
        const auto image = emit::lay_out_font(font, context, diagnostics);
        header.apply(image, diagnostics); // Warns of a name that is absent or inherited.
        fonts.push_back(image.facts(file));
        if (!mounted.contains(file) && file.size() > troff.limits.name_length)
            diagnostics.report("long-font-name", font.storage.at(), file);
    }
    directory::DeviceFacts device{
        desc, context.target.chosen_dialect(), context.fits_classic || !context.extended, {}};
    for (const auto file : desc.fonts) {
        const auto found = folder.index.find(file);
        device.mounted.push_back(found != folder.index.end() ? fonts[found->second]
                                                             : emit::FontFacts{std::string(file)});
    }
    directory::check_classic_bytes(device, fonts, diagnostics);
    directory::check_device_limits(device, troff, diagnostics);
    check_repeated_special_names(context, diagnostics);
    directory::check_font_limits(device, fonts, troff, diagnostics);
}

} // namespace ditfont::audit
