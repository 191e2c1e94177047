#include "commands/show/chart.hpp"

#include "page/svg.hpp"
#include "syntax/quoted.hpp"

namespace ditfont::commands::show {
namespace {

constexpr std::size_t columns = 16;
constexpr double cell_width = 44;
constexpr double cell_height = 60;
constexpr double margin = 12;
constexpr double heading = 34;

void label(page::Svg& svg, double x, double y, double size, std::string_view anchor,
           std::string_view text) {
    svg.add(formatted(
        R"(<text x="{}" y="{}" font-size="{}" font-family="sans-serif" text-anchor="{}" fill="#444444">{}</text>)",
        page::svg_number(x), page::svg_number(y), page::svg_number(size), anchor,
        page::xml_text(text)));
}

void draw_cell(page::Svg& svg, double left, double top, const view::Device& device,
               const view::Hit& hit, page::Typefaces& typefaces) {
    const auto glyph = hit.glyph();
    const double centre = left + cell_width / 2;
    const double baseline = top + 29;
    const double width = glyph.width() * glyph_size * troff::size_scale(device.desc()) /
                         device.desc().unitwidth * 72 / device.desc().res;
    svg.add(formatted(
        R"(<rect x="{}" y="{}" width="{}" height="{}" fill="none" stroke="#dddddd" stroke-width="0.5"/>)",
        page::svg_number(left), page::svg_number(top), cell_width, cell_height));
    svg.add(formatted(
        R"(<path d="M{0} {1}h{2}v31h{3}zM{0} {4}h{2}" fill="#eef4ff" stroke="#88aadd" stroke-width="0.4"/>)",
        page::svg_number(centre - width / 2), page::svg_number(baseline - glyph_size),
        page::svg_number(width), page::svg_number(-width), page::svg_number(baseline)));
    const page::Placing placing{centre - width / 2, baseline, glyph_size, width};
    if (const auto& look = typefaces.look_of(hit, glyph_size);
        look.kind != page::GlyphLook::Kind::unknown)
        svg.add_glyph(look, placing);
    else
        svg.add_placeholder(page::Placeholder::for_glyph(page::Placeholder::Kind::unknown_glyph,
                                                         look.label, placing));
    const auto name = codeset::display_name(glyph.name, device.codeset());
    label(svg, centre, top + 46, std::min(8.0, 70.0 / static_cast<double>(name.size())), "middle",
          name);
    const auto code = glyph.quoted ? syntax::quote(glyph.code_bytes) : std::to_string(glyph.code);
    const auto width_text = std::to_string(glyph.width());
    const double small = std::min(6.0, 62.0 / static_cast<double>(code.size() + width_text.size()));
    label(svg, left + 2, top + 56, small, "start", code);
    label(svg, left + cell_width - 2, top + 56, small, "end", width_text);
}

} // namespace

void draw_chart(const std::string& path, const view::Device& device, const view::Font& font,
                const std::vector<view::Hit>& glyphs, page::Typefaces& typefaces) {
    const std::size_t rows = (glyphs.size() + columns - 1) / columns;
    page::Svg svg(path, 2 * margin + columns * cell_width,
                  heading + margin + static_cast<double>(rows) * cell_height, typefaces);
    label(svg, margin, 22, 11, "start",
          formatted(
              "Font {}: {}. Under each: its name, its code, and its width (res {}, unitwidth {}).",
              font.file_name, count_of(glyphs.size(), "glyph"), device.desc().res,
              device.desc().unitwidth));
    for (std::size_t i = 0; i < glyphs.size(); ++i) {
        const std::size_t row = i / columns;
        draw_cell(svg, margin + static_cast<double>(i % columns) * cell_width,
                  heading + static_cast<double>(row) * cell_height, device, glyphs[i], typefaces);
    }
    svg.finish();
}

} // namespace ditfont::commands::show
