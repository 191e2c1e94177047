// The two small grammars: the text of `ditfont width`, and the map of `ditfont import`.
#include "cli/measure.hpp"
#include "devices.hpp"
#include "fit/mapping.hpp"
#include "fuzz.hpp"
#include "troff/choice.hpp"

void ditfont::fuzz_text(std::string_view input) {
    fault::Diagnostics diagnostics;
    fit::parse_map({"map", std::string(input)}, {.is_for_groff = true}, diagnostics);
    require(is_utf8(program::render(diagnostics)), "messages are text");
    const auto device = small_device(input.size() % 2 == 0);
    cli::measure(troff::Typesetter(*device, *troff::choose({.table = &device->table()}).troff),
                 device->font("R"), input, {10, true, true});
}
