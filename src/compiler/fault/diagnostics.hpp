// The faults of a run.
//
// A Fault is a record, not a sentence: which message of the catalogue, about what, where, and with
// which values. Code that must know what happened reads those. program/faults.cpp turns them into
// text.
#pragma once

#include "fault/messages.hpp"
#include "file_error.hpp"
#include "model/storage.hpp"
#include "text.hpp"

#include <array>
#include <optional>
#include <set>
#include <span>
#include <stdexcept>

namespace ditfont::fault {

/// The part of a source line around a fault.
struct Excerpt {
    std::string before;
    std::string from;       ///< The rest of the line.
    std::size_t marked = 0; ///< How many bytes of `from` are at fault.
};

/// The text that names the first few items of a group. A fault that is given one as a value keeps
/// all the items, even if its message has no gap for it.
struct ShortList : std::string {
    std::span<const std::string_view> items; ///< Borrowed from the Tally.
    std::size_t shown = 0;
};

struct Fault {
    /// `values` fill the gaps of the message's text and advice.
    template <class... Values>
    Fault(const Message& message, const model::Place& place, const Values&... values)
        : Fault(fmt::make_format_args(values...), sizeof...(values), message, place) {
        (keep_items(values), ...);
    }
    Fault(fmt::format_args values, std::size_t count, const Message& message,
          const model::Place& place);
    /// A table that cannot be read.
    explicit Fault(const FileError& error, model::Subject subject = model::Subject::font);

    [[nodiscard]] bool is(const Message& kind) const { return message == &kind; }
    /// This fault, with the one that led to it.
    [[nodiscard]] Fault because(Fault reason) &&;
    /// Takes the items of a value that is a list.
    void keep_items(const ShortList& list) {
        items.assign(list.items.begin(), list.items.end());
        items_shown = list.shown;
    }
    void keep_items(const auto& /*other*/) {}

    const Message* message;
    Severity severity;
    model::Subject subject;
    std::string path;
    std::size_t line = 0; ///< 0 for the file as a whole.
    std::size_t column = 0;
    Excerpt excerpt;
    std::vector<std::string> values;
    std::shared_ptr<const Fault> cause;
    std::vector<std::string> items; ///< All that it is about, if it groups several.
    std::size_t items_shown = 0;    ///< How many of them its text names.
};

class Diagnostics {
public:
    bool strict = false; ///< Warnings count as errors.
    /// What a caution counts as, whatever `strict` and the catalogue say. If this is not set, a
    /// caution is a fault like any other.
    std::optional<Severity> cautions;
    bool lists_in_full = false; ///< A fault that names only some of its items is followed by all.

    template <class... Args>
    void report(const Message& message, const model::Place& place, const Args&... args) {
        const auto before = all_.size();
        add(message, place, fmt::make_format_args(args...), sizeof...(args));
        if (all_.size() != before)
            (all_.back().keep_items(args), ...);
    }
    void add(Fault fault);
    /// Adds a warning as an error, where the failure that it warns of is certain.
    void add_as_error(Fault fault);
    /// A caution tells that the tables are what the sources say, but troff will not use them so.
    void caution(Fault fault);

    /// Reports only the first time that a run meets this `key`.
    template <class... Args>
    void report_once(std::string_view key, const Message& message, const model::Place& place,
                     const Args&... args) {
        if (told_.emplace(message.id, key).second)
            report(message, place, args...);
    }

    /// From now on, that message is neither kept nor counted.
    void ignore(const Message& message) { ignored_.push_back(&message); }

    [[nodiscard]] std::size_t errors() const { return errors_; }
    [[nodiscard]] std::size_t warnings() const { return warnings_; }
    /// True if there is an error about DESC, or about a font, as `subject` says.
    [[nodiscard]] bool has_error_about(model::Subject subject) const {
        return failed_.at(static_cast<std::size_t>(subject));
    }
    /// True once no further error will be shown, so that reading on is pointless.
    [[nodiscard]] bool full() const;
    [[nodiscard]] const std::vector<Fault>& all() const { return all_; }
    void drop(const Message& message);
    /// Throws SourceErrors if there is an error.
    void require_no_errors() const;
    /// Drops every warning and note.
    void keep_errors();

    /// Null if there is none.
    [[nodiscard]] const Fault* first_error() const;

private:
    void add(const Message& message, const model::Place& place, fmt::format_args args,
             std::size_t count);
    /// Counts a fault, and tells whether there is still room to keep it.
    bool count(Severity severity, model::Subject subject);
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
    Tally() = default;
    /// The items must outlive it.
    explicit Tally(const std::vector<std::string>& items) : items_(items.begin(), items.end()) {}

    void add(std::string_view item) { items_.push_back(item); }
    [[nodiscard]] std::size_t count() const { return items_.size(); }
    /// "3 glyphs"
    [[nodiscard]] std::string counted(std::string_view noun) const {
        return count_of(count(), noun);
    }
    [[nodiscard]] std::string_view first() const { return items_.front(); }
    /// "'a', 'b' and 3 more"
    [[nodiscard]] ShortList list() const { return {list_some(items_), items_, most_listed_items}; }
    /// For items that are phrases: "a; b; and 3 more".
    [[nodiscard]] ShortList phrases(std::size_t most, std::string_view separator) const;

private:
    std::vector<std::string_view> items_;
};

} // namespace ditfont::fault
