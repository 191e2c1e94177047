#include "cli/subcommand.hpp"

#include "syntax/printer.hpp"

#include <unistd.h>

namespace ditfont::cli {

void say(std::string_view line) {
    program::print(codeset::utf8_to_locale(printable(line)) + '\n');
}

void complain(std::string_view line) {
    program::print_error(std::string(program_name) + ": " +
                         codeset::utf8_to_locale(printable(line)) + '\n');
}

void tell(const fault::Fault& fault) {
    complain(formatted("{}: {} [{}]", fault::name_of(fault.severity), program::one_line(fault),
                       fault.message->id));
}

std::string shell_word(const std::string& word) {
    if (std::ranges::all_of(word, [](char c) {
            return is_letter(c) || is_digit(c) ||
                   std::string_view("/._+-").find(c) != std::string_view::npos;
        }))
        return word;
    std::string quoted = "'";
    for (const char c : word)
        quoted += c == '\'' ? "'\\''" : std::string(1, c);
    return quoted + '\'';
}

void print_source(std::string_view text) {
    if (::isatty(STDOUT_FILENO) == 0) {
        program::print(text);
        return;
    }
    while (!text.empty()) {
        const auto end = std::min(text.find_first_of("\t\n"), text.size() - 1);
        program::print(printable(text.substr(0, end)) + text[end]);
        text.remove_prefix(end + 1);
    }
}

std::vector<write::Output> print_sources(const model::Device* device,
                                         const std::vector<device::NamedFont>& fonts) {
    std::vector<write::Output> sources;
    if (device != nullptr)
        sources.push_back({"DESC", syntax::print_desc(*device)});
    for (const auto& [file, font] : fonts)
        sources.push_back({file, syntax::print_font(font)});
    return sources;
}

void write_sources(const std::string& directory, std::vector<write::Output> sources,
                   OldFiles old_files) {
    if (directory.empty())
        throw UsageError("a directory's name is empty");
    const auto present = io::is_directory(directory) && old_files == OldFiles::refuse
                             ? io::list_directory(directory)
                             : std::vector<std::string>{};
    fault::Tally in_the_way;
    for (auto& source : sources) {
        if (const auto there = std::ranges::lower_bound(present, source.path);
            there != present.end() && *there == source.path)
            in_the_way.add(*there);
        source.path = io::join_path(directory, source.path);
    }
    if (in_the_way.count() != 0)
        throw Error(Error::Kind::invalid,
                    formatted("{} already holds {}: nothing was written; --force replaces files",
                              directory, in_the_way.list()));
    fault::Diagnostics diagnostics;
    if (!write::write_files(directory, sources, {}, diagnostics))
        throw fault::SourceErrors(diagnostics);
    program::print_diagnostics(diagnostics);
}

} // namespace ditfont::cli
