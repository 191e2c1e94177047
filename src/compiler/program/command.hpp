// Arguments and printing, for both programs.
//
// A command has one table of options, which gives its parsing, its --help and, through that, its
// shell completion.
#pragma once

#include "fault/diagnostics.hpp"

#include <map>
#include <span>
#include <stdexcept>

namespace ditfont::program {

struct Option {
    char letter;            ///< 0 if it has only a long name.
    const char* name;       ///< Null if it has only a letter.
    std::string_view value; ///< What its value is called; empty for a flag.
    std::string_view help;
    Choices choices = nullptr; ///< The values that it accepts, if they are a list.
    /// An ambiguous abbreviation means the option with the lowest number, so old scripts still
    /// work. Give a new option a number above those of the released ones.
    int release = 0;
};

class UsageError : public std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// Options are known by their long name, or else their letter.
class Arguments {
public:
    /// Takes --help besides. Throws UsageError, also for a value that is not among the choices.
    Arguments(std::span<const std::string> words, std::span<const Option> options);

    [[nodiscard]] bool has(std::string_view option) const { return values_.contains(option); }
    /// The last one given.
    [[nodiscard]] std::optional<std::string> value(std::string_view option) const;
    [[nodiscard]] std::vector<std::string> values(std::string_view option) const;
    /// Throws UsageError unless it is a whole number from 1 to `most`.
    [[nodiscard]] std::optional<std::int32_t> count(std::string_view option,
                                                    std::int32_t most = INT32_MAX) const;
    /// Throws UsageError unless there are that many.
    [[nodiscard]] const std::vector<std::string>& operands(std::size_t least = 0,
                                                           std::size_t most = SIZE_MAX) const;

    /// Takes from `weaker` each option that is not given here.
    void fill_from(const Arguments& weaker);

private:
    std::map<std::string, std::vector<std::string>, std::less<>> values_;
    std::vector<std::string> operands_;
};

std::string describe_options(std::span<const Option> options);

constexpr std::string_view version = DITFONT_VERSION;

/// The reader of standard output has gone, as `head` does. That needs no message.
class ClosedPipe : public std::runtime_error {
public:
    ClosedPipe() : std::runtime_error("standard output is a closed pipe") {}
};

/// Makes every failed write an error that print() sees, and none a signal. Call it first.
void prepare_output();
/// Standard output is buffered. Once a write has failed, both throw Error or ClosedPipe.
void print(std::string_view text);
void flush_output();
void print_error(std::string_view text);

/// True on a terminal, unless NO_COLOR is set.
bool wants_colour(int fd);

// Options from an environment variable, for a makefile that may not be edited.

/// Its words are parted and quoted as in the shell, and nothing is expanded. Empty if it is not
/// set. Throws UsageError for a quote that is not closed.
std::vector<std::string> words_in_variable(const char* name);

} // namespace ditfont::program
