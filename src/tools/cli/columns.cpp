#include "cli/columns.hpp"

#include "codeset/unicode.hpp"

namespace ditfont::cli {

std::size_t cells_of(std::string_view text) {
    std::size_t cells = 0;
    while (!text.empty()) {
        const auto [code, length] = decode_utf8(text);
        cells += codeset::terminal_cells(code);
        text.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return cells;
}

std::string padded(std::string text, std::size_t cells) {
    return text.append(cells - std::min(cells_of(text), cells), ' ');
}

void field(std::string_view name, std::string_view value) {
    say(value.empty() ? std::string(name) : formatted("{:13} {}", name, value));
}

void say_table(const std::vector<std::vector<std::string>>& rows) {
    std::vector<std::size_t> widths(rows.at(0).size());
    for (const auto& row : rows)
        for (std::size_t i = 0; i < row.size(); ++i)
            widths[i] = std::max(widths[i], cells_of(printable(row[i])));
    for (const auto& row : rows) {
        std::string line;
        for (std::size_t i = 0; i < row.size(); ++i)
            line += padded(row[i].empty() ? "-" : printable(row[i]), widths[i] + 2);
        say(line.erase(line.find_last_not_of(' ') + 1));
    }
}

} // namespace ditfont::cli
