// Numbers from one resolution and unitwidth to another.
#pragma once

#include "model/device.hpp"

namespace ditfont::commands::convert {

class Scale {
public:
    /// `points` is the size that the new widths are for.
    Scale(const model::Device& from, std::int32_t res, long double points);

    [[nodiscard]] long double exact(std::int64_t width) const;
    /// Rounded, and held within 32 bits.
    [[nodiscard]] std::int32_t width(std::int64_t width) const;
    /// A length that does not depend on the size.
    [[nodiscard]] std::int32_t length(std::int32_t length) const;

    /// As width(), and counts towards the largest error.
    std::int32_t noted_width(std::int64_t width, std::string_view font, std::string_view glyph);
    [[nodiscard]] std::string describe_error() const;

private:
    long double old_res_;
    long double res_;
    long double points_;
    long double numerator_;
    long double denominator_;
    long double worst_ = 0;
    std::string worst_place_;
};

} // namespace ditfont::commands::convert
