#include "syntax/paper.hpp"

#include "io/file.hpp"

namespace ditfont::syntax {
namespace {

std::optional<Paper> iso_paper(std::string_view name) {
    constexpr std::array<std::pair<int, int>, 4> size_zero{
        {{1189, 841}, {1414, 1000}, {1297, 917}, {1090, 771}}}; // Series A to D, in millimetres.
    if (name.size() != 2 || name[0] < 'a' || name[0] > 'd' || name[1] < '0' || name[1] > '7')
        return std::nullopt;
    auto [length, width] = size_zero.at(name[0] - 'a');
    for (char size = '0'; size < name[1]; ++size)
        length = std::exchange(width, length / 2);
    return Paper{length / 25.4, width / 25.4};
}

std::optional<Paper> named_paper(std::string_view name) {
    constexpr std::array<std::pair<std::string_view, Paper>, 9> papers{
        {{"letter", {11, 8.5}},
         {"legal", {14, 8.5}},
         {"tabloid", {17, 11}},
         {"ledger", {11, 17}},
         {"statement", {8.5, 5.5}},
         {"executive", {10, 7.5}},
         {"com10", {9.5, 4.125}},
         {"monarch", {7.5, 3.875}},
         {"dl", {220 / 25.4, 110 / 25.4}}}};
    const auto lower = lower_case(name);
    for (const auto& [known, paper] : papers)
        if (lower == known)
            return paper;
    return iso_paper(lower);
}

std::optional<double> inches(std::string_view measure) {
    constexpr std::string_view units = "icpP";
    constexpr std::array per_inch{1.0, 2.54, 72.0, 6.0};
    const auto unit = measure.empty() ? std::string_view::npos : units.find(measure.back());
    const auto value = to_decimal(measure.substr(0, measure.size() - 1));
    if (unit == std::string_view::npos || !value || *value <= 0)
        return std::nullopt;
    return *value / per_inch.at(unit);
}

std::optional<Paper> first_paper(std::string_view choices, const model::Place& place,
                                 fault::Diagnostics& diagnostics) {
    for (auto choice = take_word(choices); !choice.empty(); choice = take_word(choices)) {
        if (const auto paper = paper_of(choice))
            return paper;
        const auto line = paper_file_line(choice).value_or("");
        if (const auto paper = paper_of(line)) {
            diagnostics.report(fault::machine_paper, {place.path, place.text, choice}, line,
                               choice);
            return paper;
        }
    }
    return std::nullopt;
}

} // namespace

std::optional<Paper> paper_of(std::string_view text) {
    if (text.empty() || !is_digit(text[0]))
        return named_paper(text);
    const auto comma = text.find(',');
    const auto length = inches(text.substr(0, comma));
    const auto rest = comma == std::string_view::npos ? "" : text.substr(comma + 1);
    const auto width = inches(rest.substr(0, rest.find_first_of("icpP") + 1));
    return length && width ? std::optional(Paper{*length, *width}) : std::nullopt;
}

std::optional<std::string> paper_file_line(std::string_view choice) {
    auto start = choice.empty() || is_digit(choice[0]) ? std::nullopt
                                                       : io::read_start(std::string(choice), 253);
    if (start)
        start->resize(std::min(start->find('\n'), start->size()));
    return start;
}

bool gives_paper(std::string_view choice) {
    return paper_of(choice) || paper_of(paper_file_line(choice).value_or(""));
}

void resolve_paper(model::Device& device, fault::Diagnostics& diagnostics) {
    const auto choices = model::find_key(device.keys, "papersize");
    const bool has_width = device.spans.contains("paperwidth");
    const bool has_length = device.spans.contains("paperlength");
    if (!choices || (has_width && has_length))
        return;
    const auto place = device.place_of("papersize");
    const auto paper = first_paper(choices->substr(0, 4096), place, diagnostics);
    if (!paper || std::max(paper->length, paper->width) * device.res > INT32_MAX) {
        diagnostics.report(fault::unknown_paper, place, *choices);
        return;
    }
    // Not lround: loading libm for it would slow every start.
    const auto units = [&](double inches) {
        return static_cast<std::int32_t>((2 * inches * device.res + 1) / 2);
    };
    if (!has_width)
        device.paperwidth = units(paper->width);
    if (!has_length)
        device.paperlength = units(paper->length);
}

} // namespace ditfont::syntax
