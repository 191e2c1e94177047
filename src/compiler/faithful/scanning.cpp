#include "faithful/scanning.hpp"

#include <algorithm>

namespace ditfont::faithful {
namespace {

constexpr std::size_t most_listed = 20;

bool is_digit_of(char c, unsigned base) {
    return is_digit(c) && static_cast<unsigned>(c - '0') < base;
}

std::size_t sign_length(std::string_view text) {
    return text.starts_with('-') || text.starts_with('+') ? 1 : 0;
}

// The numbers of the lines that the spans stand on. The spans are in the order of the text.
std::vector<std::string> lines_of(std::string_view text,
                                  const std::vector<std::string_view>& spans) {
    std::vector<std::string> numbers;
    std::ptrdiff_t line = 1;
    const char* counted = text.data();
    for (const auto span : spans) {
        const char* next = std::max(counted, span.data());
        line += std::count(counted, next, '\n');
        counted = next;
        if (auto number = std::to_string(line); numbers.empty() || numbers.back() != number)
            numbers.push_back(std::move(number));
    }
    return numbers;
}

} // namespace

std::string_view Input::take(std::size_t length) {
    const auto taken = rest_.substr(0, length);
    rest_.remove_prefix(taken.size());
    return taken;
}

void Input::skip_space() {
    take(std::ranges::find_if(rest_, is_word_char) - rest_.begin());
}

std::string_view Input::word(std::size_t most) {
    skip_space();
    const auto start = rest_.substr(0, most);
    return take(std::ranges::find_if_not(start, is_word_char) - start.begin());
}

std::optional<std::int32_t> Input::number(unsigned base) {
    skip_space();
    const bool negative = take(sign_length(rest_)) == "-";
    if (rest_.empty() || !is_digit_of(rest_[0], base))
        return std::nullopt;
    std::uint32_t value = 0;
    while (!rest_.empty() && is_digit_of(rest_[0], base))
        value = value * base + static_cast<std::uint32_t>(take(1)[0] - '0');
    return static_cast<std::int32_t>(negative ? 0 - value : value);
}

std::string_view Input::line(std::size_t most) {
    const auto end = rest_.substr(0, most).find('\n');
    return take(end == std::string_view::npos ? most : end + 1);
}

std::string_view Input::line_value() const {
    auto rest = rest_;
    const auto first = take_word(rest);
    const char* end = first.data();
    for (auto word = first; !word.empty() && word[0] != '#'; word = take_word(rest))
        end = word.data() + word.size();
    return {first.data(), end};
}

bool is_whole_number(std::string_view word, unsigned base) {
    word.remove_prefix(sign_length(word));
    return !word.empty() &&
           std::ranges::all_of(word, [base](char c) { return is_digit_of(c, base); });
}

void LineFaults::add(const LineFault& kind, std::string_view span) {
    auto group = std::ranges::find(groups_, &kind, &Group::kind);
    if (group == groups_.end())
        group = groups_.insert(group, {&kind});
    group->spans.push_back(span);
}

void LineFaults::report(const model::Storage& source, fault::Diagnostics& diagnostics) const {
    for (const auto& [kind, spans] : groups_) {
        const auto numbers = lines_of(source.text(), spans);
        const fault::Tally lines(numbers);
        const auto list = lines.phrases(most_listed, ", ");
        const auto what = formatted("{} (line{} {})", count_of(spans.size(), kind->noun),
                                    numbers.size() == 1 ? "" : "s", list);
        const auto place = source.at(spans.front());
        if (kind->outcome.empty())
            diagnostics.report(fault::leftover_memory, place, what, kind->advice, list);
        else
            diagnostics.report(fault::faithful_line, place, what, kind->outcome, kind->advice,
                               list);
    }
}

} // namespace ditfont::faithful
