#include "page/typefaces.hpp"

#include "site/groff_release.hpp"

namespace ditfont::page {
namespace {

// All the names that a font has, in lower case.
std::string names_of(const view::Font& font) {
    return lower_case(formatted("{} {} {}", font.file_name, font.table.internal_name(),
                                font.table.key("fontname").value_or("")));
}

// The tables do not say what a font looks like, so this guesses from troff's customary names: H for
// Helvetica, and a last B, I, or BI or X for bold, italic or both.
std::string style_of(const view::Font& font) {
    const std::string_view name = font.file_name;
    const auto full = names_of(font);
    const auto says = [&](std::string_view word) { return full.find(word) != std::string::npos; };
    const auto thin = font.find("i");
    const auto wide = font.find("m");
    const bool bold_italic =
        name.ends_with("BI") || (name.size() == 2 && name[1] == 'X' && name != "EX");
    const bool is_sans =
        name.starts_with('H') || says("sans") || says("helvetica") || says("avantgarde");
    const bool is_slanted = to_decimal(font.table.key("slant").value_or("")).value_or(0) > 0;
    std::string style = thin && wide && thin->width == wide->width ? "Courier, monospace"
                        : is_sans                                  ? "Helvetica, Arial, sans-serif"
                                                                   : "Times, serif";
    style = formatted(R"(font-family="{}")", style);
    if (bold_italic || name.ends_with('B') || says("bold") || says("demi"))
        style += R"( font-weight="bold")";
    if (bold_italic || name.ends_with('I') || says("italic") || says("oblique") || is_slanted)
        style += R"( font-style="italic")";
    return style;
}

} // namespace

const Typefaces::Look& Typefaces::look_of(const view::Font& font) {
    auto& look = looks_[&font];
    if (look.style.empty()) {
        // groff's own fonts stay text, which can be searched and copied.
        const auto file = !embedded_ || site::release_owning(io::directory_of(font.path))
                              ? ""
                              : embedded_->file_of(font);
        look = {style_of(font),
                font.file_name == "ZD" || names_of(font).find("dingbats") != std::string::npos,
                file.empty() ? nullptr : FontOutlines::open(file)};
    }
    return look;
}

} // namespace ditfont::page
