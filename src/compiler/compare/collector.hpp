// Gathers differences.
#pragma once

#include "compare/compare.hpp"

namespace ditfont::compare {

inline Value value_of(std::string_view text) {
    return text.empty() ? Value() : Value(std::string(text));
}

inline Value value_of(std::optional<std::int64_t> number) {
    return number ? Value(*number) : Value();
}

inline Value flag(bool set) {
    return set ? Value(true) : Value();
}

struct Collector {
    /// Notes the two values if they differ.
    void check(Part part, std::string_view field, std::string_view item, Value a, Value b) {
        if (a != b)
            found.push_back(
                {part, std::string(field), std::string(item), std::move(a), std::move(b)});
    }
    template <class Plain>
    void header(std::string_view keyword, const Plain& a, const Plain& b) {
        check(Part::header, keyword, {}, value_of(a), value_of(b));
    }
    void only_in_a(Part part, std::string_view item) { check(part, {}, item, Value(true), {}); }
    void only_in_b(Part part, std::string_view item) { check(part, {}, item, {}, Value(true)); }

    Differences found;
};

} // namespace ditfont::compare
