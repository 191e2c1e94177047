// Solaris's troff, which stands for any troff that reads tables and is not known to be another.
#include "troff/tables.hpp"

namespace ditfont::troff {

constinit const Troff solaris = [] {
    auto row = tables::row;
    row.may_use_dpost = true;
    return row;
}();

// IBM's manuals let DESC list any number of special names, and give no rule for position 0.
constinit const Troff aix = [] {
    auto row = tables::row;
    row.name = "aix";
    row.title = "AIX's troff";
    row.knows_prototypes = true;
    row.limits.special_names = unlimited;
    row.limits.position_0_slots = Limits{}.position_0_slots;
    return row;
}();

} // namespace ditfont::troff
