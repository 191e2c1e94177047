#include "model/diagnostics.hpp"

#include "model/limits.hpp"

#include <algorithm>
#include <functional>
#include <map>

namespace ditfont {
namespace {

constexpr std::size_t context_bytes = 80; // Shown on each side of a span in a very long line.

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

void locate(Diagnostic& diagnostic, const Place& place) {
    const auto text = place.text;
    const std::less<> before;
    if (place.span.data() == nullptr || text.empty() || before(place.span.data(), text.data()) ||
        before(text.data() + text.size(), place.span.data()))
        return;
    const auto offset = static_cast<std::size_t>(place.span.data() - text.data());
    const auto above = text.substr(0, offset);
    auto left = above.substr(above.rfind('\n') + 1);
    auto right = text.substr(offset, context_bytes * 2);
    right = right.substr(0, right.find('\n'));
    diagnostic.line = std::ranges::count(above, '\n') + 1;
    diagnostic.column = left.size() + 1;

    left.remove_prefix(left.size() - std::min(left.size(), context_bytes));
    const auto marked = characters(displayed(right.substr(0, place.span.size())));
    diagnostic.excerpt = displayed(left);
    diagnostic.marker = std::string(characters(diagnostic.excerpt), ' ') + '^' +
                        std::string(std::max<std::size_t>(marked, 1) - 1, '~');
    diagnostic.excerpt += displayed(right);
}

std::string position_of(const Diagnostic& diagnostic) {
    if (diagnostic.line == 0)
        return diagnostic.path + ':';
    return fmt::format("{}:{}:{}:", diagnostic.path, diagnostic.line, diagnostic.column);
}

std::string render_one(const Diagnostic& diagnostic, bool colour) {
    const auto paint = [colour](std::string_view code, std::string_view text) {
        return colour ? fmt::format("\033[{}m{}\033[0m", code, text) : std::string(text);
    };
    const auto label = diagnostic.severity == Severity::error     ? paint("1;31", "error:")
                       : diagnostic.severity == Severity::warning ? paint("1;35", "warning:")
                                                                  : paint("1;36", "note:");
    auto text = fmt::format("{} {} {} [{}]\n", paint("1", position_of(diagnostic)), label,
                            diagnostic.text, diagnostic.id);
    if (diagnostic.line != 0) {
        const auto number = fmt::format("{:5}", diagnostic.line);
        text += fmt::format("{} | {}\n{:{}} | {}\n", number, diagnostic.excerpt, "", number.size(),
                            paint("1;32", diagnostic.marker));
    }
    if (!diagnostic.advice.empty())
        text += fmt::format("{} {}\n", paint("1;36", "note:"), diagnostic.advice);
    return text;
}

} // namespace

bool Diagnostics::full() const {
    return errors_ >= limit::errors;
}

void Diagnostics::drop(std::string_view id) {
    std::erase_if(all_, [id](const Diagnostic& diagnostic) { return diagnostic.id == id; });
}

void Diagnostics::keep_errors() {
    std::erase_if(
        all_, [](const Diagnostic& diagnostic) { return diagnostic.severity != Severity::error; });
    warnings_ = 0;
}

void Diagnostics::add(const Message& message, const Place& place, fmt::format_args args) {
    Diagnostic diagnostic;
    diagnostic.id = message.id;
    diagnostic.severity =
        strict && message.severity == Severity::warning ? Severity::error : message.severity;
    if (diagnostic.severity == Severity::error && ++errors_ > limit::errors)
        return;
    if (diagnostic.severity == Severity::warning && ++warnings_ > limit::warnings)
        return;
    diagnostic.path = shorten(place.path);
    diagnostic.text = shorten(fmt::vformat(message.text, args));
    // The advice may number its arguments, or go on where the text stopped.
    std::string advice(message.advice);
    std::size_t next = 0;
    for (auto at = message.text.find("{}"); at != std::string::npos; ++next)
        at = message.text.find("{}", at + 2);
    for (auto at = advice.find("{}"); at != std::string::npos; at = advice.find("{}", at))
        advice.insert(at + 1, std::to_string(next++));
    diagnostic.advice = shorten(fmt::vformat(advice, args));
    locate(diagnostic, place);
    all_.push_back(std::move(diagnostic));
}

std::string Diagnostics::render(bool colour) const {
    std::map<std::string_view, std::size_t> file_order;
    std::multimap<std::pair<std::size_t, std::size_t>, const Diagnostic*> sorted;
    for (const auto& diagnostic : all_) {
        const auto file = file_order.emplace(diagnostic.path, file_order.size()).first->second;
        sorted.emplace(std::pair(file, diagnostic.line), &diagnostic);
    }
    std::string text;
    for (const auto& entry : sorted)
        text += render_one(*entry.second, colour);
    if (warnings_ > limit::warnings)
        text += fmt::format("note: only the first {} of {} warnings are shown\n", limit::warnings,
                            warnings_);
    if (full())
        text += fmt::format("note: too many errors: stopped after {}\n", limit::errors);
    return text;
}

std::string Diagnostics::first_error() const {
    const auto first = std::ranges::find(all_, Severity::error, &Diagnostic::severity);
    return first == all_.end() ? "" : position_of(*first) + ' ' + first->text;
}

} // namespace ditfont
