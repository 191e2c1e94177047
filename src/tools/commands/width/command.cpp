#include "cli/chosen_device.hpp"
#include "cli/measure.hpp"
#include "cli/missing_glyphs.hpp"
#include "commands/commands.hpp"
#include "limits.hpp"
#include "message/messages.hpp"
#include "names/characters.hpp"
#include "site/groff_release.hpp"

#include <cmath>

namespace ditfont::commands::width {
namespace {

constexpr auto width_options = std::to_array<Option>({
    cli::directory_option,
    cli::name_option,
    cli::path_option,
    {'f', nullptr, "FONT", "the font, or a groff style"},
    {'s', nullptr, "POINTS", "the size (default 10)"},
    {0, "for", "WHOM", "whose width to give (default: the device's troff)", troff::troff_names},
    {0, "ligatures", "", "join ff, fi, fl, ffi and ffl where the font can"},
    {0, "kern", "", "apply the font's kern pairs"},
});

std::int32_t size_of(const Arguments& arguments, const troff::Typesetter& setter) {
    const auto& rules = setter.troff();
    const auto text = arguments.value("s").value_or("10");
    const auto unit = setter.size_scale();
    const double scaled = to_decimal(text).value_or(0) * unit;
    if (scaled < 0.5 || scaled > limit::size)
        throw UsageError(formatted("-s takes a size in points, above 0 and up to {}, not '{}'",
                                   limit::size / unit, text));
    if (!rules.has_fractional_sizes && scaled != std::floor(scaled))
        throw UsageError(formatted("this classic device has only whole sizes, not {}", text));
    // groff truncates a size to a multiple of 1/sizescale. The 1e-6 makes up for binary fractions.
    const auto size = std::max(static_cast<std::int32_t>(scaled + 1e-6), 1);
    const auto nearest = setter.nearest_size(size);
    if (nearest != size && arguments.has("s"))
        cli::tell({message::other_size,
                   {},
                   text,
                   formatted("{:g}", static_cast<double>(nearest) / unit)});
    return nearest;
}

Status run_width(const Arguments& arguments) {
    const auto& texts = arguments.operands(1);
    const auto name = arguments.value("f");
    if (!name)
        throw UsageError("name a font with -f");
    const auto [stored, device] = cli::open_device(arguments);
    troff::Typesetter setter(*device, *stored->troff().troff, names::decompose);
    setter.follow_release(site::release_reading(device->directory()));
    const auto& font = device->font_or_position(*name);
    const troff::Style style{size_of(arguments, setter), arguments.has("ligatures"),
                             arguments.has("kern")};
    auto status = cli::fine;
    for (const auto& text : texts) {
        const auto measured = cli::measure(setter, font, text, style);
        cli::say(std::to_string(measured.width()));
        for (const auto& glyph : measured.missing()) {
            cli::complain(cli::describe(glyph, setter.troff()));
            cli::suggest_codeset(*device, glyph);
            status = cli::findings;
        }
        for (const auto& position : measured.refused()) {
            cli::complain(formatted("{} takes only a position below the first special font, so it "
                                    "ignores \\f for {}: give the font's name",
                                    setter.troff().title, position));
            status = cli::findings;
        }
    }
    if (status != cli::fine)
        cli::tell_dwb_hint(*stored);
    return status;
}

} // namespace

const cli::Subcommand command{
    "width", "[-C DIR | -T NAME] -f FONT [-s POINTS] [options] [--] TEXT...",
    "Print the width of each TEXT, in basic units", width_options, run_width};

} // namespace ditfont::commands::width
