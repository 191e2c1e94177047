#include "page/path_data.hpp"

#include "text.hpp"

namespace ditfont::page {

std::string svg_number(double value) {
    auto text = formatted("{:.2f}", value);
    text.erase(text.find_last_not_of('0') + 1);
    if (text.ends_with('.'))
        text.pop_back();
    return text == "-0" ? "0" : text;
}

std::string path_of_dots(const face::bitmap::Glyph& glyph) {
    std::string path;
    for (std::int32_t y = 0; y < glyph.height; ++y) {
        for (std::int32_t x = 0; x < glyph.width; ++x) {
            const auto start = x;
            while (x < glyph.width && glyph.is_black(x, y))
                ++x;
            if (x != start)
                path += formatted("M{} {}h{}v1h{}z", start - glyph.left, y - glyph.up, x - start,
                                  start - x);
        }
    }
    return path;
}

} // namespace ditfont::page
