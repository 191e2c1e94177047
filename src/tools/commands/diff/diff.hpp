// Compares two devices or two fonts by what they mean to troff.
#pragma once

#include "compare/compare.hpp"
#include "fault/diagnostics.hpp"

namespace ditfont::commands::diff {

struct Comparison {
    /// Of DESC, and then of each font. Only those that differ are here.
    std::vector<compare::Disagreement> disagreements;
    std::array<std::vector<std::string>, 2> lone_fonts; ///< Those that only one side has.
    std::size_t fonts_compared = 0;

    [[nodiscard]] bool is_same() const {
        return disagreements.empty() && lone_fonts[0].empty() && lone_fonts[1].empty();
    }
};

/// See Side for what a path may name. A font beside a device is compared with the device's
/// font of that name. A font that cannot be read is an error in `diagnostics`, and is left out.
/// Throws Error or SourceErrors.
Comparison diff(const std::string& a, const std::string& b,
                const std::vector<std::string>& directories, fault::Diagnostics& diagnostics);

} // namespace ditfont::commands::diff
