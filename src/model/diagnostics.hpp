// Gathers the messages of a run, and renders them.
#pragma once

#include "model/messages.hpp"
#include "model/storage.hpp"
#include "model/text.hpp"

#include <set>
#include <stdexcept>

namespace ditfont {

struct Diagnostic {
    std::string_view id;
    Severity severity = Severity::error;
    std::string path;
    std::size_t line = 0; ///< 0 for the file as a whole.
    std::size_t column = 0;
    std::string text;
    std::string advice;
    std::string excerpt; ///< The source line, printable.
    std::string marker;  ///< What underlines the span in the excerpt.
};

/// Other programs that read our sources, and are stricter than we are.
enum class Audience { none, aix, groff };

class Diagnostics {
public:
    bool strict = false; ///< Warnings count as errors.
    Audience audience = Audience::none;

    template <class... Args>
    void report(MessageId id, const Place& place, const Args&... args) {
        add(*id.message, place, fmt::make_format_args(args...));
    }

    /// Something that we accept and `who` may not. Reported once a file, and only for `audience`.
    void liberty(Audience who, MessageId id, const Place& place, std::string_view what) {
        if (who == audience && liberties_.emplace(place.path, what).second)
            report(id, place, what);
    }

    [[nodiscard]] std::size_t errors() const { return errors_; }
    [[nodiscard]] std::size_t warnings() const { return warnings_; }
    /// True once no further error will be shown, so that reading on is pointless.
    [[nodiscard]] bool full() const;
    [[nodiscard]] const std::vector<Diagnostic>& all() const { return all_; }
    void drop(std::string_view id);
    /// Drops every warning and note.
    void keep_errors();

    /// Every message, file by file and in the order of lines.
    [[nodiscard]] std::string render(bool colour = false) const;
    /// The first error, on one line.
    [[nodiscard]] std::string first_error() const;

private:
    void add(const Message& message, const Place& place, fmt::format_args args);

    std::vector<Diagnostic> all_;
    std::set<std::pair<std::string, std::string>> liberties_;
    std::size_t errors_ = 0;
    std::size_t warnings_ = 0;
};

/// Thrown where work cannot go on with a faulty source.
class SourceErrors : public std::runtime_error {
public:
    explicit SourceErrors(Diagnostics diagnostics)
        : std::runtime_error(diagnostics.first_error()),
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
