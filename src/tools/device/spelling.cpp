#include "device/spelling.hpp"

#include "text.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace ditfont::device {
namespace {

constexpr std::size_t compared_bytes = 64;

// The fewest insertions, deletions and changes that turn `a` into `b`.
std::size_t edits_between(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        auto diagonal = row[0]++;
        for (std::size_t i = 0; i < b.size(); ++i) {
            const auto changed = diagonal + (letter == b[i] ? 0 : 1);
            diagonal = row[i + 1];
            row[i + 1] = std::min({changed, row[i] + 1, row[i + 1] + 1});
        }
    }
    return row.back();
}

} // namespace

std::vector<std::string> nearest_first(const std::set<std::string>& names,
                                       std::string_view wanted) {
    const auto word = lower_case(wanted.substr(0, compared_bytes));
    std::multimap<std::pair<std::size_t, std::ptrdiff_t>, std::string> ranked;
    for (const auto& name : names) {
        const auto other = lower_case(name.substr(0, compared_bytes));
        const auto unmatched = word.end() - std::ranges::mismatch(word, other).in1;
        ranked.emplace(std::pair(edits_between(word, other), unmatched), name);
    }
    return mapped(ranked, [](const auto& entry) { return entry.second; });
}

} // namespace ditfont::device
