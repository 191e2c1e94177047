#include "page/pages.hpp"

#include <cmath>

namespace ditfont::page {
namespace {

constexpr double letter_width = 612;
constexpr double letter_length = 792;

std::string page_name(std::size_t number) {
    return formatted("page-{:03}.svg", number);
}

struct Point {
    double x;
    double y;

    Point operator+(const Point& other) const { return {x + other.x, y + other.y}; }
    Point halfway_to(const Point& other) const { return {(x + other.x) / 2, (y + other.y) / 2}; }
    std::string text() const { return svg_number(x) + ' ' + svg_number(y); }
};

// troff's arcs run anticlockwise. The points are the start, the centre and the end.
std::string arc(std::span<const Point> points) {
    const Point from{points[0].x - points[1].x, points[0].y - points[1].y};
    const Point to{points[2].x - points[1].x, points[2].y - points[1].y};
    const auto radius = svg_number((std::hypot(from.x, from.y) + std::hypot(to.x, to.y)) / 2);
    const bool large = from.x * to.y - from.y * to.x > 0;
    return formatted("A{0} {0} 0 {1} 0 {2}", radius, large ? 1 : 0, points[2].text());
}

// The spline touches the middle of each side, and runs straight to both ends.
std::string spline(std::span<const Point> points) {
    auto path = 'L' + points[0].halfway_to(points[1]).text();
    for (std::size_t i = 1; i + 1 < points.size(); ++i)
        path += 'Q' + points[i].text() + ' ' + points[i].halfway_to(points[i + 1]).text();
    return path + 'L' + points.back().text();
}

// Berkeley's curve passes through every point, parallel there to the line between its neighbours.
std::string curve(std::span<const Point> points) {
    const auto last = points.size() - 1;
    const bool is_closed =
        std::hypot(points[last].x - points[0].x, points[last].y - points[0].y) < 1e-6;
    const auto control = [&](std::size_t i, double reach) {
        const auto& before = points[i > 0 ? i - 1 : is_closed ? last - 1 : 0];
        const auto& after = points[i < last ? i + 1 : is_closed ? 1 : last];
        return (points[i] + Point{(after.x - before.x) * reach, (after.y - before.y) * reach})
            .text();
    };
    std::string path;
    for (std::size_t i = 0; i < last; ++i)
        path += formatted("C{} {} {}", control(i, 1.0 / 6), control(i + 1, -1.0 / 6),
                          points[i + 1].text());
    return path;
}

// Nothing for a solid line, as which we also take a style of more than eight bits.
std::string dashes(std::int32_t style, double unit) {
    if (style <= 0 || style > UINT8_MAX)
        return {};
    const auto bits = static_cast<unsigned>(style);
    std::string lengths = "0"; // Its first unit is never inked.
    for (unsigned start = 0, n = 1; n <= std::bit_ceil(bits + 1); ++n)
        if (((n & bits) != 0) != ((start & bits) != 0))
            lengths += ' ' + svg_number((n - std::exchange(start, n)) * unit);
    return formatted(R"( stroke-linecap="butt" stroke-dasharray="{} 0")", lengths);
}

// A device's tables do not hold its stipples, so each is a veil of grey.
std::string paint_of(const Pen& pen, char shape, double unit) {
    constexpr double thinnest = 0.1;
    constexpr double stroke_per_point = 0.04;
    const bool is_solid = shape == 'C' || shape == 'E' || shape == 'P';
    if (is_solid && !pen.pattern)
        return formatted(R"(fill="{}")", svg_colour(pen.fill));
    std::string fill =
        pen.pattern.value_or(0) != 0 ? R"(fill="#000000" fill-opacity="0.25")" : R"(fill="none")";
    if (is_solid)
        return fill;
    const double thickness =
        pen.thickness < 0 ? pen.points * stroke_per_point : pen.thickness * unit;
    return formatted(R"({} stroke="{}" stroke-width="{}"{})", fill, svg_colour(pen.stroke),
                     svg_number(std::max(thickness, thinnest)), dashes(pen.line_style, unit));
}

std::string outline(char shape, std::span<const Point> points, std::string_view pieces) {
    auto path = 'M' + points[0].text();
    if (shape == 'g')
        return path + curve(points);
    if (shape == 'a' || shape == '~')
        return path + (shape == 'a' ? arc(points) : spline(points));
    for (std::size_t i = 0, steps = 0; i + 1 < points.size(); i += steps) {
        const char kind = i < pieces.size() ? pieces[i] : 'l';
        const auto rest = points.subspan(i);
        if (kind == '~') {
            steps = std::min(pieces.find_first_not_of('~', i), pieces.size()) - i;
            path += spline(rest.first(steps + 1));
        } else {
            steps = kind == 'a' && rest.size() > 2 ? 2 : 1;
            path += steps == 2 ? arc(rest) : 'L' + rest[1].text();
        }
    }
    return shape == 'l' ? path : path + 'z';
}

} // namespace

void SvgPages::begin_page(const view::Device& device) {
    finish();
    if (paper_width_ == 0)
        set_paper(device.desc().paperwidth, device.desc().paperlength);
    unit_ = 72.0 / device.desc().res;
    is_on_page_ = true;
    ++count_;
}

void SvgPages::set_paper(std::int32_t width, std::int32_t length) {
    paper_width_ = width > 0 ? width : paper_width_;
    paper_length_ = length > 0 ? length : paper_length_;
}

Svg& SvgPages::page() {
    if (!page_)
        page_ = std::make_unique<Svg>(io::join_path(directory_, page_name(count_)),
                                      paper_width_ > 0 ? paper_width_ * unit_ : letter_width,
                                      paper_length_ > 0 ? paper_length_ * unit_ : letter_length);
    return *page_;
}

void SvgPages::set(const view::Device& device, const Pen& pen, const SetGlyph& glyph) {
    const Placing placing{static_cast<double>(pen.h) * unit_,
                          static_cast<double>(pen.v) * unit_,
                          pen.points,
                          glyph.width * pen.widening * unit_,
                          pen.height > 0 && pen.points > 0 ? pen.height / pen.points : 1,
                          static_cast<double>(pen.slant),
                          pen.stroke};
    if (glyph.glyph)
        page().add_glyph(device, *glyph.glyph, placing, *typefaces_);
    else
        page().add_missing(codeset::display_name(glyph.name, device.codeset()), placing);
}

void SvgPages::draw(const Pen& pen, char shape, std::span<const std::int32_t> numbers,
                    std::string_view pieces) {
    const auto paint = paint_of(pen, shape, unit_);
    std::vector<Point> points{
        {static_cast<double>(pen.h) * unit_, static_cast<double>(pen.v) * unit_}};
    if (to_lower(shape) == 'c' || to_lower(shape) == 'e') {
        const Point radius{numbers.front() * unit_ / 2, numbers.back() * unit_ / 2};
        page().add(formatted(R"(<ellipse cx="{}" cy="{}" rx="{}" ry="{}" {}/>)",
                             svg_number(points[0].x + radius.x), svg_number(points[0].y),
                             svg_number(std::abs(radius.x)), svg_number(std::abs(radius.y)),
                             paint));
        return;
    }
    for (std::size_t i = 0; i + 1 < numbers.size(); i += 2)
        points.push_back(points.back() + Point{numbers[i] * unit_, numbers[i + 1] * unit_});
    page().add(formatted(R"(<path d="{}" {}/>)", outline(shape, points, pieces), paint));
}

void SvgPages::finish() {
    if (std::exchange(is_on_page_, false))
        page().finish();
    page_.reset();
}

std::vector<std::string> SvgPages::old_pages() const {
    std::map<std::size_t, std::string> old;
    const auto folder = directory_.empty() ? "." : directory_;
    for (const auto& name :
         io::is_directory(folder) ? io::list_directory(folder) : std::vector<std::string>{}) {
        const auto digits = std::string_view(name).substr(name.find('-') + 1);
        if (const std::size_t number = to_integer(digits.substr(0, digits.find('.'))).value_or(0);
            number > count_ && name == page_name(number))
            old[number] = name;
    }
    return mapped(old, [](const auto& page) { return page.second; });
}

} // namespace ditfont::page
