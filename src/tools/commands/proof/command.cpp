#include "commands/proof/job.hpp"

namespace ditfont::commands::proof {
namespace {

constexpr auto proof_options = std::to_array<Option>({
    cli::directory_option,
    cli::name_option,
    cli::path_option,
    {0, "glyphs", "", "print page, h, v, font, size and name of each glyph"},
    {0, "svg", "DIR", "draw each page as DIR/page-001.svg and so on"},
    {0, "pdf", "FILE", "draw the document as a PDF; - is standard output", nullptr, 3},
    pages_option,
    paper_option,
    fonts_option,
    include_option,
    cli::for_option,
    cli::outlines_option,
    cli::bitmap_dir_option,
});

Status run_proof(const Arguments& arguments) {
    const auto& operands = arguments.operands(0, 1);
    if (arguments.has("glyphs") && arguments.value("pdf") == "-")
        throw UsageError("--glyphs and '--pdf -' cannot both have standard output");
    for (const auto* option : {"pages", "paper", "fonts"})
        if (arguments.has(option) && !arguments.has("svg") && !arguments.has("pdf"))
            throw UsageError(formatted("--{} goes with --pdf or --svg", option));
    return run_job(
        arguments,
        {{operands.empty() ? "-" : operands[0]}, arguments.value("pdf"), !arguments.has("glyphs")});
}

constexpr auto ditpdf_options = std::to_array<Option>({
    cli::directory_option,
    cli::name_option,
    cli::path_option,
    {'o', nullptr, "LIST", "only the pages that troff has numbered so, as in 2-5,9"},
    pages_option,
    {'p', paper_option.name, paper_option.value, paper_option.help},
    {'l', nullptr, "", "turn the paper on its side"},
    fonts_option,
    include_option,
    cli::for_option,
    {'H', cli::outlines_option.name, cli::outlines_option.value, cli::outlines_option.help},
    cli::bitmap_dir_option,
    {0, "summary", "", "say which faces stood in for which fonts"},
    {'v', "version", "", "print the version"},
});

Status run_ditpdf(const Arguments& arguments) {
    if (arguments.has("version")) {
        program::print(formatted("ditpdf {}\n", program::version));
        return cli::fine;
    }
    const auto& operands = arguments.operands();
    return run_job(arguments, {operands.empty() ? std::vector<std::string>{"-"} : operands, "-",
                               arguments.has("summary")});
}

} // namespace

const cli::Subcommand command{
    "proof", "[-C DIR | -T NAME] [-F DIR] [--glyphs] [--svg DIR] [--pdf FILE] [options] [FILE]",
    "Check troff's output against the tables, and draw it", proof_options, run_proof};

const cli::Subcommand ditpdf{"ditpdf", "[-F DIR] [-T NAME] [-o PAGES] [options] [FILE...]",
                             "Make a PDF of any troff's output, on standard output", ditpdf_options,
                             run_ditpdf};

} // namespace ditfont::commands::proof
