#include "page/figures.hpp"

#include "page/path_data.hpp"

#include <bit>
#include <cmath>
#include <utility>

namespace ditfont::page {
namespace {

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

// None for a solid line, as which we also take a style of more than eight bits.
std::vector<double> dashes(std::int32_t style, double unit) {
    if (style <= 0 || style > UINT8_MAX)
        return {};
    const auto bits = static_cast<unsigned>(style);
    std::vector<double> lengths{0}; // Its first unit is never inked.
    for (unsigned start = 0, n = 1; n <= std::bit_ceil(bits + 1); ++n)
        if (((n & bits) != 0) != ((start & bits) != 0))
            lengths.push_back((n - std::exchange(start, n)) * unit);
    lengths.push_back(0);
    return lengths;
}

// A device's tables do not hold its stipples, so each is a veil of grey.
void paint(Figure& figure, const Pen& pen, char shape) {
    constexpr double thinnest = 0.1;
    constexpr double stroke_per_point = 0.04;
    const bool is_solid = shape == 'C' || shape == 'E' || shape == 'P' || shape == 'R';
    if (is_solid && !pen.pattern)
        figure.fill = shape == 'R' ? pen.stroke : pen.fill;
    if (pen.pattern.value_or(0) != 0) {
        figure.fill = 0;
        figure.opacity = 0.25;
    }
    if (is_solid)
        return;
    figure.stroke = pen.stroke;
    figure.thickness = std::max(
        pen.thickness < 0 ? pen.points * stroke_per_point : pen.thickness * pen.unit, thinnest);
    figure.dashes = dashes(pen.line_style, pen.unit);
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

Figure figure_of(const Pen& pen, char shape, std::span<const std::int32_t> numbers,
                 std::string_view pieces) {
    Figure figure;
    paint(figure, pen, shape);
    std::vector<Point> points{{pen.x(), pen.y()}};
    const Point extent{numbers.front() * pen.unit, numbers.back() * pen.unit};
    if (to_lower(shape) == 'c' || to_lower(shape) == 'e') {
        figure.ellipse = {pen.x() + extent.x / 2, pen.y(), std::abs(extent.x / 2),
                          std::abs(extent.y / 2)};
    } else if (shape == 'R') {
        figure.path = formatted("M{}h{}v{}h{}z", points[0].text(), svg_number(extent.x),
                                svg_number(extent.y), svg_number(-extent.x));
    } else {
        for (std::size_t i = 0; i + 1 < numbers.size(); i += 2)
            points.push_back(points.back() +
                             Point{numbers[i] * pen.unit, numbers[i + 1] * pen.unit});
        figure.path = outline(shape, points, pieces);
    }
    return figure;
}

} // namespace ditfont::page
