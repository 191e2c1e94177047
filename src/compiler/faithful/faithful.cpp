// Chooses between the grammars and the scanners.
#include "faithful/faithful.hpp"

#include "syntax/directives.hpp"

namespace ditfont::faithful {
namespace {

// Nearly every source fails this test, and so is not copied to read its directives early.
bool may_ask(const model::Source& source) {
    const auto marker = source.text.find("#:");
    return marker != std::string::npos && source.text.find("faithful", marker) != std::string::npos;
}

model::Directives directives_of(const model::Source& source) {
    fault::Diagnostics repeated;
    return syntax::parse_directives(model::Storage(source), repeated);
}

bool needs_block(const model::Source& source, const syntax::FontContext& context) {
    if (context.allows_short_lines && context.allows_short_lines())
        return true;
    fault::Diagnostics trial;
    const auto font = syntax::parse_font(source, context, trial);
    return trial.errors() == 0 && (font.uses_extensions() || !font.pairs.empty());
}

} // namespace

model::Device read_desc_source(model::Source source, model::Reading reading,
                               fault::Diagnostics& diagnostics) {
    source.subject = model::Subject::device;
    if (fault::Diagnostics trial; (reading == model::Reading::faithful ||
                                   (may_ask(source) && directives_of(source).target.faithful)) &&
                                  has_original_compiler(syntax::parse_desc(source, trial)))
        return scan_desc(std::move(source), diagnostics);
    return syntax::parse_desc(std::move(source), diagnostics);
}

model::Font read_font_source(model::Source source, const syntax::FontContext& context,
                             fault::Diagnostics& diagnostics) {
    auto target = context.flags.over(context.device.directives.target);
    if (target.faithful || may_ask(source))
        target = directives_of(source).resolve(context.flags, context.device.directives.target);
    if (target.faithful && has_original_compiler(context.device) &&
        !(target.wide && needs_block(source, context)))
        return scan_font(std::move(source), context, diagnostics);
    return syntax::parse_font(std::move(source), context, diagnostics);
}

bool met_faulty_line(const fault::Diagnostics& diagnostics) {
    return std::ranges::any_of(diagnostics.all(), [](const fault::Fault& fault) {
        return fault.is(fault::faithful_line) || fault.is(fault::leftover_memory);
    });
}

} // namespace ditfont::faithful
