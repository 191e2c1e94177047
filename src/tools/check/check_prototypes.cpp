// Whether a font leaves ASCII to a prototype, which the classic bytes of its table cannot hold.
#include "check/check.hpp"

namespace ditfont::audit {
namespace {

Tally left_to_prototype(const model::Font& font) {
    Tally unlisted;
    if (font.prototypes.empty() || !font.ascii_prototype())
        return unlisted;
    const auto listed = font.slots_by_name();
    for (unsigned char byte = '!'; byte <= '~'; ++byte)
        if (!listed.contains(single_byte(byte)))
            unlisted.add(single_byte(byte));
    return unlisted;
}

} // namespace

void check_prototypes(const DeviceModels& folder, const troff::Choice& choice,
                      Diagnostics& diagnostics) {
    using Reason = troff::Choice::Reason;
    const bool is_named = choice.reason == Reason::asked || choice.reason == Reason::directive;
    for (const auto& [file, font] : folder.fonts) {
        const auto unlisted = left_to_prototype(font);
        if (unlisted.count() == 0)
            continue;
        const auto what =
            fmt::format("the classic bytes lack {} that only a prototype covers: {}",
                        count_of(unlisted.count(), "ASCII character"), unlisted.list());
        if (choice.troff == &troff::aix)
            diagnostics.report("prototype-left-out", font.storage.at(), what);
        else
            diagnostics.report(is_named ? MessageId("troff-limit") : MessageId("tolerated"),
                               font.storage.at(), what,
                               "only AIX's troff knows prototypes: give each a glyph line, or put "
                               "'#: troff aix' in DESC");
    }
}

} // namespace ditfont::audit
