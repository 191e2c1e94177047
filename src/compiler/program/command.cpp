#include "program/command.hpp"

#include "io/file.hpp"

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>

#include <fcntl.h>
#include <getopt.h>
#include <unistd.h>

namespace ditfont::cli {
namespace {

constexpr int first_long_code = 256;
constexpr Option help_option{0, "help", "", "print this help"};

std::string key_of(const Option& option) {
    return option.name != nullptr ? option.name : std::string(1, option.letter);
}

std::string spelling(std::string_view key) {
    return (key.size() == 1 ? "-" : "--") + std::string(key);
}

void check_choice(const Option& option, std::string_view value) {
    if (option.choices != nullptr && std::ranges::count(option.choices(), value) == 0)
        throw UsageError(fmt::format("{} takes one of {}, not '{}'", spelling(key_of(option)),
                                     join(option.choices(), ", "), value));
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

Arguments::Arguments(int argc, char** argv, std::span<const Option> options) {
    std::vector<Option> all(options.begin(), options.end());
    all.push_back(help_option);
    std::string letters = "-:"; // Operands come in order, whatever POSIXLY_CORRECT says.
    std::vector<::option> names;
    std::map<int, const Option*> by_code;
    for (const auto& option : all) {
        const int code =
            option.letter != 0 ? option.letter : first_long_code + static_cast<int>(by_code.size());
        by_code[code] = &option;
        if (option.letter != 0)
            letters.append(1, option.letter).append(option.value.empty() ? "" : ":");
        if (option.name != nullptr)
            names.push_back({option.name, option.value.empty() ? no_argument : required_argument,
                             nullptr, code});
    }
    names.push_back({});

    optind = 0;
    for (int code = 0;
         (code = ::getopt_long(argc, argv, letters.c_str(), names.data(), nullptr)) != -1;) {
        if (code == 1)
            operands_.emplace_back(optarg);
        else if (code == ':')
            throw UsageError(fmt::format("option '{}' needs a value", argv[optind - 1]));
        else if (code == '?' && optopt != 0 && !by_code.contains(optopt))
            throw UsageError(fmt::format("unknown option '-{}'", static_cast<char>(optopt)));
        else if (code == '?')
            throw UsageError(fmt::format("unknown option '{}'", argv[optind - 1]));
        else
            values_[key_of(*by_code[code])].emplace_back(optarg != nullptr ? optarg : "");
    }
    for (const auto& option : options)
        for (const auto& value : values(key_of(option)))
            check_choice(option, value);
    operands_.insert(operands_.end(), argv + optind, argv + argc);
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
        throw UsageError(fmt::format("{} takes a whole number from 1 to {}, not '{}'",
                                     spelling(option), most, *text));
    return number;
}

const std::vector<std::string>& Arguments::operands(std::size_t least, std::size_t most) const {
    if (operands_.size() < least)
        throw UsageError("an argument is missing");
    if (operands_.size() > most)
        throw UsageError(fmt::format("unexpected argument '{}'", operands_[most]));
    return operands_;
}

std::string describe_options(std::span<const Option> options) {
    const auto describe = [](const Option& option) {
        auto usage = option.letter != 0 ? std::string{'-', option.letter} : "";
        if (option.name != nullptr)
            usage += (usage.empty() ? "--" : ", --") + std::string(option.name);
        if (!option.value.empty())
            usage.append(1, option.name != nullptr ? '=' : ' ').append(option.value);
        return fmt::format("  {:20} {}\n", usage, option.help) +
               (option.choices != nullptr
                    ? fmt::format("{:23}one of: {}\n", "", join(option.choices(), " "))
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

} // namespace ditfont::cli
