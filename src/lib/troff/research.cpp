// The troffs of Research Unix: that of the eighth edition, and the one of 1981, which the tenth
// kept as its old troff.
#include "troff/early.hpp"

namespace ditfont::troff {

constinit const Troff v8 = [] {
    auto row = tables::row;
    row.name = "v8";
    row.title = "Research Unix 8's troff";
    row.limits.special_names = 384;
    return row;
}();

constinit const Troff v10 = early::row;

} // namespace ditfont::troff
