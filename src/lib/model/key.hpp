#pragma once

#include <optional>
#include <span>
#include <string_view>

namespace ditfont::model {

/// A line that is kept as text: a postprocessor's key, or one of groff's or the APS-5's.
struct Key {
    std::string_view name;
    std::string_view value;
    bool operator==(const Key&) const = default;
};

/// The value of the last key of that name.
inline std::optional<std::string_view> find_key(std::span<const Key> keys, std::string_view name) {
    for (auto key = keys.rbegin(); key != keys.rend(); ++key)
        if (key->name == name)
            return key->value;
    return std::nullopt;
}

} // namespace ditfont::model
