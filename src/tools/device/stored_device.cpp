#include "device/stored_device.hpp"

#include "io/wrapping.hpp"
#include "read/gzip.hpp"
#include "read/source_file.hpp"
#include "table/file_names.hpp"
#include "table/identify.hpp"

#include <cerrno>

namespace ditfont::device {
namespace {

// A file that is not there is the user's mistake, whether or not its directory is.
directory::Listing listing_for(const std::string& operand) {
    if (io::is_directory(operand))
        return directory::Listing(operand);
    io::require_file(operand);
    return directory::Listing(io::directory_of(operand));
}

// The last two shorts mean different things in different dialects, so they do not count here.
bool have_same_lines(const model::Device& source, const model::Device& table) {
    const auto shorts = [](const model::Device& device) {
        return std::tuple(device.res, device.hor, device.vert, device.unitwidth, device.sizescale,
                          device.paperwidth, device.paperlength, device.fonts.size());
    };
    return shorts(source) == shorts(table) && source.sizes == table.sizes &&
           source.charset == table.charset;
}

using Kind = LoneFile::Kind;

bool is_text(std::string_view bytes) {
    const auto start = bytes.substr(0, 16 * io::tape_block);
    fault::Diagnostics ignored;
    return !bytes.empty() && read::decode_source({"", std::string(start)}, ignored);
}

Kind kind_of(const std::string& path, std::string_view name) {
    const auto bytes = read::read_table(path);
    const auto frame = table::suspecting_damage(
        bytes.view(), path, [&] { return table::split_table(bytes.view(), path); });
    if (!frame.body.empty())
        return frame.kind == table::block::Kind::device ? Kind::desc_table : Kind::font_table;
    if (is_text(bytes.view()))
        return name == table::desc_name ? Kind::desc_source : Kind::font_source;
    return table::stem_of(name) == table::desc_name || table::is_classic_device(bytes.view())
               ? Kind::desc_table
               : Kind::font_table;
}

} // namespace

StoredDevice::StoredDevice(const std::string& operand, std::vector<std::string> directories)
    : listing_(listing_for(operand)), path_(listing_->path(), std::move(directories)) {
    path_.accept_desc_table();
    if (!io::is_directory(operand))
        lone_.emplace(operand, *listing_);
}

const directory::Listing& StoredDevice::listing() const {
    return listing_ ? *listing_ : listing_.emplace(path_.home());
}

const directory::Listing& StoredDevice::desc_listing() const {
    if (!path_.borrows_desc())
        return listing();
    return desc_listing_ ? *desc_listing_ : desc_listing_.emplace(path_.desc_folder());
}

directory::Files StoredDevice::desc_files() const {
    if (lone_ && !lone_->is_font())
        return lone_->files;
    auto files = desc_listing().desc();
    if (!path_.accepts_desc_table())
        files.table = listing().desc().table;
    return files;
}

directory::Files StoredDevice::files_in(const std::string& folder, const std::string& font) const {
    auto files = folder == path_.home() ? path_.files_at_home(font) : directory::Files{};
    const auto usual = io::join_path(folder, font);
    if (files.source.empty())
        files.source = usual;
    if (files.source != path_.find(font))
        files.source.clear();
    if (files.table.empty() && io::is_file(table::table_name(usual)))
        files.table = table::table_name(usual);
    return files;
}

const table::DeviceTable* StoredDevice::desc_table() const {
    if (const auto path = has_tried_desc_table_ ? "" : desc_files().table; !path.empty()) {
        try {
            desc_table_ = directory::open_device_table(path, directory::Checksum::skip);
        } catch (const FileError& error) {
            desc_table_fault_ = error;
        }
    }
    has_tried_desc_table_ = true;
    return desc_table_.get();
}

const std::optional<FileError>& StoredDevice::desc_table_fault() const {
    static_cast<void>(desc_table());
    return desc_table_fault_;
}

const table::DeviceTable& StoredDevice::require_desc_table() const {
    if (const auto* table = desc_table())
        return *table;
    throw desc_table_fault_.value_or(FileError(
        Error::Kind::not_found, io::join_path(path_.home(), table::table_name(table::desc_name)),
        io::system_reason(ENOENT)));
}

std::optional<model::Device> StoredDevice::read_desc(model::Reading reading,
                                                     fault::Diagnostics& diagnostics) const {
    const auto source = desc_files().source;
    return compile::read_desc(source.empty() ? path_.desc_source() : source, diagnostics, reading);
}

model::Reading StoredDevice::desc_reading(const table::DeviceTable* table) const {
    const auto fits = [&](model::Reading reading) {
        fault::Diagnostics trial;
        const auto source = read_desc(reading, trial);
        return source && trial.errors() == 0 && have_same_lines(*source, table->device());
    };
    return table != nullptr && !fits(model::Reading::plain) && fits(model::Reading::faithful)
               ? model::Reading::faithful
               : model::Reading::plain;
}

// A DESC on the path says nothing of tables that were installed without their sources.
const model::Device* StoredDevice::desc_beside() const {
    if (!desc_beside_) {
        const auto files = desc_files();
        const bool is_beside = desc_table() == nullptr ||
                               io::directory_of(files.source) == io::directory_of(files.table);
        fault::Diagnostics ignored; // Whoever needs DESC is told of its faults.
        desc_beside_ = !files.source.empty() && is_beside
                           ? read_desc(model::Reading::plain, ignored)
                           : std::nullopt;
    }
    return *desc_beside_ ? &**desc_beside_ : nullptr;
}

std::vector<model::Target> StoredDevice::layouts(const model::Device* other_desc) const {
    const auto* desc = desc_table();
    if (desc == nullptr)
        return {{}};
    if (desc->record() != nullptr) // A block names its dialect, so no font need be opened.
        return table::identify(*desc, {}, nullptr);
    if (tables().source || other_desc == nullptr)
        return tables().identify(*desc);
    auto hinted = tables();
    hinted.source = *other_desc;
    return hinted.identify(*desc);
}

troff::Choice StoredDevice::troff() const {
    if (asked_ != nullptr)
        return troff::choose({.asked = asked_});
    const auto* source = desc_beside();
    fault::Diagnostics ignored;
    if (!troff_)
        troff_ = desc_table() != nullptr
                     ? troff::choose({.source = source, .table = desc_table()})
                     : compiler_on_path(source != nullptr ? *source : model::Device{}, {}, ignored)
                           ->troff();
    return *troff_;
}

const troff::Troff* StoredDevice::named_troff() const {
    const auto* source = asked_ == nullptr ? desc_beside() : nullptr;
    return source != nullptr ? troff::troff_numbered(source->directives.troff) : asked_;
}

const directory::Tables& StoredDevice::tables() const {
    if (!tables_) {
        tables_ = desc_table() != nullptr ? directory::Tables(listing(), desc_table()->charset())
                                          : directory::Tables();
        tables_->read_whole();
    }
    return *tables_;
}

const std::vector<std::string>& StoredDevice::mounted_files() const {
    if (mounted_files_.empty())
        mounted_files_ = directory::mounted_files(require_desc_table(), desc_beside(),
                                                  [this]() -> auto& { return tables(); });
    return mounted_files_;
}

StoredFont StoredDevice::font(const std::string& file) const {
    StoredFont font{file, lone_ && lone_->is_font() ? lone_->files : listing().font(file)};
    const auto* desc = desc_table();
    if (desc == nullptr)
        return font;
    const auto& all = tables();
    if (const auto table = all.fonts.find(file); table != all.fonts.end())
        font.table = &table->second;
    if (const auto fault = all.faults.find(file); fault != all.faults.end())
        font.table_fault = &fault->second;
    if (!mount_indexes_) {
        mount_indexes_.emplace();
        for (std::size_t i = 0; i < desc->mounted().size(); ++i)
            if (desc->mounted()[i])
                mount_indexes_->emplace(mounted_files()[i], i);
    }
    if (const auto index = mount_indexes_->find(file); index != mount_indexes_->end()) {
        font.mount_index = index->second;
        font.mounted_copy = &*desc->mounted()[index->second];
    }
    return font;
}

std::unique_ptr<compile::Compiler>
StoredDevice::compiler_on_path(model::Device desc, const model::Target& flags,
                               fault::Diagnostics& diagnostics) const {
    auto compiler =
        std::make_unique<compile::Compiler>(std::move(desc), path_.home(), flags, diagnostics);
    compiler->look_elsewhere([this](const std::string& name) { return path_.find(name); });
    return compiler;
}

std::unique_ptr<compile::Compiler> StoredDevice::compiler(model::Device desc,
                                                          const model::Target& flags,
                                                          fault::Diagnostics& diagnostics) const {
    auto compiler = compiler_on_path(std::move(desc), flags, diagnostics);
    if (asked_ != nullptr || desc_table() != nullptr) // That may show more than the sources do.
        compiler->set_troff(troff());
    return compiler;
}

std::vector<BadTable> StoredDevice::bad_tables() const {
    std::vector<BadTable> found;
    const auto check_sum = [&](std::string_view file, const table::Frame& frame,
                               const model::Place& place) {
        if (!frame.checksum_is_valid())
            found.push_back(
                {std::string(file), {fault::bad_table, place, "damaged: the checksum is wrong"}});
    };
    if (const auto& fault = desc_table_fault())
        found.push_back(
            {std::string(table::desc_name), fault::Fault(*fault, model::Subject::device)});
    if (const auto* desc = desc_table())
        check_sum(table::desc_name, desc->frame(), desc->device().storage.at());
    for (const auto& [file, error] : tables().faults)
        found.push_back({file, fault::Fault(error)});
    for (const auto& [file, table] : tables().fonts)
        check_sum(file, table.frame, {table.path});
    return found;
}

LoneFile::LoneFile(const std::string& path, const directory::Listing& folder)
    : kind(kind_of(path, folder.name_of(path))), name(folder.name_of(path)) {
    if (kind == Kind::desc_source || kind == Kind::font_source) {
        files.source = path;
        return;
    }
    files.table = path;
    if (const auto stem = table::stem_of(name)) {
        name = std::string(*stem);
        files.add = folder.font(name).add;
    }
    if (kind == Kind::font_table && (!model::is_plain_file_name(name) || name == table::desc_name))
        name = "font";
}

} // namespace ditfont::device
