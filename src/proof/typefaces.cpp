#include "proof/typefaces.hpp"

namespace ditfont::proof {
namespace {

// The tables do not say what a font looks like, so this guesses from troff's customary names: H for
// Helvetica, and a last B, I, or BI or X for bold, italic or both.
std::string style_of(const view::Font& font) {
    const std::string_view name = font.file_name;
    const auto full = lower_case(fmt::format("{} {} {}", name, font.table.internal_name(),
                                             font.table.key("fontname").value_or("")));
    const auto says = [&](std::string_view word) { return full.find(word) != std::string::npos; };
    const auto thin = font.find("i");
    const auto wide = font.find("m");
    const bool bold_italic =
        name.ends_with("BI") || (name.size() == 2 && name[1] == 'X' && name != "EX");
    std::string style = thin && wide && thin->width == wide->width ? "Courier, monospace"
                        : name.starts_with('H') || says("sans")    ? "Helvetica, Arial, sans-serif"
                                                                   : "Times, serif";
    style = fmt::format(R"(font-family="{}")", style);
    if (bold_italic || name.ends_with('B') || says("bold"))
        style += R"( font-weight="bold")";
    if (bold_italic || name.ends_with('I') || says("italic") || says("oblique"))
        style += R"( font-style="italic")";
    return style;
}

} // namespace

const std::string& Typefaces::style(const view::Font& font) {
    auto& style = styles_[&font];
    if (style.empty())
        style = style_of(font);
    return style;
}

} // namespace ditfont::proof
