#include "cli/chosen_device.hpp"
#include "cli/differences.hpp"
#include "cli/json.hpp"
#include "commands/commands.hpp"
#include "device/verify.hpp"
#include "install/install.hpp"
#include "message/messages.hpp"
#include "table/file_names.hpp"

#include <filesystem>

namespace ditfont::commands::verify {
namespace {

constexpr auto verify_options = std::to_array<Option>({
    {'C', nullptr, "DIR", "read the sources in DIR (default: beside the tables)"},
    cli::name_option,
    cli::path_option,
    cli::json_option,
    {0, "for", "WHOM", "who is to read the tables (default: their own troff)", troff::troff_names,
     2},
});

std::vector<std::string> lines_of(const device::TableReport& report) {
    std::vector<std::string> lines;
    for (const auto& detail : report.details) {
        if (const auto* disagreement = std::get_if<compare::Disagreement>(&detail))
            for (const auto& line : cli::describe(*disagreement))
                lines.push_back(formatted(
                    "{}{}: {}", disagreement->copy == compare::Copy::mounted ? "mounted " : "",
                    disagreement->about, line));
        else
            lines.push_back(program::one_line(std::get<fault::Fault>(detail)));
    }
    return lines;
}

class Counts {
public:
    void add(const device::Verification& result) {
        for (const auto& [file, report] : result.by_file()) {
            ++by_verdict_[report->verdict];
            ++tables_;
        }
    }

    std::size_t tables() const { return tables_; }

    std::string text() const {
        auto parts = mapped(by_verdict_, [](const auto& entry) {
            return formatted("{} {}", entry.second, device::name_of(entry.first));
        });
        return formatted("{}: {}", count_of(tables_, "table"), join(parts, ", "));
    }

    cli::Json json() const {
        auto object = cli::Json::object();
        for (const auto& [verdict, count] : by_verdict_)
            object[std::string(device::name_of(verdict))] = count;
        return object;
    }

private:
    std::map<device::Verdict, std::size_t> by_verdict_;
    std::size_t tables_ = 0;
};

Counts counts_of(const device::Verification& result) {
    Counts counts;
    counts.add(result);
    return counts;
}

void print_table(std::string_view indent, const std::string& file,
                 const device::TableReport& report) {
    cli::say(formatted("{}{}: {}", indent, file, device::name_of(report.verdict)));
    for (const auto& detail : lines_of(report))
        cli::say(formatted("{}    {}", indent, detail));
}

// An install of DESC.out alone lacks every mounted font's table, which is one fact.
void print_tables(std::string_view indent, const device::Verification& result,
                  device::Verdict least) {
    std::vector<std::string> missing;
    for (const auto& [name, report] : result.fonts)
        if (report.verdict == device::Verdict::missing)
            missing.push_back(table::table_name(name));
    const bool is_alone = missing.size() > 1 && missing.size() == result.fonts.size();
    for (const auto& [file, report] : result.by_file())
        if (report->verdict >= least && (!is_alone || report == &result.desc))
            print_table(indent, file, *report);
    if (is_alone)
        print_table(
            indent, join(missing, ", "),
            {device::Verdict::missing,
             {fault::Fault(message::no_tables, {}, count_of(missing.size(), "mounted font"))}});
}

void print_text(const device::Verification& result) {
    if (result.target.dialect != nullptr)
        cli::say(install::describe(result.target));
    print_tables("", result, device::Verdict::identical);
    cli::say(counts_of(result).text());
}

// One line, and under it only the tables that are at fault.
void print_briefly(const std::string& folder, const device::Verification& result) {
    cli::say(formatted(
        "{}: {}{}", folder, counts_of(result).text(),
        result.target.dialect != nullptr ? " (" + install::describe(result.target) + ')' : ""));
    print_tables("    ", result, device::Verdict::different);
}

cli::Json json_of(const device::Verification& verification) {
    const cli::Strings strings;
    const auto& target = verification.target;
    cli::Json object{
        {"dialect", target.dialect != nullptr ? cli::Json(target.dialect->name) : cli::Json()},
        {"byte_order", target.order ? cli::Json(model::name_of(*target.order)) : cli::Json()},
        {"tables", cli::Json::array()},
        {"counts", counts_of(verification).json()}};
    for (const auto& [file, report] : verification.by_file())
        object["tables"].push_back({{"file", strings(file)},
                                    {"verdict", device::name_of(report->verdict)},
                                    {"details", strings.list(lines_of(*report))}});
    return object;
}

// `source_folder` is empty if the sources lie beside the tables.
device::Verification verify(const device::StoredDevice& tables, const std::string& source_folder,
                            const Arguments& arguments) {
    std::optional<device::StoredDevice> elsewhere;
    if (!source_folder.empty()) {
        const auto& path =
            elsewhere.emplace(directory::FontPath(source_folder, arguments.values("F"))).path();
        if (!path.borrows_desc() && !io::exists(path.desc_source()))
            throw Error(Error::Kind::not_found, "there is no DESC in " + source_folder);
    }
    const auto& sources = elsewhere ? *elsewhere : tables;
    auto result = device::verify(tables, sources);
    cli::tell_untidy_files(tables);
    if (sources.path().home() != tables.path().home())
        cli::tell_untidy_files(sources);
    if (result.borrows_desc)
        cli::tell_borrowed_desc(sources.path());
    return result;
}

// With -C, a tree of sources lies parallel to the tree of tables. It may lack some devices.
std::string sources_of(const std::string& folder, const Arguments& arguments) {
    const auto tree = arguments.value("C");
    if (!tree)
        return {};
    const auto& operands = arguments.operands(0, 1);
    const auto twin = io::join_path(
        *tree,
        std::filesystem::path(folder)
            .lexically_normal()
            .lexically_relative(
                std::filesystem::path(operands.empty() ? "." : operands[0]).lexically_normal())
            .string());
    return io::is_directory(twin) ? twin : "";
}

Status verify_all(const std::vector<std::string>& folders, const Arguments& arguments) {
    if (const auto tree = arguments.value("C"); tree && !io::is_directory(*tree))
        throw Error(Error::Kind::not_found, "there is no directory " + *tree);
    const bool as_json = arguments.has("json");
    const cli::Strings strings;
    auto devices = cli::Json::array();
    Counts total;
    auto status = cli::fine;
    for (const auto& folder : folders) {
        auto& device = devices.emplace_back(cli::Json{{"directory", strings(folder)}});
        try {
            const device::StoredDevice stored(directory::FontPath(folder, arguments.values("F")),
                                              cli::asked_troff(arguments));
            // A device of groff or Plan 9 needs no tables.
            if (const auto& files = stored.listing();
                files.desc().table.empty() && files.font_tables().empty()) {
                device.update(json_of({.has_desc = false}));
                if (!as_json)
                    cli::say(folder + ": no tables");
                continue;
            }
            const auto result = verify(stored, sources_of(folder, arguments), arguments);
            total.add(result);
            status = std::max(status, result.faults() == 0 ? cli::fine : cli::findings);
            as_json ? device.update(json_of(result)) : print_briefly(folder, result);
        } catch (const Error& error) {
            status = cli::trouble;
            device["error"] = strings(error.what());
            if (!as_json)
                cli::say(formatted("{}: not verified: {}", folder, error.what()));
        }
    }
    if (total.tables() == 0 && status == cli::fine)
        throw Error(Error::Kind::not_found, "there are no tables in any of these devices");
    if (as_json)
        program::print(cli::indented_text({{"devices", devices}, {"counts", total.json()}}));
    else
        cli::say(formatted("{}, {}", count_of(folders.size(), "device"), total.text()));
    return status;
}

Status run_verify(const Arguments& arguments) {
    if (const auto folders = cli::chosen_devices(arguments); !folders.empty())
        return verify_all(folders, arguments);
    const device::StoredDevice stored(
        directory::FontPath(cli::folder_of_tables(cli::chosen_folder(arguments)),
                            arguments.values("F")),
        cli::asked_troff(arguments));
    const auto result = verify(stored, arguments.value("C").value_or(""), arguments);
    arguments.has("json") ? program::print(cli::indented_text(json_of(result)))
                          : print_text(result);
    return result.faults() == 0 ? cli::fine : cli::findings;
}

} // namespace

const cli::Subcommand command{
    "verify", "[--json] [-C DIR] [-F DIR] [DIR... | -T NAME]",
    "Tell whether a directory's tables are sound, and match their sources", verify_options,
    run_verify};

} // namespace ditfont::commands::verify
