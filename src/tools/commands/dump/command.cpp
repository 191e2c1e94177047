#include "cli/chosen_device.hpp"
#include "cli/differences.hpp"
#include "cli/json.hpp"
#include "codeset/codeset.hpp"
#include "commands/commands.hpp"
#include "commands/dump/dumper.hpp"
#include "message/messages.hpp"

#include <algorithm>

namespace ditfont::commands::dump {
namespace {

constexpr auto dump_options = std::to_array<Option>({
    {'o', nullptr, "DIR", "write the sources to DIR"},
    cli::force_option,
    {0, "desc", "FILE", "take a font's names from this DESC or DESC.out"},
    {0, "invent-names", "", "dump stale fonts too, with invented special names", nullptr, 2},
    cli::name_option,
    cli::path_option,
    cli::json_option,
});

void print_text(const std::vector<write::Output>& sources) {
    for (const auto& source : sources) {
        if (sources.size() > 1)
            program::print(formatted("{}# ==> {} <==\n", &source == sources.data() ? "" : "\n",
                                     printable(source.path)));
        cli::print_source(source.bytes);
    }
}

Status report(device::Recovery& recovery) {
    for (const auto& [disagreement, kept_as] : recovery.conflicts)
        cli::tell({message::both_copies,
                   {disagreement.a},
                   disagreement.about,
                   disagreement.b,
                   cli::describe(disagreement).front(),
                   kept_as});
    if (codeset::Codeset::is_lacking(recovery.device.codeset))
        recovery.faults.push_back(
            {fault::bad_codeset,
             {},
             formatted("this system's iconv lacks the code set '{}', so the dump is unchecked",
                       clip(recovery.device.codeset, 80))});
    else
        for (const auto& [file, source] : recovery.inexact)
            recovery.faults.push_back({message::inexact_dump, {file}});
    auto status = cli::fine;
    for (const auto& fault : recovery.faults) {
        cli::tell(fault);
        if (fault.severity == fault::Severity::error)
            status = cli::findings;
    }
    return status;
}

Status run_dump(const Arguments& arguments) {
    const auto path = arguments.has("T") ? cli::folder_of_tables(cli::chosen_folder(arguments))
                                         : arguments.operands(1, 1)[0];
    const auto destination = arguments.value("o");
    if (destination && arguments.has("json"))
        throw UsageError("--json prints to standard output, and takes no -o");
    const device::StoredDevice stored(path, arguments.values("F"));
    const auto& lone = stored.lone_file();
    if (lone && lone->files.table.empty())
        throw Error(Error::Kind::unknown_layout,
                    path + ": this is text, not a table: makedev compiles sources");
    cli::tell_untidy_files(stored);
    auto [recovery, with_device, has_invented] =
        dump_tables(stored, {arguments.value("desc").value_or(""), arguments.has("invent-names")});
    if (arguments.has("json")) {
        recovery.device.settle();
        cli::print_dump_json(recovery, with_device);
    } else {
        if (with_device && lone && !destination)
            recovery.fonts.clear();
        const bool with_desc = with_device || (has_invented && (destination || !lone));
        auto sources = cli::print_sources(with_desc ? &recovery.device : nullptr, recovery.fonts);
        destination ? cli::write_sources(*destination, std::move(sources),
                                         arguments.has("force") ? cli::OldFiles::replace
                                                                : cli::OldFiles::refuse)
                    : print_text(sources);
    }
    return report(recovery);
}

} // namespace

const cli::Subcommand command{"dump", "[--json] [--desc FILE] [-o DIR [--force]] TABLE|DIR|-T NAME",
                              "Recover the sources that rebuild tables exactly", dump_options,
                              run_dump};

} // namespace ditfont::commands::dump
