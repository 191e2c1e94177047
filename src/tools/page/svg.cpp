#include "page/svg.hpp"

#include <cmath>

namespace ditfont::page {
namespace {

std::string distortion(const Placing& placing) {
    if (placing.slant == 0 && placing.stretch == 1)
        return {};
    return formatted(" skewX({}) scale(1 {})", svg_number(-placing.slant),
                     svg_number(placing.stretch));
}

// A rectangle for each run of black pixels.
void write_outline(StreamedOutput& file, const face::bitmap::Glyph& shape) {
    for (std::int32_t y = 0; y < shape.height; ++y) {
        for (std::int32_t x = 0; x < shape.width; ++x) {
            const auto start = x;
            while (x < shape.width && shape.is_black(x, y))
                ++x;
            if (x != start)
                file.write(formatted("M{} {}h{}v1h{}z", start - shape.left, y - shape.up, x - start,
                                     start - x));
        }
    }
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

std::string svg_number(double value) {
    auto text = formatted("{:.2f}", value);
    text.erase(text.find_last_not_of('0') + 1);
    if (text.ends_with('.'))
        text.pop_back();
    return text == "-0" ? "0" : text;
}

std::string svg_colour(Colour colour) {
    return formatted("#{:06x}", colour);
}

Svg::Svg(const std::string& path, double width, double height) : file_(path) {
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

void Svg::add_glyph(const view::Device& device, const view::Hit& hit, const Placing& placing,
                    Typefaces& typefaces) {
    const auto glyph = hit.glyph();
    const auto text = text_of(device, hit, typefaces.is_dingbats(*hit.font));
    const auto label = [&] {
        return glyph.name == model::unnamed ? formatted("\\N'{}'", glyph.code)
                                            : codeset::display_name(glyph.name, device.codeset());
    };
    const auto bitmap = typefaces.bitmaps().find(hit, placing.size);
    const auto follows_root =
        std::exchange(follows_root_, continues_root(glyph.name, follows_root_));
    auto* outlines = typefaces.outlines(*hit.font);
    if (const auto* path = outlines != nullptr ? outlines->path_of(glyph) : nullptr) {
        add_picture(
            path, [&] { file_.write(*path); }, placing.size / 1000, text.value_or(label()),
            placing);
    } else if (bitmap.glyph != nullptr && !face::bitmap::prints_nothing(glyph.name)) {
        add_bitmap(*bitmap.font, typefaces.bitmaps().unpacked(bitmap), text.value_or(label()),
                   placing);
    } else if (const auto shape = shape_of(device, hit, text.value_or(""), follows_root)) {
        add_shape(*shape, text.value_or(label()), placing);
    } else if (text) {
        add_text(typefaces.style(*hit.font), *text, placing);
    } else {
        typefaces.unknown[hit.font->file_name].insert(label());
        add_box(R"(class="unknown" fill="none" stroke="#0060c0" stroke-dasharray="0.2 1.2")",
                label(), placing, placing.width);
    }
}

void Svg::add_shape(const Shape& shape, std::string_view text, const Placing& placing) {
    add(formatted(
        R"svg(<path class="shape" d="{}" transform="translate({} {}){} scale({:.5g})" fill="none" stroke="{}" stroke-width="{}" )svg"
        R"(stroke-linecap="butt" stroke-linejoin="miter" aria-label="{}"/>)",
        shape.path, svg_number(placing.x), svg_number(placing.y), distortion(placing),
        placing.size / 1000, svg_colour(placing.colour), shape.thickness, xml_text(text)));
}

void Svg::add_bitmap(const face::bitmap::Font& font, const face::bitmap::Glyph& shape,
                     std::string_view text, const Placing& placing) {
    add_picture(
        &shape, [&] { write_outline(file_, shape); }, 72 / font.dpi * placing.size / font.size,
        text, placing);
}

void Svg::add_picture(const void* key, const std::function<void()>& write_path, double scale,
                      std::string_view text, const Placing& placing) {
    end_text();
    const auto [entry, is_new] = defined_.try_emplace(key, defined_.size());
    if (is_new) {
        file_.write(formatted(R"(<defs><path id="g{}" d=")", entry->second));
        write_path();
        add(R"("/></defs>)");
    }
    add(formatted(
        R"svg(<use xlink:href="#g{}" transform="translate({} {}){} scale({:.5g})" fill="{}" aria-label="{}"/>)svg",
        entry->second, svg_number(placing.x), svg_number(placing.y), distortion(placing), scale,
        svg_colour(placing.colour), xml_text(text)));
}

// Glyphs of one line and style share a <text>, so that its words can be searched and copied.
void Svg::add_text(std::string_view style, std::string_view text, const Placing& placing) {
    const auto distorted = distortion(placing);
    const auto where = distorted.empty()
                           ? formatted(R"(y="{}")", svg_number(placing.y))
                           : formatted(R"svg(transform="translate({} {}){}")svg",
                                       svg_number(placing.x), svg_number(placing.y), distorted);
    auto tag = formatted(R"(<text {} font-size="{}" {} fill="{}">)", where,
                         svg_number(placing.size), style, svg_colour(placing.colour));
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

void Svg::add_missing(std::string_view name, const Placing& placing) {
    add_box(R"(class="missing" fill="red" fill-opacity="0.3" stroke="red")", name, placing, 0);
}

// With no `width`, it is half an em wide.
void Svg::add_box(std::string_view paint, std::string_view name, const Placing& placing,
                  double width) {
    const double size = std::max(placing.size, 4.0);
    add(formatted(
        R"(<rect {} x="{}" y="{}" width="{}" height="{}" stroke-width="{}"><title>{}</title></rect>)",
        paint, svg_number(placing.x), svg_number(placing.y - size * 0.7),
        svg_number(width > 0 ? width : size / 2), svg_number(size * 0.7), svg_number(size / 20),
        xml_text(name)));
}

void Svg::finish() {
    add("</svg>");
    file_.finish();
}

} // namespace ditfont::page
