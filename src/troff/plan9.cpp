// Plan 9's troff. It reads a device's sources, so the limits that come with tables do not bind it.
#include "troff/classic.hpp"
#include "troff/run.hpp"

namespace ditfont::troff {

constinit const Troff plan9{
    .name = "plan9",
    .limits = {},
    .output = classic::output,
    .has_fractional_sizes = false,
    .measures_at_nearest_size = false,
    .find_listed = classic::find_listed,
    .find_unlisted = classic::find_unlisted,
    .find_unicode = classic::find_unicode,
    .find_code = classic::find_code,
    .nearest_size = classic::nearest_size,
    .scale = classic::scale,
    .width = classic::width,
    .measure = classic::measure,
};

} // namespace ditfont::troff
