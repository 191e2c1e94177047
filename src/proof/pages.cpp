#include "proof/pages.hpp"

#include <cmath>

namespace ditfont::proof {
namespace {

constexpr double letter_width = 612;
constexpr double letter_length = 792;

struct Point {
    double x;
    double y;

    Point operator+(const Point& other) const { return {x + other.x, y + other.y}; }
    [[nodiscard]] Point halfway_to(const Point& other) const {
        return {(x + other.x) / 2, (y + other.y) / 2};
    }
    [[nodiscard]] std::string text() const { return svg_number(x) + ' ' + svg_number(y); }
};

// troff's arcs run anticlockwise. The points are the start, the centre and the end.
std::string arc(const std::vector<Point>& points) {
    const Point from{points[0].x - points[1].x, points[0].y - points[1].y};
    const Point to{points[2].x - points[1].x, points[2].y - points[1].y};
    const auto radius = svg_number((std::hypot(from.x, from.y) + std::hypot(to.x, to.y)) / 2);
    const bool large = from.x * to.y - from.y * to.x > 0;
    return fmt::format("A{0} {0} 0 {1} 0 {2}", radius, large ? 1 : 0, points[2].text());
}

// The spline touches the middle of each side, and runs straight to both ends.
std::string spline(const std::vector<Point>& points) {
    auto path = 'L' + points[0].halfway_to(points[1]).text();
    for (std::size_t i = 1; i + 1 < points.size(); ++i)
        path += 'Q' + points[i].text() + ' ' + points[i].halfway_to(points[i + 1]).text();
    return path + 'L' + points.back().text();
}

std::string outline(char shape, const std::vector<Point>& points) {
    auto path = 'M' + points[0].text();
    if (shape == 'a' || shape == '~')
        return path + (shape == 'a' ? arc(points) : spline(points));
    for (const auto& point : std::span(points).subspan(1))
        path += 'L' + point.text();
    return shape == 'l' ? path : path + 'z';
}

} // namespace

void SvgPages::begin_page(const view::Device& device) {
    finish();
    if (!typefaces_)
        typefaces_ = std::make_unique<Typefaces>(device);
    unit_ = 72.0 / device.desc().res;
    size_unit_ = 1.0 / device.size_scale();
    page_ = std::make_unique<Svg>(
        io::join_path(directory_, fmt::format("page-{:03}.svg", ++count_)),
        device.desc().paperwidth > 0 ? device.desc().paperwidth * unit_ : letter_width,
        device.desc().paperlength > 0 ? device.desc().paperlength * unit_ : letter_length);
}

void SvgPages::set(const troff::Typesetter& setter, const Pen& pen, const SetGlyph& glyph) {
    const auto& device = setter.device();
    const auto points = [this](std::int64_t units) { return static_cast<double>(units) * unit_; };
    const Placing placing{
        points(pen.h),
        points(pen.v),
        std::max(pen.size, 0) * size_unit_,
        glyph.glyph ? points(setter.width(*glyph.glyph, pen.size)) : 0,
        pen.height > 0 && pen.size > 0 ? static_cast<double>(pen.height) / pen.size : 1,
        static_cast<double>(pen.slant),
        pen.stroke};
    if (glyph.glyph)
        page_->add_glyph(device, *glyph.glyph, placing, *typefaces_);
    else
        page_->add_missing(display_name(glyph.name, device.codeset()), placing);
}

void SvgPages::draw(const Pen& pen, char shape, std::span<const std::int32_t> numbers) {
    constexpr double thinnest = 0.1;
    constexpr double stroke_per_point = 0.04;
    const double thickness =
        pen.thickness < 0 ? pen.size * size_unit_ * stroke_per_point : pen.thickness * unit_;
    const auto paint =
        shape == 'C' || shape == 'E' || shape == 'P'
            ? fmt::format(R"(fill="{}")", svg_colour(pen.fill))
            : fmt::format(R"(fill="none" stroke="{}" stroke-width="{}")", svg_colour(pen.stroke),
                          svg_number(std::max(thickness, thinnest)));
    std::vector<Point> points{
        {static_cast<double>(pen.h) * unit_, static_cast<double>(pen.v) * unit_}};
    if (to_lower(shape) == 'c' || to_lower(shape) == 'e') {
        const Point radius{numbers.front() * unit_ / 2, numbers.back() * unit_ / 2};
        page_->add(fmt::format(R"(<ellipse cx="{}" cy="{}" rx="{}" ry="{}" {}/>)",
                               svg_number(points[0].x + radius.x), svg_number(points[0].y),
                               svg_number(std::abs(radius.x)), svg_number(std::abs(radius.y)),
                               paint));
        return;
    }
    for (std::size_t i = 0; i + 1 < numbers.size(); i += 2)
        points.push_back(points.back() + Point{numbers[i] * unit_, numbers[i + 1] * unit_});
    page_->add(fmt::format(R"(<path d="{}" {}/>)", outline(shape, points), paint));
}

void SvgPages::finish() {
    if (page_)
        page_->finish();
    page_.reset();
}

} // namespace ditfont::proof
