// Ways of writing a source that we read, and that IBM's manual does not give.
//
// They leave no trace in the model's values, so the parser notes where it met each. It judges none
// of them: `ditfont check --for aix` does.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace ditfont::model {

enum class Departure : std::uint8_t {
    capital_keyword,
    second_keyword_on_line,
    unended_sizes,
    words_on_charset_line,
    unended_ligatures,
    spare1,
    default_width,
    kern_pairs,
    ranges,
    groff_metrics,
    skipped_line,
    hexadecimal_code,
    no_code,
    remarks,
    unnamed_glyph,
    escaped_backslash,
    alias_after_prototype,
    count,
};

/// Where each kind first stands in one source.
class Departures {
public:
    void note(Departure kind, std::string_view span) {
        if (auto& first = first_.at(static_cast<std::size_t>(kind)); first.data() == nullptr)
            first = span;
    }
    [[nodiscard]] std::optional<std::string_view> find(Departure kind) const {
        const auto first = first_.at(static_cast<std::size_t>(kind));
        return first.data() != nullptr ? std::optional(first) : std::nullopt;
    }

private:
    std::array<std::string_view, static_cast<std::size_t>(Departure::count)> first_;
};

} // namespace ditfont::model
