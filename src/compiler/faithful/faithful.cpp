// Chooses between the grammars and the scanners.
#include "faithful/faithful.hpp"

#include "syntax/directives.hpp"

#include <algorithm>

namespace ditfont::syntax {
namespace {

// Nearly every source fails this test, and so is not copied to read its directives early.
bool may_ask(const Source& source) {
    const auto marker = source.text.find("#:");
    return marker != std::string::npos && source.text.find("faithful", marker) != std::string::npos;
}

Directives directives_of(const Source& source) {
    Diagnostics repeated;
    return parse_directives(Storage(source), repeated);
}

bool needs_block(const Source& source, const FontContext& context) {
    if (context.allows_short_lines && context.allows_short_lines())
        return true;
    Diagnostics trial;
    const auto font = parse_font(source, context, trial);
    return trial.errors() == 0 && (font.uses_extensions() || !font.pairs.empty());
}

} // namespace

model::Device read_desc_source(Source source, Reading reading, Diagnostics& diagnostics) {
    source.subject = Subject::device;
    if (Diagnostics trial; (reading == Reading::faithful ||
                            (may_ask(source) && directives_of(source).target.faithful)) &&
                           has_original_compiler(parse_desc(source, trial)))
        return scan_desc(std::move(source), diagnostics);
    return parse_desc(std::move(source), diagnostics);
}

model::Font read_font_source(Source source, const FontContext& context, Diagnostics& diagnostics) {
    auto target = context.flags.over(context.device.directives.target);
    if (target.faithful || may_ask(source))
        target = directives_of(source).resolve(context.flags, context.device.directives.target);
    if (target.faithful && has_original_compiler(context.device) &&
        !(target.wide && needs_block(source, context)))
        return scan_font(std::move(source), context, diagnostics);
    return parse_font(std::move(source), context, diagnostics);
}

bool met_faulty_line(const Diagnostics& diagnostics) {
    return std::ranges::any_of(diagnostics.all(), [](const Fault& fault) {
        return fault.is("faithful-line") || fault.is("leftover-memory");
    });
}

} // namespace ditfont::syntax
