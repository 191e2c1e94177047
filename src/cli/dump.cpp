#include "cli/json.hpp"
#include "cli/subcommand.hpp"

#include <algorithm>

namespace ditfont::cli {
namespace {

using recover::Recovery;

constexpr auto options = std::to_array<Option>({
    {'o', nullptr, "DIR", "write the sources to DIR"},
    force_option,
    {0, "desc", "FILE", "take a font's names from this DESC or DESC.out"},
    json_option,
});

std::string advice_for(const Error& error) {
    return error.what() + std::string(error.kind() == Error::Kind::stale
                                          ? "; name the DESC that it was built with: --desc FILE"
                                          : "");
}

// `desc` is empty if the user gave none.
Recovery dump_font(const std::string& path, std::string desc) {
    const auto beside = io::join_path(io::directory_of(path), "DESC");
    if (desc.empty() && !io::exists(beside + ".out") && !io::exists(beside)) {
        if (auto recovery = recover::recover_block(path))
            return std::move(*recovery);
        throw Error(
            Error::Kind::not_found,
            path +
                ": a font's names are in its DESC, and there is none beside it: give --desc FILE");
    }
    if (desc.empty())
        desc = io::exists(beside + ".out") ? beside + ".out" : beside;
    try {
        return recover::recover_font(path, desc);
    } catch (const Error& error) {
        throw Error(error.kind(), advice_for(error));
    }
}

// The fonts of a directory that its DESC.out cannot read.
void add_leftovers(Recovery& recovery, const recover::Tables& tables, const std::string& directory,
                   const std::string& desc) {
    for (const auto& [name, error] : tables.faults) {
        const bool is_mounted =
            std::ranges::count(recovery.fonts, name, &recover::NamedFont::file) != 0;
        if (desc.empty() || error.kind() != Error::Kind::stale) {
            recovery.faults.push_back(
                advice_for(error) +
                (is_mounted ? " (its source is made from the mounted copy)" : " (left out)"));
            continue;
        }
        try {
            auto font =
                std::move(dump_font(io::join_path(directory, name + ".out"), desc).fonts.front());
            font.file += is_mounted ? ".stale" : "";
            font.font.remarks.emplace_back(
                "This table was stale. It rebuilds exactly only under the DESC given with --desc.");
            recovery.warnings.push_back(
                fmt::format("{}.out is stale: {} has its names from {}", name, font.file, desc));
            recovery.fonts.push_back(std::move(font));
        } catch (const Error& again) {
            recovery.faults.push_back(again.what() + std::string(" (left out)"));
        }
    }
}

Recovery dump_device(const std::string& path, bool everything, const std::string& other_desc) {
    const table::DeviceTable desc(io::map_file(path), path);
    recover::Tables tables;
    tables.open_fonts(io::directory_of(path), &desc.charset());
    auto recovery = recover::recover_device(desc, tables, everything);
    if (everything)
        add_leftovers(recovery, tables, io::directory_of(path), other_desc);
    return recovery;
}

// A directory that has lost its DESC.out can still be read with a DESC.
Recovery dump_fonts(const std::string& directory, const std::string& desc) {
    const auto names = table::list_font_tables(directory);
    if (names.empty())
        throw Error(Error::Kind::not_found,
                    "there are no tables in " + io::absolute_path(directory));
    Recovery all;
    for (const auto& name : names) {
        try {
            auto one = dump_font(io::join_path(directory, name + ".out"), desc);
            all.device = one.device;
            all.fonts.push_back(std::move(one.fonts.front()));
            for (const auto list : {&Recovery::warnings, &Recovery::faults, &Recovery::inexact})
                std::ranges::move(one.*list, std::back_inserter(all.*list));
        } catch (const Error& error) {
            if (error.kind() == Error::Kind::not_found && all.fonts.empty())
                throw;
            all.faults.push_back(error.what() + std::string(" (left out)"));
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
    return io::base_name(path) == "DESC.out" || table::is_classic_device(bytes.view());
}

void print_text(const std::vector<io::Output>& sources) {
    for (const auto& source : sources) {
        if (sources.size() > 1)
            print(fmt::format("{}# ==> {} <==\n", &source == sources.data() ? "" : "\n",
                              printable(source.path)));
        print_source(source.bytes);
    }
}

Status run(const Arguments& arguments) {
    const auto& path = arguments.operands(1, 1)[0];
    const auto directory = arguments.value("o");
    const auto desc = arguments.value("desc").value_or("");
    if (directory && arguments.has("json"))
        throw UsageError("--json prints to standard output, and takes no -o");
    const bool everything = io::is_directory(path);
    const auto device_path = everything ? io::join_path(path, "DESC.out") : path;
    const bool with_device = everything ? io::exists(device_path) : is_device_table(path);
    auto recovery = with_device  ? dump_device(device_path, everything, desc)
                    : everything ? dump_fonts(path, desc)
                                 : dump_font(path, desc);

    if (arguments.has("json")) {
        print_dump_json(recovery, with_device);
    } else {
        if (with_device && !everything && !directory)
            recovery.fonts.clear();
        auto sources = print_sources(with_device ? &recovery.device : nullptr, recovery.fonts);
        directory ? write_sources(*directory, std::move(sources), arguments.has("force"))
                  : print_text(sources);
    }
    for (const auto& file : recovery.inexact)
        recovery.faults.push_back(file + ": the dump does not compile back to the same bytes");
    for (const auto& warning : recovery.warnings)
        complain("warning: " + warning);
    for (const auto& fault : recovery.faults)
        complain(fault);
    return recovery.faults.empty() ? fine : findings;
}

} // namespace

const Subcommand dump_command{"dump", "[--json] [--desc FILE] [-o DIR [--force]] TABLE|DIR",
                              "Recover the sources that rebuild tables exactly", options, run};

} // namespace ditfont::cli
