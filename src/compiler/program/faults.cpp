#include "program/faults.hpp"

#include "limits.hpp"
#include "program/command.hpp"

#include <algorithm>
#include <map>

#include <unistd.h>

namespace ditfont::program {
namespace {

// Shortens each very long word, so that a message stays readable whatever it quotes.
std::string shorten(std::string_view text) {
    std::string result;
    for (std::size_t end = 0; !text.empty(); text.remove_prefix(end)) {
        end = std::min(text.find(' '), text.size() - 1) + 1;
        result += clip(text.substr(0, end), 300);
    }
    return printable(clip(result, 2000));
}

std::string displayed(std::string_view text) {
    std::string line(text);
    std::ranges::replace_if(line, is_blank, ' ');
    return printable(line);
}

std::size_t characters(std::string_view utf8) {
    return std::ranges::count_if(utf8, [](char c) { return (byte_of(c) & 0xc0) != 0x80; });
}

// Fills the gaps of a message. `{2}` takes that value, and `{}` the value numbered `next`.
std::string filled(std::string_view pattern, const fault::Fault& fault, std::size_t& next) {
    std::string text;
    for (auto open = pattern.find('{'); open != std::string_view::npos; open = pattern.find('{')) {
        const auto close = pattern.find('}', open);
        const auto number = to_integer(pattern.substr(open + 1, close - open - 1));
        text.append(pattern.substr(0, open)).append(fault.values.at(number ? *number : next++));
        pattern.remove_prefix(close + 1);
    }
    return shorten(text.append(pattern));
}

std::string position_of(const fault::Fault& fault) {
    if (fault.line == 0)
        return shorten(fault.path) + ':';
    return formatted("{}:{}:{}:", shorten(fault.path), fault.line, fault.column);
}

std::string render_one(const fault::Fault& fault, bool colour) {
    const auto paint = [colour](std::string_view code, std::string_view text) {
        return colour ? formatted("\033[{}m{}\033[0m", code, text) : std::string(text);
    };
    constexpr std::array colours{"1;36", "1;35", "1;31"}; // By severity.
    const auto label = paint(colours.at(static_cast<std::size_t>(fault.severity)),
                             std::string(name_of(fault.severity)) + ':');
    std::size_t next = 0;
    auto text = formatted("{} {} {} [{}]\n", paint("1", position_of(fault)), label,
                          filled(fault.message->text, fault, next), fault.message->id);
    if (fault.line != 0) {
        const auto& [before, from, marked] = fault.excerpt;
        const auto number = formatted("{:5}", fault.line);
        const auto width = std::max<std::size_t>(characters(displayed(from.substr(0, marked))), 1);
        const auto marker =
            std::string(characters(displayed(before)), ' ') + '^' + std::string(width - 1, '~');
        text += formatted("{} | {}{}\n{:{}} | {}\n", number, displayed(before), displayed(from), "",
                          number.size(), paint("1;32", marker));
    }
    if (const auto advice = filled(fault.message->advice, fault, next); !advice.empty())
        text += formatted("{} {}\n", paint("1;36", "note:"), advice);
    return text;
}

// Words fill a line, so that they can be pasted into a source. Phrases have a line each.
std::string all_items(const fault::Fault& fault) {
    constexpr std::size_t line_length = 72;
    const bool are_words = std::ranges::all_of(fault.items, [](const std::string& item) {
        return std::ranges::all_of(item, is_word_char);
    });
    std::string text;
    std::size_t used = line_length;
    for (const auto& item : fault.items) {
        const auto shown = shorten(item);
        const bool fits = are_words && used + 1 + shown.size() <= line_length;
        text += (fits ? " " : text.empty() ? "    " : "\n    ") + shown;
        used = (fits ? used + 1 : 0) + shown.size();
    }
    return text + '\n';
}

} // namespace

std::string one_line(const fault::Fault& fault) {
    std::size_t next = 0;
    return (fault.path.empty() ? "" : position_of(fault) + ' ') +
           filled(fault.message->text, fault, next) +
           (fault.cause ? ": " + one_line(*fault.cause) : "");
}

std::string render(const fault::Diagnostics& diagnostics, bool colour) {
    std::map<std::string_view, std::size_t> file_order;
    std::multimap<std::pair<std::size_t, std::size_t>, const fault::Fault*> sorted;
    for (const auto& fault : diagnostics.all()) {
        const auto file = file_order.emplace(fault.path, file_order.size()).first->second;
        // A note on a whole file comes after what is said of its lines.
        const bool closes = fault.line == 0 && fault.severity == fault::Severity::note;
        sorted.emplace(std::pair(file, closes ? SIZE_MAX : fault.line), &fault);
    }
    std::string text;
    for (const auto& [order, fault] : sorted) {
        text += render_one(*fault, colour);
        if (fault->items.size() > fault->items_shown &&
            (diagnostics.lists_in_full || fault->items_shown == 0))
            text += all_items(*fault);
    }
    if (diagnostics.warnings() > limit::warnings)
        text += formatted("note: only the first {} of {} warnings are shown\n", limit::warnings,
                          diagnostics.warnings());
    if (diagnostics.full())
        text += formatted("note: too many errors: stopped after {}\n", limit::errors);
    return text;
}

void print_diagnostics(const fault::Diagnostics& diagnostics) {
    if (!diagnostics.all().empty())
        print_error(render(diagnostics, wants_colour(STDERR_FILENO)));
}

} // namespace ditfont::program
