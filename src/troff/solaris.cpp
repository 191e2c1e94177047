// Solaris's troff, which stands for every classic troff that reads compiled tables.
#include "troff/classic.hpp"
#include "troff/run.hpp"

namespace ditfont::troff {

constinit const Troff solaris{
    .name = "solaris",
    .limits = {.mounted_fonts = 10, .name_length = 2, .special_names = 382},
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
