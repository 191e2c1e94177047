// makedev(1).
#include "cli/command.hpp"
#include "compile/compiler.hpp"
#include "compile/inference.hpp"
#include "io/transaction.hpp"
#include "syntax/source_file.hpp"

#include <algorithm>

#include <unistd.h>

namespace ditfont::cli {
namespace {

constexpr int desc_trouble = 1;
constexpr int font_trouble = 2;

constexpr std::string_view usage = "usage: makedev [options] DESC|FONT...\n";
constexpr auto options = std::to_array<Option>({
    {'C', nullptr, "DIR", "read the sources in DIR"},
    {'o', nullptr, "DIR", "write the tables to DIR (default: beside the sources)"},
    {0, "all", "", "compile DESC and every font source in the directory"},
    {0, "dialect", "NAME", "whose bytes to write: dwb (default), solaris, 1981 or aps"},
    {0, "byte-order", "ORDER", "native (default), little or big"},
    {0, "like", "DESC.out", "take dialect and byte order from an existing table"},
    {0, "wide", "", "add an extension block, which lifts the classic limits"},
    {0, "strict", "", "make every warning an error"},
    {'q', "quiet", "", "print no summaries"},
    {0, "version", "", "print the version"},
});

Target target_of(const Arguments& arguments) {
    Target target{.wide = arguments.has("wide")};
    if (const auto name = arguments.value("dialect");
        name && !(target.dialect = dialect_named(*name)))
        throw UsageError(fmt::format("unknown dialect '{}': use dwb, solaris, 1981 or aps", *name));
    if (const auto name = arguments.value("byte-order");
        name && !(target.order = order_named(*name)))
        throw UsageError(fmt::format("unknown byte order '{}': use native, little or big", *name));
    if (const auto path = arguments.value("like"))
        return target.over(infer_target(table::DeviceTable(io::map_file(*path), *path)));
    return target;
}

struct Job {
    std::string sources;
    std::optional<std::string> tables;
    bool with_desc = false;
    std::vector<std::string> fonts;
};

Job job_of(const Arguments& arguments) {
    Job job{arguments.value("C").value_or("."), arguments.value("o"), arguments.has("all"), {}};
    if (job.sources.empty() || job.tables == "")
        throw UsageError("a directory's name is empty");
    if (arguments.operands().empty() && !job.with_desc)
        throw UsageError("name DESC or a font, or give --all");
    for (std::string_view name : arguments.operands()) {
        while (name.starts_with("./"))
            name.remove_prefix(2);
        if (name == "DESC")
            job.with_desc = true;
        else if (io::base_name(name) == "DESC")
            throw UsageError(
                fmt::format("DESC is read from the current directory: use '-C {} DESC'",
                            io::directory_of(name)));
        else
            job.fonts.emplace_back(name);
    }
    return job;
}

// A table goes beside its source, or under -o by its last name.
void place_outputs(const Job& job, std::vector<io::Output>& outputs) {
    for (auto& output : outputs)
        output.path = job.tables ? io::join_path(*job.tables, io::base_name(output.path))
                                 : io::join_path(job.sources, output.path);
}

int compile(Job job, const Arguments& arguments, Diagnostics& diagnostics, std::string& summary) {
    const auto target = target_of(arguments);
    auto device = read_desc(job.sources, diagnostics);
    if (!device)
        return desc_trouble;
    Compiler compiler(std::move(*device), job.sources, target, diagnostics);
    const bool desc_failed = diagnostics.errors() != 0;
    if (arguments.has("all")) {
        const auto found = syntax::find_font_sources(job.sources);
        job.fonts.insert(job.fonts.begin(), found.begin(), found.end());
    }
    auto outputs = compiler.build(job.with_desc, job.fonts, diagnostics,
                                  arguments.has("quiet") ? nullptr : &summary);
    place_outputs(job, outputs);
    const auto directory = job.tables.value_or(job.sources);
    if (diagnostics.errors() == 0 &&
        io::write_files(directory, outputs, table::equivalent_tables, diagnostics))
        return 0;

    // A mounted font that cannot be read is reported at its line in DESC, but is a font's trouble.
    const auto about_desc = [&](const Diagnostic& diagnostic) {
        const auto file = io::base_name(diagnostic.path);
        return diagnostic.severity == Severity::error && diagnostic.id != "cannot-read" &&
               (file == "DESC" || file == "DESC.out" ||
                directory.starts_with(diagnostic.path + '/') || diagnostic.path == directory);
    };
    return desc_failed || std::ranges::any_of(diagnostics.all(), about_desc) ? desc_trouble
                                                                             : font_trouble;
}

int run(int argc, char** argv) {
    const Arguments arguments(argc, argv, options);
    if (arguments.has("help") || arguments.has("version")) {
        print(arguments.has("help")
                  ? fmt::format("{}Compile troff's device and font descriptions to DESC.out and "
                                "FONT.out.\n\n{}",
                                usage, describe_options(options))
                  : fmt::format("makedev (ditfont) {}\n", version));
        flush_output();
        return 0;
    }
    Diagnostics diagnostics;
    diagnostics.strict = arguments.has("strict");
    std::string summary;
    const int status = compile(job_of(arguments), arguments, diagnostics, summary);
    if (arguments.has("quiet") || status != 0) {
        diagnostics.drop("left-out");
        diagnostics.drop("no-classic");
    }
    const auto messages =
        diagnostics.all().empty() ? "" : diagnostics.render(wants_colour(STDERR_FILENO));
    print_error(status == 0 ? messages + summary : messages);
    return status;
}

} // namespace
} // namespace ditfont::cli

int main(int argc, char** argv) {
    using namespace ditfont;
    try {
        return cli::run(argc, argv);
    } catch (const cli::UsageError& error) {
        cli::print_error(fmt::format("makedev: {}\n{}", printable(error.what()), cli::usage));
    } catch (const std::bad_alloc&) {
        cli::print_error("makedev: error: out of memory; no file was changed\n");
        return cli::font_trouble;
    } catch (const std::exception& error) {
        cli::print_error(fmt::format("makedev: error: {}\n", printable(error.what())));
    }
    return cli::desc_trouble;
}
