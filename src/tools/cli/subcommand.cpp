#include "cli/subcommand.hpp"

#include "codeset/codeset.hpp"
#include "syntax/printer.hpp"
#include "write/writer.hpp"

#include <algorithm>

#include <unistd.h>

namespace ditfont::cli {

void say(std::string_view line) {
    print(utf8_to_locale(printable(line)) + '\n');
}

void complain(std::string_view line) {
    print_error("ditfont: " + utf8_to_locale(printable(line)) + '\n');
}

void print_source(std::string_view text) {
    if (::isatty(STDOUT_FILENO) == 0) {
        print(text);
        return;
    }
    while (!text.empty()) {
        const auto end = std::min(text.find_first_of("\t\n"), text.size() - 1);
        print(printable(text.substr(0, end)) + text[end]);
        text.remove_prefix(end + 1);
    }
}

std::vector<io::Output> print_sources(const model::Device* device,
                                      const std::vector<recover::NamedFont>& fonts) {
    std::vector<io::Output> sources;
    if (device != nullptr)
        sources.push_back({"DESC", syntax::print_desc(*device)});
    for (const auto& [file, font] : fonts)
        sources.push_back({file, syntax::print_font(font)});
    return sources;
}

void write_sources(const std::string& directory, std::vector<io::Output> sources,
                   OldFiles old_files) {
    if (directory.empty())
        throw UsageError("a directory's name is empty");
    const auto present = io::is_directory(directory) && old_files == OldFiles::refuse
                             ? io::list_directory(directory)
                             : std::vector<std::string>{};
    Tally in_the_way;
    for (auto& source : sources) {
        if (const auto there = std::ranges::lower_bound(present, source.path);
            there != present.end() && *there == source.path)
            in_the_way.add(*there);
        source.path = io::join_path(directory, source.path);
    }
    if (in_the_way.count() != 0)
        throw Error(Error::Kind::invalid,
                    fmt::format("{} already holds {}: nothing was written; --force replaces files",
                                directory, in_the_way.list()));
    Diagnostics diagnostics;
    if (!io::write_files(directory, sources, {}, diagnostics))
        throw SourceErrors(diagnostics);
    print_diagnostics(diagnostics);
}

} // namespace ditfont::cli
