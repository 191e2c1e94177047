#include "cli/chosen_device.hpp"
#include "cli/differences.hpp"
#include "cli/json.hpp"
#include "codeset/codeset.hpp"
#include "commands/commands.hpp"
#include "device/sources.hpp"
#include "device/stored_device.hpp"
#include "message/messages.hpp"
#include "table/file_names.hpp"

#include <algorithm>

namespace ditfont::commands::dump {
namespace {

using device::LoneFile;
using device::Recovery;

constexpr auto dump_options = std::to_array<Option>({
    {'o', nullptr, "DIR", "write the sources to DIR"},
    cli::force_option,
    {0, "desc", "FILE", "take a font's names from this DESC or DESC.out"},
    cli::name_option,
    cli::path_option,
    cli::json_option,
});

std::string_view advice_for(const FileError& error) {
    return error.kind() == Error::Kind::stale
               ? "; name the DESC that it was built with: --desc FILE"
               : "";
}

// Dumps fonts that have no DESC.out in the dump. Their names come from --desc, from beside them or
// from the font path; a table with a block needs none; and the last resort is to invent them.
class FontDumper {
public:
    FontDumper(const device::StoredDevice& stored, const std::string& desc)
        : stored_(stored), desc_(desc.empty() ? desc_among(stored.listing().desc()) : desc) {}

    device::Recovery dump(const std::string& name, const directory::Files& files) {
        if (invented_)
            return device::recover_font(files, name, *invented_);
        if (!desc_.empty())
            return device::recover_font(files, name, device::device_at(desc_, files));
        auto block = device::recover_block(files, name);
        if (stored_.path().borrows_desc() && block)
            return std::move(*block);
        if (stored_.path().borrows_desc()) {
            cli::tell_borrowed_desc(stored_.path());
            desc_ = desc_among(stored_.desc_files());
            return dump(name, files);
        }
        auto device = device::invent_desc(files, name);
        if (!device)
            return std::move(block.value());
        auto recovery = device::recover_font(files, name, *device);
        if (block && !recovery.inexact.empty())
            return std::move(*block);
        recovery.faults.push_back({message::invented_desc,
                                   {files.table},
                                   count_of(device->charset.size(), "special name")});
        invented_ = std::move(device);
        return recovery;
    }

    bool has_invented() const { return invented_.has_value(); }

private:
    static std::string desc_among(const directory::Files& files) {
        return files.table.empty() ? files.source : files.table;
    }

    const device::StoredDevice& stored_;
    std::string desc_;
    std::optional<model::Device> invented_;
};

device::Recovery dump_lone_font(const device::LoneFile& font, FontDumper& dumper) {
    try {
        return dumper.dump(font.name, font.files);
    } catch (const FileError& error) {
        throw FileError(error.kind(), error.path(),
                        error.reason() + std::string(advice_for(error)));
    }
}

void leave_out(device::Recovery& recovery, const FileError& error, bool is_mounted = false) {
    recovery.faults.emplace_back(is_mounted ? message::dumped_from_mount : message::not_dumped,
                                 model::Place{error.path()}, error.reason(), advice_for(error));
}

// The fonts of a directory that its DESC.out cannot read.
void add_leftovers(device::Recovery& recovery, const directory::Listing& listing,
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
            const auto files = listing.font(name);
            auto font = std::move(
                device::recover_font(files, name, device::device_at(desc, files)).fonts.front());
            font.file += is_mounted ? ".stale" : "";
            font.font.remarks.emplace_back(
                "This table was stale. It rebuilds exactly only under the DESC given with --desc.");
            recovery.faults.push_back(
                {message::stale_dumped, {}, table::table_name(name), font.file, desc});
            recovery.fonts.push_back(std::move(font));
        } catch (const FileError& again) {
            leave_out(recovery, again, is_mounted);
        }
    }
}

// A DESC.out that is named alone stands for itself and its mounted fonts.
device::Recovery dump_device(const device::StoredDevice& stored, const std::string& other_desc) {
    const auto fonts = stored.lone_file() ? device::Fonts::mounted : device::Fonts::all;
    auto recovery = device::recover_device(stored.require_desc_table(), stored.tables(), fonts);
    if (fonts == device::Fonts::all)
        add_leftovers(recovery, stored.listing(), stored.tables(), other_desc);
    return recovery;
}

// A directory that has lost its DESC.out.
device::Recovery dump_fonts(const directory::Listing& listing, FontDumper& dumper) {
    const auto names = listing.font_tables();
    if (names.empty())
        throw Error(Error::Kind::not_found,
                    "there are no tables in " + io::absolute_path(listing.path()));
    device::Recovery all;
    for (const auto& name : names) {
        try {
            auto one = dumper.dump(name, listing.font(name));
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
    const auto desc = arguments.value("desc").value_or("");
    if (destination && arguments.has("json"))
        throw UsageError("--json prints to standard output, and takes no -o");
    const device::StoredDevice stored(path, arguments.values("F"));
    const auto& lone = stored.lone_file();
    if (lone && lone->files.table.empty())
        throw Error(Error::Kind::unknown_layout,
                    path + ": this is text, not a table: makedev compiles sources");
    const auto& listing = stored.listing();
    cli::tell_untidy_files(stored);
    const bool with_device = lone ? !lone->is_font() : !listing.desc().table.empty();
    FontDumper dumper(stored, desc);
    auto recovery = with_device ? dump_device(stored, desc)
                    : lone      ? dump_lone_font(*lone, dumper)
                                : dump_fonts(listing, dumper);

    if (arguments.has("json")) {
        recovery.device.settle();
        cli::print_dump_json(recovery, with_device);
    } else {
        if (with_device && lone && !destination)
            recovery.fonts.clear();
        const bool with_desc = with_device || (dumper.has_invented() && (destination || !lone));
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
