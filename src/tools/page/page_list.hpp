// A choice of pages, such as 2-5,9.
#pragma once

#include "text.hpp"

#include <algorithm>
#include <cstdint>

namespace ditfont::page {

class PageList {
public:
    /// A range may be open at either end, as in troff's -o. Nothing if the text is malformed.
    static std::optional<PageList> parse(std::string_view text) {
        PageList list;
        while (!text.empty()) {
            const auto item = take_token(text, ", ");
            const auto dash = item.find('-');
            const auto from = item.substr(0, dash);
            const auto to = dash == std::string_view::npos ? item : item.substr(dash + 1);
            const auto first = from.empty() ? INT32_MIN : to_integer(from);
            const auto last = to.empty() ? INT32_MAX : to_integer(to);
            if (!first || !last || *last < *first || item == "-")
                return std::nullopt;
            if (!item.empty())
                list.ranges_.emplace_back(*first, *last);
        }
        return list.ranges_.empty() ? std::nullopt : std::optional(list);
    }

    /// An empty list has every page.
    [[nodiscard]] bool has(std::int64_t page) const {
        return ranges_.empty() || std::ranges::any_of(ranges_, [&](const auto& range) {
                   return page >= range.first && page <= range.second;
               });
    }

private:
    std::vector<std::pair<std::int32_t, std::int32_t>> ranges_;
};

} // namespace ditfont::page
