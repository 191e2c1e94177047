#include "page/pdf/cairo.hpp"

#include <cmath>

namespace ditfont::page::pdf {
namespace {

// From the current point, by SVG's rule for the centre.
void add_arc(cairo_t* context, double radius, bool is_large, bool is_clockwise, double x,
             double y) {
    double from_x = 0;
    double from_y = 0;
    cairo_get_current_point(context, &from_x, &from_y);
    const double half = std::hypot(x - from_x, y - from_y) / 2;
    if (half == 0 || radius == 0) {
        cairo_line_to(context, x, y);
        return;
    }
    radius = std::max(radius, half);
    const double aside =
        std::sqrt(radius * radius - half * half) / (2 * half) * (is_large == is_clockwise ? -1 : 1);
    const double centre_x = (from_x + x) / 2 - (y - from_y) * aside;
    const double centre_y = (from_y + y) / 2 + (x - from_x) * aside;
    (is_clockwise ? cairo_arc : cairo_arc_negative)(
        context, centre_x, centre_y, radius, std::atan2(from_y - centre_y, from_x - centre_x),
        std::atan2(y - centre_y, x - centre_x));
}

} // namespace

void add_path(cairo_t* context, std::string_view data) {
    while (!data.empty()) {
        const char letter = data[0];
        const auto end = std::min(data.find_first_not_of("-. 0123456789", 1), data.size());
        std::array<double, 7> n{};
        auto numbers = data.substr(1, end - 1);
        for (auto& number : n)
            if (const auto word = take_word(numbers); !word.empty())
                number = to_decimal(word).value_or(0);
        data.remove_prefix(end);
        double x = 0;
        double y = 0;
        cairo_get_current_point(context, &x, &y);
        // A small letter counts from the current point.
        const double dx = letter >= 'a' ? x : 0;
        const double dy = letter >= 'a' ? y : 0;
        switch (to_lower(letter)) {
        case 'm':
            cairo_move_to(context, n[0] + dx, n[1] + dy);
            break;
        case 'l':
            cairo_line_to(context, n[0] + dx, n[1] + dy);
            break;
        case 'h':
            cairo_line_to(context, n[0] + dx, y);
            break;
        case 'v':
            cairo_line_to(context, x, n[0] + dy);
            break;
        case 'q':
            cairo_curve_to(context, (x + 2 * (n[0] + dx)) / 3, (y + 2 * (n[1] + dy)) / 3,
                           (n[2] + 2 * n[0]) / 3 + dx, (n[3] + 2 * n[1]) / 3 + dy, n[2] + dx,
                           n[3] + dy);
            break;
        case 'c':
            cairo_curve_to(context, n[0] + dx, n[1] + dy, n[2] + dx, n[3] + dy, n[4] + dx,
                           n[5] + dy);
            break;
        case 'a':
            add_arc(context, n[0], n[3] != 0, n[4] != 0, n[5] + dx, n[6] + dy);
            break;
        default:
            cairo_close_path(context);
        }
    }
}

} // namespace ditfont::page::pdf
