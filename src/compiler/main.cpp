// makedev(1).
#include "compile/compiler.hpp"
#include "directory/font_path.hpp"
#include "directory/tables.hpp"
#include "install/install.hpp"
#include "program/command.hpp"
#include "program/faults.hpp"
#include "write/writer.hpp"

#include <algorithm>

namespace ditfont {
namespace {

constexpr int desc_trouble = 1;
constexpr int font_trouble = 2;
constexpr int output_trouble = 2;

constexpr std::string_view usage = "usage: makedev [options] DESC|FONT...\n";
constexpr auto options = std::to_array<program::Option>({
    {'C', nullptr, "DIR", "read the sources in DIR"},
    {'F', nullptr, "DIR", "look first in DIR/devNAME for a DESC that is not with the sources"},
    {'o', nullptr, "DIR", "write the tables to DIR (default: beside the sources)"},
    {0, "all", "", "compile DESC and every font source in the directory"},
    {0, "dialect", "NAME", "whose bytes to write (default: the first)", model::dialect_names},
    {0, "byte-order", "ORDER", "that of troff's machine (default: the first)", model::order_names},
    {0, "like", "DESC.out", "take dialect and byte order from an existing table"},
    {0, "wide", "", "add an extension block, which lifts the classic limits"},
    {0, "faithful", "", "store for a faulty line what the dialect's own compiler stored"},
    {0, "for", "TROFF", "write nothing that this troff cannot use", troff::troff_names, 1},
    {0, "strict", "", "make every warning an error, cautions aside"},
    {'q', "quiet", "", "print no summaries"},
    {0, "version", "", "print the version"},
});

model::Target target_of(const program::Arguments& arguments) {
    model::Target target{.wide = arguments.has("wide"), .faithful = arguments.has("faithful")};
    if (const auto name = arguments.value("dialect"))
        target.dialect = model::dialect_named(*name);
    if (const auto name = arguments.value("byte-order"))
        target.order = model::order_named(*name);
    if (const auto path = arguments.value("like")) {
        return target.over(directory::target_of(*path).layout()).over({.empty_last_name = false});
    }
    return target;
}

constexpr const char* flags_variable = "MAKEDEV_FLAGS";

/// What the command line asks for, and the variable where the command line does not.
struct Request {
    program::Arguments arguments;
    model::Target target;
    std::string from_variable = {}; ///< A line for the summary, if the variable has words.
};

Request request_of(const program::Arguments& command_line) {
    Request request{command_line, target_of(command_line)};
    const auto blame = [](const std::exception& error) {
        return program::UsageError(formatted("in {}: {}", flags_variable, error.what()));
    };
    try {
        const auto words = program::words_in_variable(flags_variable);
        if (words.empty())
            return request;
        const program::Arguments defaults(words, options);
        if (!defaults.operands(0, 0).empty() || defaults.has("help") || defaults.has("version"))
            throw program::UsageError("--help and --version belong on the command line");
        request.arguments.fill_from(defaults);
        request.target = request.target.over(target_of(defaults));
        request.from_variable =
            formatted("with {}: {}\n", flags_variable, printable(join(words, " ")));
    } catch (const program::UsageError& error) {
        throw blame(error);
    } catch (const Error& error) {
        throw blame(error);
    }
    return request;
}

struct Job {
    std::string sources;
    std::optional<std::string> tables;
    bool with_desc = false;
    std::vector<std::string> fonts;
};

Job job_of(const program::Arguments& arguments) {
    Job job{arguments.value("C").value_or("."), arguments.value("o"), arguments.has("all"), {}};
    if (job.sources.empty() || job.tables == "")
        throw program::UsageError("a directory's name is empty");
    if (arguments.operands().empty() && !job.with_desc)
        throw program::UsageError("name DESC or a font, or give --all");
    for (std::string_view name : arguments.operands()) {
        while (name.starts_with("./"))
            name.remove_prefix(2);
        if (name == "DESC")
            job.with_desc = true;
        else if (io::base_name(name) == "DESC")
            throw program::UsageError(
                formatted("DESC is read from the current directory: use '-C {} DESC'",
                          io::directory_of(name)));
        else
            job.fonts.emplace_back(name);
    }
    return job;
}

// A table goes beside its source, or under -o by its last name.
void place_outputs(const Job& job, std::vector<write::Output>& outputs) {
    for (auto& output : outputs)
        output.path = job.tables ? io::join_path(*job.tables, io::base_name(output.path))
                                 : io::join_path(job.sources, output.path);
}

using Borrowed = std::map<std::string, std::set<std::string>>; ///< Fonts, by their folder.

// Only mounted fonts are taken from the path: DESC.out holds them, and they tell whether a device
// is Plan 9's. A font that the user names without DESC must be among the sources.
compile::SourceFinder mounted_fonts_on(const directory::FontPath& path, const model::Device& device,
                                       const Job& job, Borrowed& borrowed) {
    return [&](const std::string& name) {
        if (auto own = path.files_at_home(name).source; !own.empty())
            return own;
        if (!contains(device.fonts, name) || (!job.with_desc && contains(job.fonts, name)))
            return std::string();
        auto source = path.find(name);
        if (job.with_desc && !source.empty())
            borrowed[io::directory_of(source)].insert(name);
        return source;
    };
}

const troff::Troff* named_troff(const program::Arguments& arguments, const model::Device& device) {
    const auto* asked = troff::troff_named(arguments.value("for").value_or(""));
    return asked != nullptr ? asked : troff::troff_numbered(device.directives.troff);
}

// Cautions are errors only if the user named the troff: a guess must not stop a makefile.
void set_severity_of_cautions(const troff::Troff* named, fault::Diagnostics& diagnostics) {
    diagnostics.cautions = named != nullptr ? fault::Severity::error : fault::Severity::warning;
    if (named != nullptr && !named->reads_only_classic_bytes())
        diagnostics.ignore(
            fault::lost_glyph); // It tells of the classic bytes, which these do not read.
}

void compile(Job job, const program::Arguments& arguments, const model::Target& target,
             fault::Diagnostics& diagnostics, std::string& summary) {
    const directory::FontPath path(job.sources, arguments.values("F"));
    const bool borrows_desc = path.borrows_desc();
    path.note_borrowed_desc(diagnostics);
    auto device = compile::read_desc(path.desc_source(), diagnostics, target.reading());
    if (!device)
        return;
    const auto destination = job.tables.value_or(job.sources);
    const install::Install install(destination);
    // Fonts with no DESC.out of their own will be used with the one beside DESC.
    const auto adopted = job.with_desc ? install.adopt_for_desc(*device, target)
                         : borrows_desc && install.desc_table() == nullptr
                             ? install::Install(path.desc_folder()).adopt(*device, target)
                             : install.adopt(*device, target);
    const auto* named = named_troff(arguments, *device);
    set_severity_of_cautions(named, diagnostics);
    compile::Compiler compiler(std::move(*device), job.sources, target, diagnostics);
    if (named != nullptr)
        compiler.set_troff(troff::choose({.asked = named}));
    Borrowed borrowed;
    compiler.look_elsewhere(mounted_fonts_on(path, compiler.device(), job, borrowed));
    if (arguments.has("all")) {
        const auto found =
            directory::Listing(job.sources).whole_fonts(compiler.device(), job.fonts, diagnostics);
        job.fonts.insert(job.fonts.begin(), found.begin(), found.end());
    }
    auto outputs =
        compiler.build(job.with_desc ? compile::Scope::with_desc : compile::Scope::named_fonts,
                       job.fonts, diagnostics, arguments.has("quiet") ? nullptr : &summary);
    path.note_renamed_sources(diagnostics);
    for (const auto& [folder, names] : borrowed)
        diagnostics.report(fault::font_from_path, model::Place{io::absolute_path(job.sources)},
                           folder, list_some({names.begin(), names.end()}));
    if (const auto kind = install::describe(adopted); !kind.empty() && !arguments.has("quiet"))
        summary += formatted("following the DESC.out that is there: {}\n", kind);
    place_outputs(job, outputs);
    if (diagnostics.errors() == 0)
        install::give_cautions(install, compiler, outputs, named, arguments.has("for"),
                               diagnostics);
    if (diagnostics.errors() == 0)
        install.review(compiler.context(), job.with_desc, outputs, diagnostics);
    if (diagnostics.errors() == 0)
        write::write_files(destination, outputs,
                           install::link_rules(compiler, job.sources, destination), diagnostics);
}

void complain(const std::exception& error) {
    program::print_error(formatted("makedev: error: {}\n", printable(error.what())));
}

// Gives the exit status. makedev writes nothing else to standard output.
int show(std::string_view text) {
    try {
        program::print(text);
        program::flush_output();
        return 0;
    } catch (const std::exception& error) {
        complain(error);
        return output_trouble;
    }
}

int run(int argc, char** argv) {
    const program::Arguments command_line(
        std::vector<std::string>(argv + std::min(argc, 1), argv + argc), options);
    if (command_line.has("help"))
        return show(
            formatted("{}Compile troff's device and font descriptions to DESC.out and "
                      "FONT.out.\n\n{}\nOptions may also be put in {}.\nManual: man makedev\n",
                      usage, program::describe_options(options), flags_variable));
    if (command_line.has("version"))
        return show(formatted("makedev (ditfont) {}\n", program::version));
    const auto [arguments, target, from_variable] = request_of(command_line);
    fault::Diagnostics diagnostics;
    diagnostics.strict = arguments.has("strict");
    std::string summary;
    compile(job_of(arguments), arguments, target, diagnostics, summary);
    const int status = diagnostics.has_error_about(model::Subject::device) ? desc_trouble
                       : diagnostics.has_error_about(model::Subject::font) ? font_trouble
                                                                           : 0;
    if (arguments.has("quiet") || status != 0) {
        diagnostics.drop(fault::left_out);
        diagnostics.drop(fault::no_classic);
    }
    program::print_diagnostics(diagnostics);
    if (status != 0)
        program::print_error(from_variable); // It may be the cause.
    else if (!arguments.has("quiet"))
        program::print_error(summary + from_variable);
    return status;
}

} // namespace
} // namespace ditfont

int main(int argc, char** argv) {
    using namespace ditfont;
    try {
        return run(argc, argv);
    } catch (const program::UsageError& error) {
        program::print_error(formatted("makedev: {}\n{}", printable(error.what()), usage));
    } catch (const std::bad_alloc&) {
        program::print_error("makedev: error: out of memory; no file was changed\n");
        return font_trouble;
    } catch (const std::exception& error) {
        complain(error);
    }
    return desc_trouble;
}
