// troff's output, read and drawn.
#include "devices.hpp"
#include "fuzz.hpp"
#include "limits.hpp"
#include "page/pages.hpp"
#include "page/proof.hpp"
#include "scratch.hpp"

namespace ditfont {

void fuzz_output(std::string_view input) {
    static const Scratch scratch;
    std::ofstream(scratch.path / "input", std::ios::binary) << input;
    page::LineReader lines(scratch.path / "input", limit::output_line);
    page::SvgPages pages(scratch.path);
    page::Findings findings;
    const auto open = [](std::string_view name) {
        const auto* troff = troff::troffs.at(name.size() % troff::troffs.size());
        return page::Press{small_device(troff == &troff::groff), troff};
    };
    page::read_document(lines, open, {&pages}, findings);
}

} // namespace ditfont
