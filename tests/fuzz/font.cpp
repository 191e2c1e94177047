// A font that compiles gives a table that opens, and whose dump gives the same bytes.
#include "device/sources.hpp"
#include "fuzz.hpp"
#include "syntax/printer.hpp"

namespace ditfont {
namespace {

void try_on(const std::string& desc_lines, std::string_view font) {
    compile::SourceTexts texts{{"DESC", desc_lines +
                                            "res 720\nhor 1\nvert 1\nunitwidth 10\nsizes 10 "
                                            "0\nfonts 1 R\ncharset\nem hy fi \\- #x\n"},
                               {"R", std::string(font)}};
    fault::Diagnostics diagnostics;
    const auto outputs =
        compile::compile_texts(texts, compile::Scope::named_fonts, {"R"}, diagnostics);
    require(is_utf8(program::render(diagnostics)), "messages are text");
    if (diagnostics.errors() != 0 || font.find("patch") != std::string_view::npos ||
        font.find("dialect") != std::string_view::npos)
        return;

    const compile::Compiler compiler(syntax::parse_desc({"DESC", texts["DESC"]}, diagnostics), "",
                                     {}, diagnostics);
    try {
        const auto view = table::open_font(table::split_table(outputs[0].bytes, "R.out"),
                                           &compiler.context().charset, "R.out");
        const auto add = outputs.size() > 1 ? std::optional(outputs[1].bytes) : std::nullopt;
        texts["R"] = syntax::print_font(device::font_source({"R.out", &view, add}, compiler));
    } catch (const Error& error) {
        require(false, error.what());
    }
    const auto again =
        compile::compile_texts(texts, compile::Scope::named_fonts, {"R"}, diagnostics);
    require(diagnostics.errors() == 0 && again[0].bytes == outputs[0].bytes, "the dump is exact");
}

} // namespace

void fuzz_font(std::string_view input) {
    static const codeset::Codeset loaded("IBM-932"); // Else iconv loads its module for each input.
    // The input's size picks the setting, since one run under each would be too slow.
    const auto dialect = fmt::format(
        "#: dialect {}\n", model::dialects.at(input.size() % model::dialects.size()).name);
    const std::array<std::string, 4> settings{dialect, dialect + "#: wide\n#: byte-order big\n",
                                              "codeset IBM-932\n", "#: wide\ntcommand\n"};
    try_on(settings.at(input.size() / model::dialects.size() % settings.size()), input);
}

} // namespace ditfont
