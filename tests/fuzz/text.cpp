// The two small grammars: the text of `ditfont width`, and the map of `ditfont import`.
#include "devices.hpp"
#include "face/map_grammar.hpp"
#include "fuzz.hpp"
#include "measure/measure.hpp"
#include "troff/choice.hpp"

void ditfont::fuzz_text(std::string_view input) {
    Diagnostics diagnostics;
    syntax::parse_map({"map", std::string(input)}, false, diagnostics);
    require(is_utf8(cli::render(diagnostics)), "messages are text");
    const auto device = small_device(input.size() % 2 == 0);
    measure::measure(troff::Typesetter(*device, *troff::choose({.table = &device->table()}).troff),
                     device->font("R"), input, {10, true, true});
}
