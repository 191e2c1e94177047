#include "page/svg.hpp"

#include "page/pdf.hpp"

#include <cmath>

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>

namespace ditfont::page {
namespace {

std::string distortion(const Placing& placing) {
    if (placing.slant == 0 && placing.stretch == 1)
        return {};
    return formatted(" skewX({}) scale(1 {})", svg_number(-placing.slant),
                     svg_number(placing.stretch));
}

std::string svg_colour(Colour colour) {
    return formatted("#{:06x}", colour);
}

std::string base64(std::string bytes) {
    namespace iterators = boost::archive::iterators;
    using Digits = iterators::base64_from_binary<iterators::transform_width<const char*, 6, 8>>;
    const auto padding = (3 - bytes.size() % 3) % 3;
    bytes.append(padding, '\0');
    std::string text(Digits(bytes.data()), Digits(bytes.data() + bytes.size()));
    return text.replace(text.size() - padding, padding, padding, '=');
}

} // namespace

std::string xml_text(std::string_view bytes) {
    std::string text;
    for (const char c : printable(bytes)) {
        const auto index = std::string_view("&<>\"").find(c);
        if (index == std::string_view::npos)
            text += c;
        else
            text += std::array{"&amp;", "&lt;", "&gt;", "&quot;"}.at(index);
    }
    return text;
}

Svg::Svg(const std::string& path, double width, double height, Typefaces& typefaces)
    : file_(path), typefaces_(typefaces) {
    add(R"(<?xml version="1.0" encoding="UTF-8"?>)");
    add(formatted(
        R"(<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" )"
        R"(width="{0}pt" height="{1}pt" viewBox="0 0 {0} {1}" stroke-linecap="round" stroke-linejoin="round">)",
        svg_number(width), svg_number(height)));
    add(R"(<rect width="100%" height="100%" fill="white"/>)");
}

void Svg::add(std::string_view element) {
    end_text();
    file_.write(element);
    file_.write("\n");
}

void Svg::end_text() {
    file_.write(open_text_.empty() ? "" : "</text>\n");
    open_text_.clear();
}

void Svg::add_glyph(const GlyphLook& look, const Placing& placing) {
    if (look.kind == GlyphLook::Kind::text) {
        add_text(look, placing);
        return;
    }
    const auto place =
        formatted(R"svg(transform="translate({} {}){} scale({:.5g})")svg", svg_number(placing.x),
                  svg_number(placing.y), distortion(placing), placing.size * look.scale);
    const auto label = xml_text(look.text.empty() ? look.label : look.text);
    if (look.kind == GlyphLook::Kind::shape) {
        add(formatted(R"(<path class="shape" d="{}" {} fill="none" stroke="{}" stroke-width="{}" )"
                      R"(stroke-linecap="butt" stroke-linejoin="miter" aria-label="{}"/>)",
                      look.path, place, svg_colour(placing.colour), look.thickness, label));
        return;
    }
    const auto [entry, is_new] = defined_.try_emplace(&look, defined_.size());
    if (is_new)
        add(formatted(R"(<defs><path id="g{}" d="{}"/></defs>)", entry->second, look.path));
    add(formatted(R"(<use xlink:href="#g{}" {} fill="{}" aria-label="{}"/>)", entry->second, place,
                  svg_colour(placing.colour), label));
}

// The face that stands in, and then others for a viewer that lacks it. A viewer finds symbols by
// their characters, which PostScript's fonts of them may not give.
const std::string& Svg::style_of(const FontLook& font) {
    using Kind = face::file::Typeface::Kind;
    auto& style = styles_[&font];
    if (!style.empty())
        return style;
    const auto& typeface = font.typeface;
    std::vector<std::string> families;
    if (typeface.kind < Kind::symbols || font.is_chosen) {
        if (const auto* face = typefaces_.face_of(font))
            families.push_back(face->families.at(0));
        families.insert(families.end(), typeface.families.begin(), typeface.families.end());
    }
    std::string list;
    for (auto family : families) {
        std::erase_if(family, [](char c) { return c == '\'' || c == '\\'; });
        if (const auto item = formatted("'{}', ", xml_text(family));
            list.find(item) == std::string::npos)
            list += item;
    }
    return style = formatted(R"(font-family="{}{}"{}{}{})", list,
                             typeface.kind == Kind::monospaced ? "Courier, monospace"
                             : typeface.kind == Kind::sans     ? "Helvetica, Arial, sans-serif"
                                                               : "Times, serif",
                             typeface.is_bold ? R"( font-weight="bold")" : "",
                             typeface.is_italic ? R"( font-style="italic")" : "",
                             typeface.is_narrow ? R"( font-stretch="condensed")" : "");
}

// Glyphs of one line and style share a <text>, so that its words can be searched and copied.
void Svg::add_text(const GlyphLook& look, const Placing& placing) {
    const auto& text = look.text;
    const auto distorted = distortion(placing);
    const auto where = distorted.empty()
                           ? formatted(R"(y="{}")", svg_number(placing.y))
                           : formatted(R"svg(transform="translate({} {}){}")svg",
                                       svg_number(placing.x), svg_number(placing.y), distorted);
    auto tag =
        formatted(R"(<text {} font-size="{}" {} fill="{}">)", where, svg_number(placing.size),
                  style_of(*look.font), svg_colour(placing.colour));
    if (tag != open_text_) {
        end_text();
        file_.write(tag);
        open_text_ = std::move(tag);
    } else if (placing.x - text_end_ > placing.size / 8) {
        file_.write(" ");
    }
    // These are mostly blank, and would be drawn far too wide if they filled their place.
    constexpr std::array<std::string_view, 5> small_marks{"\u2018", "\u2019", "'", "`", "\u2022"};
    const auto fitted = placing.width > 0 && !contains(small_marks, text)
                            ? formatted(R"( textLength="{}" lengthAdjust="spacingAndGlyphs")",
                                        svg_number(placing.width))
                            : "";
    file_.write(formatted(R"(<tspan x="{}"{}>{}</tspan>)",
                          svg_number(distorted.empty() ? placing.x : 0), fitted, xml_text(text)));
    text_end_ = placing.x + placing.width;
}

void Svg::add_figure(const Figure& figure) {
    auto paint = formatted(R"(fill="{}")", figure.fill ? svg_colour(*figure.fill) : "none");
    if (figure.opacity != 1)
        paint += formatted(R"( fill-opacity="{}")", svg_number(figure.opacity));
    if (figure.stroke)
        paint += formatted(R"( stroke="{}" stroke-width="{}")", svg_colour(*figure.stroke),
                           svg_number(figure.thickness));
    if (!figure.dashes.empty())
        paint += formatted(R"( stroke-linecap="butt" stroke-dasharray="{}")",
                           join(mapped(figure.dashes, svg_number), " "));
    const auto& [x, y, x_radius, y_radius] = figure.ellipse;
    add(figure.path.empty()
            ? formatted(R"(<ellipse cx="{}" cy="{}" rx="{}" ry="{}" {}/>)", svg_number(x),
                        svg_number(y), svg_number(x_radius), svg_number(y_radius), paint)
            : formatted(R"(<path d="{}" {}/>)", figure.path, paint));
}

void Svg::add_placeholder(const Placeholder& placeholder) {
    const auto& [kind, name, left, top, width, height] = placeholder;
    constexpr std::array paints{
        R"(class="missing" fill="red" fill-opacity="0.3" stroke="red")",
        R"(class="unknown" fill="none" stroke="#0060c0" stroke-dasharray="0.2 1.2")",
        R"(class="picture" fill="none" stroke="black")"};
    const bool is_picture = kind == Placeholder::Kind::picture;
    add(formatted(
        R"(<rect {} x="{}" y="{}" width="{}" height="{}" stroke-width="{}"><title>{}</title></rect>)",
        paints.at(static_cast<std::size_t>(kind)), svg_number(left), svg_number(top),
        svg_number(width), svg_number(height), svg_number(is_picture ? 0.5 : height / 14),
        xml_text(name)));
    if (is_picture)
        add(formatted(R"(<text x="{}" y="{}" font-size="9" font-family="sans-serif">{}</text>)",
                      svg_number(left + 4), svg_number(top + 12), xml_text(name)));
}

void Svg::add_image(const Image& image, const Frame& frame) {
    add(formatted(
        R"svg(<image width="1" height="1" preserveAspectRatio="none" transform="matrix({})" )svg"
        R"(style="mix-blend-mode:multiply" xlink:href="data:image/png;base64,{}"/>)",
        join(mapped(frame, svg_number), " "), base64(pdf::png_of(image))));
}

void Svg::finish() {
    add("</svg>");
    file_.finish();
}

} // namespace ditfont::page
