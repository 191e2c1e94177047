// troff's output, read and drawn.
#include "devices.hpp"
#include "fuzz.hpp"
#include "model/limits.hpp"
#include "proof/pages.hpp"
#include "proof/proof.hpp"
#include "scratch.hpp"

namespace ditfont {

void fuzz_output(std::string_view input) {
    static const Scratch scratch;
    std::ofstream(scratch.path / "input", std::ios::binary) << input;
    io::LineReader lines(scratch.path / "input", limit::output_line);
    proof::SvgPages pages(scratch.path);
    proof::Findings findings;
    proof::read_document(
        lines, [](std::string_view name) { return small_device(name.size() % 2 == 1); }, {&pages},
        findings);
}

} // namespace ditfont
