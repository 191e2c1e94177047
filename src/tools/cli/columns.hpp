// Lining up what is printed for a person.
#pragma once

#include "cli/subcommand.hpp"

#include <utility>

namespace ditfont::cli {

// Both take printable UTF-8, and count the cells of a terminal.
std::size_t cells_of(std::string_view text);
std::string padded(std::string text, std::size_t cells);

/// A line of a name and its value.
void field(std::string_view name, std::string_view value);

/// The same, on as many lines as the words need.
template <class Words>
void long_field(std::string_view name, const Words& words) {
    constexpr std::size_t room = 64;
    std::string line;
    for (const auto& word : words) {
        if (!line.empty() && line.size() + word.size() >= room)
            field(std::exchange(name, ""), std::exchange(line, ""));
        line.append(line.empty() ? "" : " ").append(word);
    }
    field(name, line);
}

/// The first row has the columns' headings. An empty cell shows as a hyphen.
void say_table(const std::vector<std::vector<std::string>>& rows);

} // namespace ditfont::cli
