// A face that a reader accepts gives a source that compiles, in groff's form and the classic one.
#pragma once

#include "compile/compiler.hpp"
#include "fit/forms.hpp"
#include "fit/mapping.hpp"
#include "fuzz.hpp"
#include "syntax/printer.hpp"

namespace ditfont {

inline void import_and_compile(std::string_view input) {
    fault::Diagnostics diagnostics;
    auto file = face::file::read_font_file({"T", std::string(input)}, "", {}, {}, diagnostics);
    if (file.face.tex)
        fit::apply_map(file.face, names::tex_text());
    const bool for_groff = input.size() % 3 != 0;
    compile::SourceTexts texts{
        {"DESC", std::string(for_groff ? "#: wide\ntcommand\nres 72000\n" : "res 720\n") +
                     "hor 1\nvert 1\nunitwidth 10\nsizes 10 0\nfonts 1 R\ncharset\nhy fi\n"}};
    const auto device = syntax::parse_desc({"DESC", texts["DESC"]}, diagnostics);
    const auto imported =
        (for_groff ? fit::to_groff_form : fit::to_classic_form)({file, device, "R"}, diagnostics);
    texts["R"] = syntax::print_font(imported.font, syntax::Pairs::first);
    compile::compile_texts(texts, compile::Scope::named_fonts, {"R"}, diagnostics);
    require(diagnostics.errors() == 0, "an imported font compiles");
}

} // namespace ditfont
