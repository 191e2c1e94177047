#include "program/command.hpp"

#include "io/file.hpp"

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>

#include <fcntl.h>
#include <unistd.h>

namespace ditfont::program {
namespace {

constexpr Option help_option{0, "help", "", "print this help"};

std::string key_of(const Option& option) {
    return option.name != nullptr ? option.name : std::string(1, option.letter);
}

std::string spelling(std::string_view key) {
    return (key.size() == 1 ? "-" : "--") + std::string(key);
}

void check_choice(const Option& option, std::string_view value) {
    if (option.choices != nullptr && !contains(option.choices(), value))
        throw UsageError(formatted("{} takes one of {}, not '{}'", spelling(key_of(option)),
                                   join(option.choices(), ", "), value));
}

const Option& option_lettered(std::span<const Option> options, char letter) {
    const auto found = std::ranges::find(options, letter, &Option::letter);
    if (found == options.end())
        throw UsageError(formatted("unknown option '-{}'", letter));
    return *found;
}

// `word` is two hyphens and a name, or the start of one.
const Option& option_named(std::span<const Option> options, std::string_view word) {
    const auto start = word.substr(2);
    std::multimap<int, const Option*> by_release;
    for (const auto& option : options) {
        if (option.name == nullptr || !std::string_view(option.name).starts_with(start))
            continue;
        if (option.name == start)
            return option;
        by_release.emplace(option.release, &option);
    }
    if (by_release.empty())
        throw UsageError(formatted("unknown option '{}'", word));
    if (const auto& [release, oldest] = *by_release.begin(); by_release.count(release) == 1)
        return *oldest;
    auto names = mapped(by_release, [](const auto& entry) { return spelling(entry.second->name); });
    throw UsageError(formatted("option '{}' may be {}", word, join(names, " or ")));
}

// Why standard output first failed, or 0. stdio drops what it could not write, so a later flush
// would succeed.
int output_failure = 0;

void note_output(bool written) {
    if (output_failure == 0 && (!written || std::ferror(stdout) != 0))
        output_failure = errno != 0 ? errno : EIO;
}

void check_output(bool written) {
    note_output(written);
    if (output_failure == EPIPE)
        throw ClosedPipe();
    if (output_failure != 0)
        throw Error(Error::Kind::unreadable,
                    "cannot write to standard output: " + io::system_reason(output_failure));
}

} // namespace

// POSIX has no getopt_long, so this follows its rules: options and operands come in any order, up
// to a `--`, and a value is the rest of its option's word or else the next word.
Arguments::Arguments(std::span<const std::string> words, std::span<const Option> options) {
    std::vector<Option> all(options.begin(), options.end());
    all.push_back(help_option);
    auto next = words.begin();
    const auto take = [&](const Option& option, std::optional<std::string_view> value) {
        if (!option.value.empty() && !value && next == words.end())
            throw UsageError(formatted("option '{}' needs a value", next[-1]));
        if (!option.value.empty() && !value)
            value = *next++;
        values_[key_of(option)].emplace_back(value.value_or(""));
    };
    while (next != words.end()) {
        std::string_view word = *next++;
        if (word == "--") {
            operands_.insert(operands_.end(), std::exchange(next, words.end()), words.end());
        } else if (word.starts_with("--")) {
            const auto equals = word.find('=');
            const auto& option = option_named(all, word.substr(0, equals));
            if (equals != std::string_view::npos && option.value.empty())
                throw UsageError(formatted("option '--{}' takes no value", option.name));
            take(option, equals != std::string_view::npos ? std::optional(word.substr(equals + 1))
                                                          : std::nullopt);
        } else if (word.size() > 1 && word[0] == '-') {
            for (word.remove_prefix(1); !word.empty();) {
                const auto& option = option_lettered(all, word[0]);
                word.remove_prefix(1);
                take(option, !option.value.empty() && !word.empty()
                                 ? std::optional(std::exchange(word, {}))
                                 : std::nullopt);
            }
        } else {
            operands_.emplace_back(word);
        }
    }
    for (const auto& option : options)
        for (const auto& value : values(key_of(option)))
            check_choice(option, value);
}

std::optional<std::string> Arguments::value(std::string_view option) const {
    const auto all = values(option);
    return all.empty() ? std::nullopt : std::optional(all.back());
}

std::vector<std::string> Arguments::values(std::string_view option) const {
    const auto found = values_.find(option);
    return found != values_.end() ? found->second : std::vector<std::string>{};
}

std::optional<std::int32_t> Arguments::count(std::string_view option, std::int32_t most) const {
    const auto text = value(option);
    if (!text)
        return std::nullopt;
    const auto number = to_integer(*text);
    if (!number || *number < 1 || *number > most)
        throw UsageError(formatted("{} takes a whole number from 1 to {}, not '{}'",
                                   spelling(option), most, *text));
    return number;
}

const std::vector<std::string>& Arguments::operands(std::size_t least, std::size_t most) const {
    if (operands_.size() < least)
        throw UsageError("an argument is missing");
    if (operands_.size() > most)
        throw UsageError(formatted("unexpected argument '{}'", operands_[most]));
    return operands_;
}

void Arguments::fill_from(const Arguments& weaker) {
    values_.insert(weaker.values_.begin(), weaker.values_.end());
}

std::string describe_options(std::span<const Option> options) {
    const auto describe = [](const Option& option) {
        auto usage = option.letter != 0 ? std::string{'-', option.letter} : "";
        if (option.name != nullptr)
            usage += (usage.empty() ? "--" : ", --") + std::string(option.name);
        if (!option.value.empty())
            usage.append(1, option.name != nullptr ? '=' : ' ').append(option.value);
        return formatted("  {:20} {}\n", usage, option.help) +
               (option.choices != nullptr
                    ? formatted("{:23}one of: {}\n", "", join(option.choices(), " "))
                    : "");
    };
    std::string text;
    for (const auto& option : options)
        text += describe(option);
    return text + describe(help_option);
}

void prepare_output() {
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    // A closed descriptor would go to the next file opened, and our text with it. The stand-in
    // is a directory, so reading and writing still fail.
    for (const int fd : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
        if (::fcntl(fd, F_GETFD) < 0)
            ::open("/", O_RDONLY);
}

void print(std::string_view text) {
    check_output(text.empty() || std::fwrite(text.data(), text.size(), 1, stdout) == 1);
}

void flush_output() {
    check_output(std::fflush(stdout) == 0);
}

void print_error(std::string_view text) {
    note_output(std::fflush(stdout) == 0);
    io::write_all(STDERR_FILENO, text);
}

bool wants_colour(int fd) {
    const char* no_colour = std::getenv("NO_COLOR");
    const char* terminal = std::getenv("TERM");
    return (no_colour == nullptr || *no_colour == '\0') &&
           (terminal == nullptr || std::string_view(terminal) != "dumb") && ::isatty(fd) != 0;
}

std::vector<std::string> words_in_variable(const char* name) {
    const char* value = std::getenv(name);
    std::string_view text = value != nullptr ? value : "";
    std::vector<std::string> words;
    for (bool is_in_word = false; !text.empty(); text.remove_prefix(1)) {
        const char c = text.front();
        if (is_blank(c) || c == '\n') {
            is_in_word = false;
            continue;
        }
        if (!std::exchange(is_in_word, true))
            words.emplace_back();
        if (c == '"' || c == '\'') {
            const auto end = text.find(c, 1);
            if (end == std::string_view::npos)
                throw UsageError("a quote is not closed");
            words.back() += text.substr(1, end - 1);
            text.remove_prefix(end);
            continue;
        }
        if (c == '\\' && text.size() > 1)
            text.remove_prefix(1);
        words.back() += text.front();
    }
    return words;
}

} // namespace ditfont::program
