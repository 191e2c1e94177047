// What the builders of DESC and of fonts share: reporting, limits and unknown keys.
#pragma once

#include "fault/diagnostics.hpp"
#include "model/departures.hpp"
#include "model/font.hpp"
#include "model/target.hpp"
#include "syntax/expectation.hpp"

namespace ditfont::syntax {

class SourceBuilder {
public:
    SourceBuilder(model::Storage source, fault::Diagnostics& diagnostics)
        : source_(std::move(source)), diagnostics_(diagnostics), stopped_(diagnostics.full()) {}

    [[nodiscard]] std::string_view text() const { return source_.text(); }
    [[nodiscard]] bool stopped() const { return stopped_; }
    /// The grammar met `found` in place of what it wanted. `found` is empty at the end of a line.
    void expected(const Expectation& what, std::string_view found);
    void keyword(std::string_view word);

protected:
    template <class... Args>
    void report(const fault::Message& message, std::string_view span, const Args&... args) {
        diagnostics_.report(message, source_.at(span), args...);
        has_errors_ = has_errors_ || message.severity == fault::Severity::error;
        stopped_ = stopped_ || diagnostics_.full();
    }
    /// False, and the end of the parse, if a list of `size` items may take no more.
    bool has_room(std::size_t size, std::size_t most, std::string_view noun, std::string_view span);
    /// As report_odd_blank: for one word, or for those before `span` in its line.
    bool check_blanks(std::string_view word);
    void check_blanks_in_line(std::string_view span);
    /// For a font with no `charset` line: an error, unless it may be taken for an empty font.
    void end_without_charset(model::Font& font, bool may_be_empty);
    void add_key(std::vector<model::Key>& keys, model::Key key);
    /// Warns of a font's key that only another dialect stores, unless the user has chosen a
    /// dialect.
    void suggest_dialect(std::string_view word, const model::Target& target);

    model::Storage source_;
    model::Departures departures_;
    fault::Diagnostics& diagnostics_;
    std::string_view keyword_; ///< The one whose values are being read.
    bool stopped_;
    bool has_errors_ = false;
};

} // namespace ditfont::syntax
