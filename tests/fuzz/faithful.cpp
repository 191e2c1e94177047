// Whatever font the scanner of --faithful takes gives a table that opens, in every dialect.
// The same input is tried as DESC.
#include "faithful/faithful.hpp"
#include "compile/compiler.hpp"
#include "fuzz.hpp"
#include "table/font_view.hpp"

namespace ditfont {
namespace {

constexpr std::string_view desc = "res 720\nhor 1\nvert 1\nunitwidth 10\nsizes 10 0\nfonts 1 R\n"
                                  "charset\nem hy fi \\- #x\n";

void try_font(const model::Dialect& dialect, bool wide, std::string_view text) {
    fault::Diagnostics diagnostics;
    compile::Compiler compiler(syntax::parse_desc({"DESC", std::string(desc)}, diagnostics), "",
                               {.dialect = &dialect, .wide = wide, .faithful = true}, diagnostics,
                               [text](const std::string& /*path*/) { return std::string(text); });
    const auto outputs = compiler.build(compile::Scope::named_fonts, {"R"}, diagnostics);
    require(is_utf8(program::render(diagnostics)), "messages are text");
    if (diagnostics.errors() != 0 || text.find("#:") != std::string_view::npos)
        return;
    try {
        table::open_font(table::split_table(outputs[0].bytes, "R.out"), &compiler.context().charset,
                         "R.out");
    } catch (const Error& error) {
        require(false, error.what());
    }
}

void try_desc(std::string_view text) {
    fault::Diagnostics diagnostics;
    compile::Compiler(faithful::scan_desc({"DESC", std::string(text)}, diagnostics), "", {},
                      diagnostics,
                      [](const std::string& /*path*/) { return "name R\ncharset\na 44 0 97\n"; })
        .build(compile::Scope::with_desc, {}, diagnostics);
    require(is_utf8(program::render(diagnostics)), "messages are text");
}

} // namespace

void fuzz_faithful(std::string_view input) {
    for (const auto& dialect : model::dialects)
        try_font(dialect, false, input);
    try_font(model::dialects.at(input.size() % model::dialects.size()), true, input);
    try_desc(input);
}

} // namespace ditfont
