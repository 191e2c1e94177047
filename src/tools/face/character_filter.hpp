// The characters that are wanted of a font.
#pragma once

#include <algorithm>
#include <iterator>
#include <map>

namespace ditfont::face {

/// Until something is added, it stands for all.
class CharacterFilter {
public:
    void add(char32_t first, char32_t last) {
        auto next = ranges_.upper_bound(last);
        while (next != ranges_.begin() && std::prev(next)->second >= first) {
            first = std::min(first, std::prev(next)->first);
            last = std::max(last, std::prev(next)->second);
            next = ranges_.erase(std::prev(next));
        }
        ranges_.emplace_hint(next, first, last);
    }
    void add(char32_t code) { add(code, code); }

    [[nodiscard]] bool has(char32_t code) const {
        const auto next = ranges_.upper_bound(code);
        return ranges_.empty() || (next != ranges_.begin() && std::prev(next)->second >= code);
    }

    /// The last code of each range, by its first. No two overlap.
    [[nodiscard]] std::map<char32_t, char32_t> ranges() const {
        return ranges_.empty() ? decltype(ranges_){{0, 0x10ffff}} : ranges_;
    }

private:
    std::map<char32_t, char32_t> ranges_;
};

} // namespace ditfont::face
