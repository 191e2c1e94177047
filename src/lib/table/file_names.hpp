// What the files of a font directory are called.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace ditfont::table {

constexpr std::string_view desc_name = "DESC";
constexpr std::string_view table_suffix = ".out";
constexpr std::string_view add_suffix = ".add";

/// `R.out` for the source `R`, and `DESC.out` for DESC.
inline std::string table_name(std::string_view source) {
    return std::string(source).append(table_suffix);
}

/// `R.add`, which holds what the APS-5 needs besides `R.out`.
inline std::string add_name(std::string_view source) {
    return std::string(source).append(add_suffix);
}

/// `R` for `R.out` and that suffix; nothing if the name ends otherwise.
inline std::optional<std::string_view> stem_of(std::string_view file,
                                               std::string_view suffix = table_suffix) {
    if (!file.ends_with(suffix))
        return std::nullopt;
    return file.substr(0, file.size() - suffix.size());
}

} // namespace ditfont::table
