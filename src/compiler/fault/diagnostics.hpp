// The faults of a run.
//
// A fault is fields: which message of the catalogue, about what, where, and with which values.
// Code that must know what happened reads those. program/faults.cpp turns them into text.
#pragma once

#include "fault/messages.hpp"
#include "model/file_error.hpp"
#include "model/storage.hpp"
#include "model/text.hpp"

#include <array>
#include <optional>
#include <set>
#include <stdexcept>

namespace ditfont {

/// The part of a source line around a fault.
struct Excerpt {
    std::string before;
    std::string from;       ///< The rest of the line.
    std::size_t marked = 0; ///< How many bytes of `from` are at fault.
};

struct Fault {
    /// `values` fill the gaps of the message's text and advice.
    template <class... Values>
    Fault(MessageId id, const Place& place, const Values&... values)
        : Fault(*id.message, place, fmt::make_format_args(values...), sizeof...(values)) {}
    Fault(const Message& message, const Place& place, fmt::format_args values, std::size_t count);
    /// A table that cannot be read.
    explicit Fault(const FileError& error, Subject subject = Subject::font);

    [[nodiscard]] bool is(MessageId id) const { return message == id.message; }
    /// This fault, with the one that led to it.
    [[nodiscard]] Fault because(Fault reason) &&;

    const Message* message;
    Severity severity;
    Subject subject;
    std::string path;
    std::size_t line = 0; ///< 0 for the file as a whole.
    std::size_t column = 0;
    Excerpt excerpt;
    std::vector<std::string> values;
    std::shared_ptr<const Fault> cause;
};

class Diagnostics {
public:
    bool strict = false; ///< Warnings count as errors.
    /// What a caution counts as, whatever `strict` and the catalogue say. If this is not set, a
    /// caution is a fault like any other.
    std::optional<Severity> cautions;

    template <class... Args>
    void report(MessageId id, const Place& place, const Args&... args) {
        add(*id.message, place, fmt::make_format_args(args...), sizeof...(args));
    }
    void add(Fault fault);
    /// A caution tells that the tables are what the sources say, but troff will not use them so.
    void caution(Fault fault);

    /// Reports only the first time that a run meets this `key`.
    template <class... Args>
    void report_once(std::string_view key, MessageId id, const Place& place, const Args&... args) {
        if (told_.emplace(id.message->id, key).second)
            report(id, place, args...);
    }

    /// From now on, that message is neither kept nor counted.
    void ignore(MessageId id) { ignored_.push_back(id.message); }

    [[nodiscard]] std::size_t errors() const { return errors_; }
    [[nodiscard]] std::size_t warnings() const { return warnings_; }
    /// True if any error is the trouble of that subject.
    [[nodiscard]] bool has_error_about(Subject subject) const {
        return failed_.at(static_cast<std::size_t>(subject));
    }
    /// True once no further error will be shown, so that reading on is pointless.
    [[nodiscard]] bool full() const;
    [[nodiscard]] const std::vector<Fault>& all() const { return all_; }
    void drop(MessageId id);
    /// Drops every warning and note.
    void keep_errors();

    /// Null if there is none.
    [[nodiscard]] const Fault* first_error() const;

private:
    void add(const Message& message, const Place& place, fmt::format_args args, std::size_t count);
    /// Counts a fault, and tells whether there is still room to keep it.
    bool count(Severity severity, Subject subject);
    [[nodiscard]] Severity severity_of(const Message& message) const;

    [[nodiscard]] bool ignores(const Message& message) const;

    std::vector<Fault> all_;
    std::vector<const Message*> ignored_;
    std::array<bool, 2> failed_{}; ///< By Subject.
    std::set<std::pair<std::string, std::string>> told_;
    std::size_t errors_ = 0;
    std::size_t warnings_ = 0;
};

/// Thrown where work cannot go on with a faulty source.
class SourceErrors : public std::runtime_error {
public:
    explicit SourceErrors(Diagnostics diagnostics)
        : std::runtime_error("a source has errors"),
          diagnostics_(std::make_shared<Diagnostics>(std::move(diagnostics))) {}
    [[nodiscard]] const Diagnostics& diagnostics() const { return *diagnostics_; }

private:
    std::shared_ptr<const Diagnostics> diagnostics_;
};

/// Counts one kind of fault in a file, for a single message that names the first few.
class Tally {
public:
    void add(std::string_view item) {
        if (++count_ <= 8)
            first_.push_back(item);
    }
    [[nodiscard]] std::size_t count() const { return count_; }
    [[nodiscard]] std::string_view first() const { return first_.front(); }
    [[nodiscard]] std::string list() const { return list_some(first_, count_); }

private:
    std::vector<std::string_view> first_;
    std::size_t count_ = 0;
};

} // namespace ditfont
