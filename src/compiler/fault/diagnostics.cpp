#include "fault/diagnostics.hpp"

#include "limits.hpp"

#include <algorithm>
#include <functional>

namespace ditfont::fault {
namespace {

constexpr std::size_t context_bytes = 80; // Kept on each side of a span in a very long line.
constexpr std::size_t longest_value = 4096;

// The source may be gone by the time that the fault is printed, so its line is copied now.
void locate(Fault& fault, const model::Place& place) {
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
    fault.line = std::ranges::count(above, '\n') + 1;
    fault.column = left.size() + 1;
    left.remove_prefix(left.size() - std::min(left.size(), context_bytes));
    fault.excerpt = {std::string(left), std::string(right),
                     std::min(place.span.size(), right.size())};
}

} // namespace

Fault::Fault(fmt::format_args values, std::size_t count, const Message& message,
             const model::Place& place)
    : message(&message), severity(message.severity), subject(place.subject), path(place.path) {
    for (std::size_t i = 0; i < count; ++i)
        this->values.push_back(
            clip(formatted_values(formatted("{{{}}}", i), values), longest_value));
    locate(*this, place);
}

Fault::Fault(const FileError& error, model::Subject subject)
    : Fault(bad_table, model::Place{error.path()}.about(subject), error.reason()) {}

Fault Fault::because(Fault reason) && {
    cause = std::make_shared<const Fault>(std::move(reason));
    return std::move(*this);
}

bool Diagnostics::full() const {
    return errors_ >= limit::errors;
}

void Diagnostics::drop(const Message& message) {
    std::erase_if(all_, [&](const Fault& fault) {
        if (fault.is(message) && fault.severity != Severity::note)
            --(fault.severity == Severity::error ? errors_ : warnings_);
        return fault.is(message);
    });
}

void Diagnostics::require_no_errors() const {
    if (errors_ != 0)
        throw SourceErrors(*this);
}

void Diagnostics::keep_errors() {
    std::erase_if(all_, [](const Fault& fault) { return fault.severity != Severity::error; });
    warnings_ = 0;
}

Severity Diagnostics::severity_of(const Message& message) const {
    return strict && message.severity == Severity::warning ? Severity::error : message.severity;
}

bool Diagnostics::count(Severity severity, model::Subject subject) {
    if (severity == Severity::error) {
        failed_.at(static_cast<std::size_t>(subject)) = true;
        return ++errors_ <= limit::errors;
    }
    return severity == Severity::note || ++warnings_ <= limit::warnings;
}

bool Diagnostics::ignores(const Message& message) const {
    return contains(ignored_, &message);
}

void Diagnostics::add(Fault fault) {
    if (ignores(*fault.message))
        return;
    // A caller may have made an error a warning, or a warning a note. A note stays one.
    if ((strict && fault.severity != Severity::note) || fault.severity > fault.message->severity)
        fault.severity = severity_of(*fault.message);
    if (count(fault.severity, fault.subject))
        all_.push_back(std::move(fault));
}

void Diagnostics::add_as_error(Fault fault) {
    fault.severity = Severity::error;
    if (count(fault.severity, fault.subject))
        all_.push_back(std::move(fault));
}

void Diagnostics::caution(Fault fault) {
    if (!cautions) {
        add(std::move(fault));
    } else if (!ignores(*fault.message) && count(*cautions, fault.subject)) {
        fault.severity = *cautions;
        all_.push_back(std::move(fault));
    }
}

void Diagnostics::add(const Message& message, const model::Place& place, fmt::format_args args,
                      std::size_t count) {
    if (ignores(message))
        return;
    if (const auto severity = severity_of(message); this->count(severity, place.subject))
        all_.emplace_back(args, count, message, place).severity = severity;
}

const Fault* Diagnostics::first_error() const {
    const auto first = std::ranges::find(all_, Severity::error, &Fault::severity);
    return first != all_.end() ? &*first : nullptr;
}

ShortList Tally::phrases(std::size_t most, std::string_view separator) const {
    auto text = join(std::span(items_).first(std::min(most, count())), separator);
    if (count() > most)
        text += formatted("{}and {} more", separator, count() - most);
    return {std::move(text), items_, most};
}

} // namespace ditfont::fault
