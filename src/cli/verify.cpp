#include "audit/verify.hpp"
#include "cli/chosen_device.hpp"
#include "cli/differences.hpp"
#include "cli/json_strings.hpp"

namespace ditfont::cli {
namespace {

constexpr auto options = std::to_array<Option>({
    {'C', nullptr, "DIR", "read the sources in DIR (default: beside the tables)"},
    name_option,
    path_option,
    json_option,
});

std::vector<std::string> lines_of(const audit::TableReport& report) {
    std::vector<std::string> lines;
    for (const auto& detail : report.details) {
        if (const auto* disagreement = std::get_if<compare::Disagreement>(&detail))
            for (const auto& line : describe(*disagreement))
                lines.push_back(fmt::format("{}{}: {}", disagreement->mounted ? "mounted " : "",
                                            disagreement->about, line));
        else
            lines.push_back(one_line(std::get<Fault>(detail)));
    }
    return lines;
}

void print_text(const audit::Verification& result) {
    if (const auto& target = result.target; target.dialect != nullptr)
        say(fmt::format("dialect {}{}", target.dialect->name,
                        target.order ? fmt::format(", {}-endian", name_of(*target.order)) : ""));
    std::map<audit::Verdict, std::size_t> counts;
    for (const auto& [file, report] : result.by_file()) {
        ++counts[report->verdict];
        say(fmt::format("{}: {}", file, name_of(report->verdict)));
        for (const auto& detail : lines_of(*report))
            say("    " + detail);
    }
    std::vector<std::string> parts;
    parts.reserve(counts.size());
    for (const auto& [verdict, count] : counts)
        parts.push_back(fmt::format("{} {}", count, name_of(verdict)));
    say(fmt::format("{}: {}", count_of(result.by_file().size(), "table"), join(parts, ", ")));
}

void print_json(const audit::Verification& verification) {
    const Strings strings;
    const auto& target = verification.target;
    Json object{{"dialect", target.dialect != nullptr ? Json(target.dialect->name) : Json()},
                {"byte_order", target.order ? Json(name_of(*target.order)) : Json()},
                {"tables", Json::array()},
                {"counts", Json::object()}};
    for (const auto& [file, report] : verification.by_file()) {
        const std::string verdict(name_of(report->verdict));
        object["tables"].push_back({{"file", strings(file)},
                                    {"verdict", verdict},
                                    {"details", strings.list(lines_of(*report))}});
        object["counts"][verdict] = object["counts"].value(verdict, 0) + 1;
    }
    print(object.dump(2, ' ', true) + '\n');
}

Status run(const Arguments& arguments) {
    const auto tables = folder_of_tables(chosen_folder(arguments));
    const directory::FontPath sources(arguments.value("C").value_or(tables), arguments.values("F"));
    if (arguments.has("C") && !sources.borrows_desc() &&
        (!io::is_directory(sources.home()) ||
         directory::Listing(sources.home()).desc().source.empty()))
        throw Error(Error::Kind::not_found, "there is no DESC in " + sources.home());
    const auto result = audit::verify(tables, sources);
    if (result.borrows_desc)
        tell_borrowed_desc(sources);
    arguments.has("json") ? print_json(result) : print_text(result);
    return result.faults() == 0 ? fine : findings;
}

} // namespace

const Subcommand verify_command{
    "verify", "[--json] [-C DIR] [-F DIR] [DIR | -T NAME]",
    "Tell whether a directory's tables are sound, and match their sources", options, run};

} // namespace ditfont::cli
