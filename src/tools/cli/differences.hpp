// Differences as text: "width of 'a' is 60 in CW.out, 68 in CW".
#pragma once

#include "compare/compare.hpp"

namespace ditfont::cli {

/// A few lines, however many differences there are: glyphs that differ alike share one.
std::vector<std::string> describe(const compare::Disagreement& disagreement);
/// A line for each difference.
std::vector<std::string> describe_each(const compare::Disagreement& disagreement);

} // namespace ditfont::cli
