#include "cli/chosen_device.hpp"
#include "cli/differences.hpp"
#include "cli/json.hpp"
#include "table/file_names.hpp"

#include <algorithm>

namespace ditfont::cli {
namespace {

using recover::Recovery;

constexpr auto options = std::to_array<Option>({
    {'o', nullptr, "DIR", "write the sources to DIR"},
    force_option,
    {0, "desc", "FILE", "take a font's names from this DESC or DESC.out"},
    name_option,
    path_option,
    json_option,
});

std::string_view advice_for(const FileError& error) {
    return error.kind() == Error::Kind::stale
               ? "; name the DESC that it was built with: --desc FILE"
               : "";
}

// `desc` is empty if the user gave none.
Recovery dump_font(const directory::Listing& listing, const directory::Files& files,
                   std::string desc) {
    if (const auto beside = listing.desc(); desc.empty())
        desc = beside.table.empty() ? beside.source : beside.table;
    if (!desc.empty())
        return recover::recover_font(files, desc);
    if (auto recovery = recover::recover_block(files))
        return std::move(*recovery);
    throw FileError(
        Error::Kind::not_found, files.table,
        "a font's names are in its DESC, and there is none beside it: give --desc FILE");
}

Recovery dump_lone_font(const std::string& path, const std::string& desc) {
    const directory::Listing listing(io::directory_of(path));
    const auto name = table::stem_of(io::base_name(path));
    try {
        return dump_font(listing, {{}, path, name ? listing.font(*name).add : ""}, desc);
    } catch (const FileError& error) {
        throw FileError(error.kind(), error.path(),
                        error.reason() + std::string(advice_for(error)));
    }
}

void leave_out(Recovery& recovery, const FileError& error, bool is_mounted = false) {
    recovery.faults.emplace_back(is_mounted ? MessageId("dumped-from-mount") : "not-dumped",
                                 Place{error.path()}, error.reason(), advice_for(error));
}

// The fonts of a directory that its DESC.out cannot read.
void add_leftovers(Recovery& recovery, const directory::Listing& listing,
                   const directory::Tables& tables, const std::string& desc) {
    std::set<std::string> recovered;
    for (const auto& font : recovery.fonts)
        recovered.insert(font.file);
    for (const auto& [name, error] : tables.faults) {
        const bool is_mounted = recovered.contains(name);
        if (desc.empty() || error.kind() != Error::Kind::stale) {
            leave_out(recovery, error, is_mounted);
            continue;
        }
        try {
            auto font = std::move(dump_font(listing, listing.font(name), desc).fonts.front());
            font.file += is_mounted ? ".stale" : "";
            font.font.remarks.emplace_back(
                "This table was stale. It rebuilds exactly only under the DESC given with --desc.");
            recovery.faults.push_back(
                {"stale-dumped", {}, table::table_name(name), font.file, desc});
            recovery.fonts.push_back(std::move(font));
        } catch (const FileError& again) {
            leave_out(recovery, again, is_mounted);
        }
    }
}

Recovery dump_device(const std::string& path, bool everything, const std::string& other_desc) {
    const auto desc = directory::open_device_table(path);
    const directory::Listing listing(io::directory_of(path));
    directory::Tables tables(listing, desc->charset());
    tables.read_whole();
    auto recovery = recover::recover_device(*desc, tables, everything);
    if (everything)
        add_leftovers(recovery, listing, tables, other_desc);
    return recovery;
}

// A directory that has lost its DESC.out can still be read with a DESC.
Recovery dump_fonts(const std::string& path, const std::string& desc) {
    const directory::Listing listing(path);
    const auto names = listing.font_tables();
    if (names.empty())
        throw Error(Error::Kind::not_found, "there are no tables in " + io::absolute_path(path));
    Recovery all;
    for (const auto& name : names) {
        try {
            auto one = dump_font(listing, listing.font(name), desc);
            all.device = one.device;
            all.fonts.push_back(std::move(one.fonts.front()));
            std::ranges::move(one.faults, std::back_inserter(all.faults));
            all.inexact.merge(one.inexact);
        } catch (const FileError& error) {
            if (error.kind() == Error::Kind::not_found && all.fonts.empty())
                throw;
            leave_out(all, error);
        }
    }
    return all;
}

bool is_device_table(const std::string& path) {
    const auto bytes = io::map_file(path);
    const auto frame = table::split_table(bytes.view(), path);
    if (!frame.body.empty())
        return frame.kind == table::block::Kind::device;
    if (!bytes.view().empty() && bytes.view().find('\0') == std::string_view::npos)
        throw Error(Error::Kind::unknown_layout,
                    path + ": this is text, not a table: makedev compiles sources");
    return table::stem_of(io::base_name(path)) == table::desc_name ||
           table::is_classic_device(bytes.view());
}

// The font path is the last resort for special names: a table with a block needs no DESC.
Recovery dump_without_device(const std::string& path, const std::string& desc,
                             const std::vector<std::string>& directories) {
    const bool is_folder = io::is_directory(path);
    const auto dump = is_folder ? dump_fonts : dump_lone_font;
    directory::FontPath font_path(is_folder ? path : io::directory_of(path), directories);
    font_path.accept_desc_table();
    try {
        return dump(path, desc);
    } catch (const FileError& error) {
        if (error.kind() != Error::Kind::not_found || !desc.empty() || !font_path.borrows_desc())
            throw;
    }
    tell_borrowed_desc(font_path);
    const auto files = directory::Listing(font_path.desc_folder()).desc();
    return dump(path, files.table.empty() ? files.source : files.table);
}

void print_text(const std::vector<io::Output>& sources) {
    for (const auto& source : sources) {
        if (sources.size() > 1)
            print(fmt::format("{}# ==> {} <==\n", &source == sources.data() ? "" : "\n",
                              printable(source.path)));
        print_source(source.bytes);
    }
}

Status report(Recovery& recovery) {
    for (const auto& [disagreement, kept_as] : recovery.conflicts)
        complain(fmt::format(
            "warning: {}: mounted font {} disagrees with {} ({}); both are kept, as {} and {}",
            disagreement.a, disagreement.about, disagreement.b, describe(disagreement).front(),
            kept_as, disagreement.about));
    for (const auto& [file, source] : recovery.inexact)
        recovery.faults.push_back({"inexact-dump", {file}});
    auto status = fine;
    for (const auto& fault : recovery.faults) {
        const bool is_error = fault.severity == Severity::error;
        complain((is_error ? "" : "warning: ") + one_line(fault));
        status = is_error ? findings : status;
    }
    return status;
}

Status run(const Arguments& arguments) {
    const auto path = arguments.has("T") ? folder_of_tables(chosen_folder(arguments))
                                         : arguments.operands(1, 1)[0];
    const auto destination = arguments.value("o");
    const auto desc = arguments.value("desc").value_or("");
    if (destination && arguments.has("json"))
        throw UsageError("--json prints to standard output, and takes no -o");
    const bool everything = io::is_directory(path);
    const auto device_path = everything ? directory::Listing(path).desc().table : path;
    const bool with_device = everything ? !device_path.empty() : is_device_table(path);
    auto recovery = with_device ? dump_device(device_path, everything, desc)
                                : dump_without_device(path, desc, arguments.values("F"));

    if (arguments.has("json")) {
        recovery.device.settle();
        print_dump_json(recovery, with_device);
    } else {
        if (with_device && !everything && !destination)
            recovery.fonts.clear();
        auto sources = print_sources(with_device ? &recovery.device : nullptr, recovery.fonts);
        destination ? write_sources(*destination, std::move(sources), arguments.has("force"))
                    : print_text(sources);
    }
    return report(recovery);
}

} // namespace

const Subcommand dump_command{"dump", "[--json] [--desc FILE] [-o DIR [--force]] TABLE|DIR|-T NAME",
                              "Recover the sources that rebuild tables exactly", options, run};

} // namespace ditfont::cli
