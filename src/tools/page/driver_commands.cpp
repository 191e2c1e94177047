#include "page/driver_commands.hpp"

#include "syntax/paper.hpp"
#include "text.hpp"

#include <algorithm>
#include <cmath>

namespace ditfont::page {
namespace {

// In points. `plain` is what a number with no unit counts in.
std::optional<double> length_of(std::string_view text, double plain, double unit) {
    constexpr std::string_view letters = "icpPuz";
    const auto letter = text.empty() ? std::string_view::npos : letters.find(text.back());
    const bool has_letter = letter != std::string_view::npos;
    text.remove_suffix(has_letter ? 1 : 0);
    const auto number = to_decimal(text);
    const double factor =
        has_letter ? std::array{72.0, 72 / 2.54, 1.0, 12.0, unit, unit}.at(letter) : plain;
    return number && std::abs(*number * factor) < 1e7 ? std::optional(*number * factor)
                                                      : std::nullopt;
}

void take_flags(PictureRequest& request, std::string_view flags) {
    while (!flags.empty()) {
        const char flag = flags[0];
        flags.remove_prefix(1);
        request.keeps_shape = request.keeps_shape && flag != 's';
        request.is_outlined = request.is_outlined || flag == 'o';
        request.whitens = request.whitens || flag == 'w';
        request.across = flag == 'l' ? 0 : flag == 'r' ? 1 : flag == 'c' ? 0.5 : request.across;
        request.down = flag == 't' ? 0 : flag == 'b' ? 1 : flag == 'c' ? 0.5 : request.down;
        if (flag == 'a') {
            const auto degrees = flags.substr(0, flags.find_first_not_of("+-.0123456789"));
            request.turn +=
                length_of(degrees.substr(degrees.starts_with('+') ? 1 : 0), 1, 1).value_or(90);
            flags.remove_prefix(degrees.size());
        }
    }
}

// PI:OFFSET:INDENT:LENGTH:TO-TRAP:FILE[(PAGE)]:HEIGHT[,WIDTH[,DOWN[,RIGHT]]]:FLAGS
std::optional<PictureRequest> dposts_picture(std::string_view fields, const Pen& pen) {
    std::array<double, 4> page{};
    for (auto& length : page) {
        const auto value = length_of(take_until(fields, ":"), pen.unit, pen.unit);
        if (!value)
            return std::nullopt;
        length = *value;
    }
    const auto [offset, indent, line, to_trap] = page;
    auto file = take_until(fields, ":");
    PictureRequest request{std::string(take_until(file, "("))};
    request.page = std::clamp(to_integer(take_until(file, ")")).value_or(1), 1, UINT8_MAX);
    auto frame = take_until(fields, ":");
    const auto next = [&](double otherwise) {
        const auto length = length_of(take_until(frame, ","), 72, pen.unit).value_or(0);
        return length != 0 ? length : otherwise;
    };
    request.height = std::abs(next(to_trap));
    request.width = std::abs(next(line - indent));
    request.top = pen.y() + next(0);
    request.left = offset + indent + next(0);
    take_flags(request, fields);
    return request;
}

// FILE LEFT BOTTOM RIGHT TOP WIDTH [HEIGHT], with its lower left corner where troff is.
std::optional<PictureRequest> grops_picture(std::span<const std::string_view> words,
                                            const Pen& pen) {
    std::array<double, 6> numbers{};
    for (std::size_t i = 1; i < std::min<std::size_t>(words.size(), 7); ++i)
        numbers.at(i - 1) = length_of(words[i], i < 5 ? 1 : pen.unit, pen.unit).value_or(0);
    auto [left, bottom, right, top, width, height] = numbers;
    if (right <= left || top <= bottom || width <= 0)
        return std::nullopt;
    height = height > 0 ? height : width * (top - bottom) / (right - left);
    return PictureRequest{std::string(words[0]),        pen.x(), pen.y() - height, width, height, 1,
                          {{left, bottom, right, top}}, false};
}

// FILE ALIGNMENT WIDTH [HEIGHT [LINE-LENGTH]], with its top where troff is.
std::optional<PictureRequest> gropdf_picture(std::span<const std::string_view> words,
                                             const Pen& pen) {
    const auto length = [&](std::size_t i) {
        return std::max(i < words.size() ? length_of(words[i], 1, pen.unit).value_or(0) : 0, 0.0);
    };
    if (length(2) == 0 && length(3) == 0)
        return std::nullopt;
    const double share = words[1] == "-C" ? 0.5 : words[1] == "-R" ? 1 : 0;
    return PictureRequest{.file = std::string(words[0]),
                          .left = pen.x() + std::max(length(4) - length(2), 0.0) * share,
                          .top = pen.y(),
                          .width = length(2),
                          .height = length(3),
                          .keeps_shape = false};
}

// `ps: exec` may be written `ps:exec`, and dpost's `SetColor:red`.
std::vector<std::string_view> words_of(std::string_view command) {
    const auto first = take_token(command, ": \t");
    auto words = split_words(command.substr(command.starts_with(':') ? 1 : 0));
    words.insert(words.begin(), first);
    return words;
}

// Links and bookmarks are pdfmarks, and pic sets the style of its lines.
bool is_harmless_postscript(std::span<const std::string_view> words) {
    return std::ranges::any_of(words, [](auto word) { return word.ends_with("pdfmark"); }) ||
           std::ranges::all_of(words, [](auto word) {
               return to_decimal(word) || word.starts_with("setline") || word == "setmiterlimit";
           });
}

} // namespace

std::optional<PictureRequest> picture_in(std::string_view command, const Pen& pen) {
    const auto words = words_of(command);
    if (words[0] == "PI" || words[0] == "PictureInclusion")
        return dposts_picture(command.substr(command.find(':') + 1), pen);
    if (words.size() >= 8 && words[0] == "ps" && words[1] == "import")
        return grops_picture(std::span(words).subspan(2), pen);
    if (words.size() >= 5 && words[0] == "pdf" && words[1] == "pdfpic")
        return gropdf_picture(std::span(words).subspan(2), pen);
    return std::nullopt;
}

std::optional<Paper> paper_in(std::string_view command, double unit) {
    const auto words = split_words(command);
    Paper paper{};
    if (words.size() >= 3 && words[0] == "PaperSize") {
        paper = {length_of(words[1], unit, unit).value_or(0),
                 length_of(words[2], unit, unit).value_or(0)};
    } else if (constexpr std::string_view key = "papersize=";
               !words.empty() && words[0].starts_with(key)) {
        auto sides = words[0].substr(key.size());
        if (const auto named =
                sides.find(',') == std::string_view::npos ? syntax::paper_of(sides) : std::nullopt)
            return Paper{named->width * 72, named->length * 72};
        paper.width = length_of(take_until(sides, ","), 1, unit).value_or(0);
        paper.length = length_of(sides, 1, unit).value_or(0);
    }
    return paper.width > 0 && paper.length > 0 ? std::optional(paper) : std::nullopt;
}

std::string marking_command_in(std::string_view command) {
    if (command.starts_with('%'))
        return "raw PostScript";
    const auto words = words_of(command);
    if (contains(split_words("PI PictureInclusion SetColor BeginPath DrawPath DrawText SetText PS "
                             "PostScript eps pdfpic rotate"),
                 words[0]))
        return formatted("'x X {}'", words[0]);
    const bool marks =
        words.size() > 1 &&
        (words[0] == "ps"
             ? words[1] == "file" || words[1] == "import" ||
                   (words[1] == "exec" && !is_harmless_postscript(std::span(words).subspan(2)))
             : words[0] == "pdf" &&
                   contains(split_words("import pdfpic background pagepic rotate xrev"), words[1]));
    return marks ? formatted("'x X {}: {}'", words[0], words[1]) : "";
}

} // namespace ditfont::page
