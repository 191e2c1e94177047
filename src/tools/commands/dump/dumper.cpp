#include "commands/dump/dumper.hpp"

#include "cli/chosen_device.hpp"
#include "device/salvage.hpp"
#include "device/sources.hpp"
#include "message/messages.hpp"
#include "read/gzip.hpp"
#include "table/file_names.hpp"

namespace ditfont::commands::dump {
namespace {

std::string_view advice_for(const FileError& error) {
    return error.kind() == Error::Kind::stale
               ? "; name the DESC that it was built with: --desc FILE; or give --invent-names"
               : "";
}

std::string desc_among(const directory::Files& files) {
    return files.table.empty() ? files.source : files.table;
}

// Dumps fonts that have no DESC.out in the dump. Their names come from --desc, from beside them or
// from the font path; a table with a block needs none; and the last resort is to invent them.
class FontDumper {
public:
    FontDumper(const device::StoredDevice& stored, std::string desc, bool may_borrow)
        : stored_(stored), desc_(std::move(desc)),
          borrows_desc_(may_borrow && desc_.empty() && stored.path().borrows_desc()) {}

    device::Recovery dump(const std::string& name, const directory::Files& files) {
        if (invented_)
            return device::recover_font(files, name, *invented_);
        if (!desc_.empty())
            return device::recover_font(files, name, device::device_at(desc_, files));
        if (!borrows_desc_)
            return invent(name, files);
        if (auto block = device::recover_block(files, name))
            return std::move(*block);
        cli::tell_borrowed_desc(stored_.path());
        desc_ = desc_among(stored_.desc_files());
        return dump(name, files);
    }

    device::Recovery invent(const std::string& name, const directory::Files& files) {
        auto block = device::recover_block(files, name);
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
    const device::StoredDevice& stored_;
    std::string desc_;
    bool borrows_desc_;
    std::optional<model::Device> invented_;
};

device::Recovery dump_lone_font(const device::LoneFile& font, FontDumper& dumper,
                                const DumpOptions& options) {
    try {
        return dumper.dump(font.name, font.files);
    } catch (const FileError& error) {
        if (options.invents_names && error.kind() == Error::Kind::stale)
            return dumper.invent(font.name, font.files);
        throw FileError(error.kind(), error.path(),
                        error.reason() + std::string(advice_for(error)));
    }
}

void leave_out(device::Recovery& recovery, const FileError& error, bool is_mounted = false) {
    recovery.faults.emplace_back(is_mounted ? message::dumped_from_mount : message::not_dumped,
                                 model::Place{error.path()}, error.reason(), advice_for(error));
}

// A stale font, as a source that compiles under the dump's own DESC.
device::NamedFont with_invented_names(const std::string& name, const directory::Files& files,
                                      const model::Device& device) {
    if (auto block = device::recover_block(files, name))
        return std::move(block->fonts.front());
    const auto invented = device::invent_desc(files, name, device.charset).value();
    auto font = std::move(device::recover_font(files, name, invented).fonts.front());
    font.font.directives = {};
    font.font.space_width =
        static_cast<std::int32_t>(troff::space_width(invented, font.font.space_width));
    font.font.remarks.emplace_back("This table was stale, so its special names are invented.");
    return font;
}

// A font that DESC.out cannot read: by the names of --desc, by invented ones, or not at all.
void add_leftover(device::Recovery& recovery, const std::string& name,
                  const directory::Files& files, const FileError& error,
                  const DumpOptions& options) {
    const bool is_mounted = contains(recovery.fonts, name, &device::NamedFont::file);
    const auto file = name + (is_mounted ? ".stale" : "");
    auto fault = error;
    if (!options.desc.empty() && fault.kind() == Error::Kind::stale) {
        try {
            auto font =
                std::move(device::recover_font(files, name, device::device_at(options.desc, files))
                              .fonts.front()
                              .font);
            font.remarks.emplace_back(
                "This table was stale. It rebuilds exactly only under the DESC given with --desc.");
            recovery.faults.push_back(
                {message::stale_dumped, {}, table::table_name(name), file, options.desc});
            recovery.fonts.push_back({file, std::move(font)});
            return;
        } catch (const FileError& again) {
            fault = again;
        }
    }
    try {
        if (options.invents_names && fault.kind() == Error::Kind::stale) {
            recovery.fonts.push_back(
                {file, with_invented_names(name, files, recovery.device).font});
            recovery.faults.push_back({message::stale_invented, {}, table::table_name(name), file});
            return;
        }
    } catch (const FileError& again) {
        fault = again;
    }
    leave_out(recovery, fault, is_mounted);
}

// A DESC.out that is named alone stands for itself and its mounted fonts.
device::Recovery dump_device(const device::StoredDevice& stored, const DumpOptions& options) {
    const auto& listing = stored.listing();
    const auto path = stored.desc_files().table;
    std::vector<fault::Fault> damage;
    const auto desc = device::open_or_salvage(read::read_table(path), path, damage);
    directory::Tables tables(listing, desc->charset());
    tables.read_whole();
    const auto fonts = stored.lone_file() ? device::Fonts::mounted : device::Fonts::all;
    // A mounted font that is whole in DESC.out is better taken from there.
    std::erase_if(tables.faults, [&](const auto& entry) {
        const auto& [name, error] = entry;
        auto salvage = fonts == device::Fonts::all &&
                               (!damage.empty() || !contains(desc->device().fonts, name))
                           ? device::salvage_font(error, desc->charset())
                           : std::nullopt;
        if (salvage) {
            tables.fonts.try_emplace(name, listing.font(name), &desc->charset(),
                                     std::move(salvage->table));
            damage.push_back(std::move(salvage->fault));
        }
        return salvage.has_value();
    });
    auto recovery = device::recover_device(*desc, tables, fonts);
    std::ranges::move(damage, std::back_inserter(recovery.faults));
    if (fonts == device::Fonts::all)
        for (const auto& [name, error] : tables.faults)
            add_leftover(recovery, name, listing.font(name), error, options);
    return recovery;
}

// A directory that has lost its DESC.out.
device::Recovery dump_fonts(const directory::Listing& listing, FontDumper& dumper,
                            const DumpOptions& options) {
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
            add_leftover(all, name, listing.font(name), error, {{}, options.invents_names});
        }
    }
    return all;
}

// Other files that a compiler left beside the tables, such as the `F.out.ext` of Xerox's driver.
void name_other_files(device::Recovery& recovery, const directory::Listing& listing) {
    std::vector<std::string> others;
    for (const auto& [name, files] : listing.all()) {
        if (name.find(table::table_name("") + '.') != std::string::npos && !files.source.empty())
            others.emplace_back(io::base_name(files.source));
        if (!files.add.empty() && !contains(recovery.fonts, name, &device::NamedFont::file))
            others.emplace_back(io::base_name(files.add));
    }
    if (!others.empty())
        recovery.faults.emplace_back(message::not_recovered, model::Place{listing.path()},
                                     count_of(others.size(), "file"), join(others, ", "));
}

} // namespace

Dump dump_tables(const device::StoredDevice& stored, const DumpOptions& options) {
    const auto& lone = stored.lone_file();
    const auto& listing = stored.listing();
    Dump dump;
    std::optional<FileError> desc_fault;
    if (lone ? !lone->is_font() : !listing.desc().table.empty()) {
        try {
            dump = {dump_device(stored, options), true};
        } catch (const FileError& error) {
            if (lone || listing.font_tables().empty() || !stored.desc_table_fault())
                throw;
            desc_fault = error;
        }
    }
    if (!dump.has_device) {
        auto desc = listing.desc();
        if (desc_fault)
            desc.table.clear();
        FontDumper dumper(stored, options.desc.empty() ? desc_among(desc) : options.desc,
                          !desc_fault);
        dump.recovery =
            lone ? dump_lone_font(*lone, dumper, options) : dump_fonts(listing, dumper, options);
        dump.has_invented = dumper.has_invented();
    }
    if (desc_fault)
        leave_out(dump.recovery, *desc_fault);
    if (!lone)
        name_other_files(dump.recovery, listing);
    return dump;
}

} // namespace ditfont::commands::dump
