#include "commands/convert/scale.hpp"

#include "text.hpp"
#include "troff/choice.hpp"

#include <cmath>

namespace ditfont::commands::convert {
namespace {

std::int32_t rounded(long double value) {
    return static_cast<std::int32_t>(
        std::llround(std::clamp<long double>(value, -INT32_MAX, INT32_MAX)));
}

} // namespace

Scale::Scale(const model::Device& from, std::int32_t res, long double points)
    : old_res_(from.res), res_(res), points_(points),
      numerator_(res_ * points * troff::size_scale(from)), denominator_(old_res_ * from.unitwidth) {
}

long double Scale::exact(std::int64_t width) const {
    return static_cast<long double>(width) * numerator_ / denominator_;
}

std::int32_t Scale::width(std::int64_t width) const {
    return rounded(exact(width));
}

std::int32_t Scale::length(std::int32_t length) const {
    return rounded(length * res_ / old_res_);
}

std::int32_t Scale::noted_width(std::int64_t width, std::string_view font, std::string_view glyph) {
    const auto result = this->width(width);
    if (const auto error = std::abs(result - exact(width)); error > worst_ + 1e-9L) {
        worst_ = error;
        worst_place_ = formatted("'{}' in {}", glyph, font);
    }
    return result;
}

std::string Scale::describe_error() const {
    if (worst_place_.empty())
        return "largest rounding error: 0 (every width is exact)";
    return formatted("largest rounding error: {:.3f} units, or {:.4f} em, for {}",
                     static_cast<double>(worst_),
                     static_cast<double>(worst_ * 72 / (res_ * points_)), worst_place_);
}

} // namespace ditfont::commands::convert
