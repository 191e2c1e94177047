// CWI's troff of 1988. That of 4.4BSD descends from it, and reads Berkeley's tables.
#include "troff/tables.hpp"

namespace ditfont::troff {
namespace {
namespace amsterdam {

constexpr classic::MeasuringRules measuring = [] {
    auto rules = tables::measuring;
    rules.stops_at_special = false;
    rules.lacking_escapes = "C";
    return rules;
}();

} // namespace amsterdam
} // namespace

constinit const Troff cwi = [] {
    auto row = tables::row;
    row.name = row.dialect = "cwi";
    row.title = "CWI's troff";
    row.limits.special_names = 384;
    row.limits.position_0_slots = [](std::size_t) -> std::size_t { return UINT8_MAX; };
    auto bsd = row.limits;
    bsd.mounted_fonts = 65;
    row.other_limits = std::optional(bsd);
    row.limits.shape = model::cwi_shape;
    row.measure = tables::measure<amsterdam::measuring>;
    return row;
}();

} // namespace ditfont::troff
