#include "emit/range_index.hpp"

namespace ditfont::emit {

std::vector<table::block::RangePiece> index_ranges(const std::vector<model::Range>& ranges) {
    if (ranges.empty())
        return {};
    // From each key up to the next, the range with that number wins; 0 is none.
    std::map<char32_t, std::uint32_t> winners{{0, 0}};
    for (std::uint32_t number = 1; number <= ranges.size(); ++number) {
        const auto& range = ranges[number - 1];
        const auto end = winners.upper_bound(range.last + 1);
        const auto after = std::prev(end)->second;
        winners.erase(winners.lower_bound(range.first), end);
        winners[range.first] = number;
        winners[range.last + 1] = after;
    }
    std::vector<table::block::RangePiece> pieces;
    for (auto winner = winners.begin(); winner != winners.end(); ++winner)
        if (winner->second != 0)
            pieces.push_back({winner->first, std::next(winner)->first - 1, winner->second});
    return pieces;
}

} // namespace ditfont::emit
