// troff's output, read and drawn.
#include "devices.hpp"
#include "fuzz.hpp"
#include "limits.hpp"
#include "page/painter.hpp"
#include "page/proof.hpp"
#include "page/svg_pages.hpp"
#include "scratch.hpp"

namespace ditfont {

void fuzz_output(std::string_view input) {
    static const Scratch scratch;
    std::ofstream(scratch.path / "input", std::ios::binary) << input;
    page::LineReader lines(scratch.path / "input", limit::output_line);
    page::Findings findings;
    // With every face chosen and no picture kept, neither fontconfig nor Ghostscript is run.
    const face::file::InstalledFace face{
        .path = "", .families = {"F"}, .own_names = {}, .style = ""};
    page::Typefaces typefaces({{"R", face}, {"S", face}});
    page::Pictures pictures;
    page::SvgPages pages(scratch.path, typefaces);
    struct : page::Painter {
        using Painter::Painter;
        void take_file(std::string_view /*name*/, std::string_view /*bytes*/) override {}
    } painter({&pages}, typefaces, pictures, {},
              [&](const page::Finding& finding) { findings.add(finding, 0); });
    const auto open = [&](std::string_view name) {
        const auto* troff = troff::troffs.at(name.size() % troff::troffs.size());
        page::Press press{small_device(troff == &troff::groff), troff};
        typefaces.use({press.device});
        return press;
    };
    page::read_document(lines, open, {&painter}, findings);
}

} // namespace ditfont
