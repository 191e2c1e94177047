#include "open/open_device.hpp"

#include "compile/compiler.hpp"
#include "open/arrival.hpp"
#include "open/spelling.hpp"
#include "read/gzip.hpp"
#include "table/file_names.hpp"

#include <filesystem>

namespace ditfont {
namespace {

std::shared_ptr<Compiler> wide_compiler(std::optional<model::Device> device,
                                        const std::string& directory, Diagnostics& diagnostics) {
    auto compiler = device ? std::make_shared<Compiler>(std::move(*device), directory,
                                                        Target{.wide = true}, diagnostics)
                           : nullptr;
    if (diagnostics.errors() != 0) {
        diagnostics.keep_errors();
        throw SourceErrors(diagnostics);
    }
    return compiler;
}

bool is_file(const std::string& path) {
    return io::exists(path) && !io::is_directory(path);
}

bool is_newer(const std::string& source, const std::string& table) {
    std::error_code no_source;
    std::error_code no_table;
    return std::filesystem::last_write_time(source, no_source) >
               std::filesystem::last_write_time(table, no_table) &&
           !no_source && !no_table;
}

// The files of one device. The first folder that has a font, in either form, gives it.
class DeviceFiles : public std::enable_shared_from_this<DeviceFiles> {
public:
    DeviceFiles(directory::FontPath path, Listener listener, directory::Reads reads)
        : path_(std::move(path)), listener_(std::move(listener)), folder_(path_.desc_folder()) {
        const directory::Listing listing(folder_);
        desc_files_ = listing.desc();
        Diagnostics notes;
        directory::report_arrival(listing, notes, reads);
        path_.note_borrowed_desc(notes);
        listener_(notes);
        if (has_tables()) {
            desc_ = io::map_inflated(desc_files_.table);
            return;
        }
        Diagnostics diagnostics;
        compiler_ =
            wide_compiler(read_desc(path_.desc_source(), diagnostics), folder_, diagnostics);
        desc_ = io::Bytes(table::join_table("", table::block::Kind::device,
                                            emit::emit_device_body(compiler_->context(), {})));
    }

    std::unique_ptr<view::Device> open() {
        auto device = std::make_unique<view::Device>(
            desc_, folder_,
            [self = shared_from_this()](const std::string& name) { return self->font(name); },
            [this](const std::string& name) { return is_overridden(name); });
        // One warning is enough for DESC.out, since one command renews all of it.
        bool warned = !has_tables() || warn_if_newer(desc_files_.source, desc_files_.table, "DESC");
        for (const auto* font : device->held_fonts())
            if (!warned && font != nullptr && model::is_plain_file_name(font->file_name))
                warned = warn_if_newer(path_.find(font->file_name), desc_files_.table, "DESC");
        return device;
    }

private:
    [[nodiscard]] bool has_tables() const { return !desc_files_.table.empty(); }

    // Tables are preferred beside the DESC.out that is in use. Without that they could be stale.
    [[nodiscard]] bool reads_table(const std::string& folder, bool has_source) const {
        return is_desc_folder(folder) ? has_tables() : !has_source;
    }

    [[nodiscard]] bool is_desc_folder(const std::string& folder) const {
        std::error_code ignored;
        return folder == folder_ || std::filesystem::equivalent(folder, folder_, ignored);
    }

    [[nodiscard]] bool is_overridden(const std::string& name) const {
        if (!model::is_plain_file_name(name))
            return false;
        for (const auto& folder : path_.folders()) {
            if (is_desc_folder(folder))
                break;
            const auto source = io::join_path(folder, name);
            if (source == path_.find(name) || is_file(table::table_name(source)))
                return true;
        }
        return false;
    }

    bool warn_if_newer(const std::string& source, const std::string& table,
                       std::string_view argument) const {
        if (!is_newer(source, table))
            return false;
        Diagnostics diagnostics;
        diagnostics.report("newer-source", Place{source}, table, argument);
        listener_(diagnostics);
        return true;
    }

    view::Device::FontTable font(const std::string& name) {
        const auto source = path_.find(name);
        for (const auto& folder : path_.folders()) {
            const auto arrived = folder == path_.home() ? path_.arrived(name) : directory::Files{};
            const auto usual = io::join_path(folder, name);
            const auto here = arrived.source.empty() ? usual : arrived.source;
            const auto table = arrived.table.empty() ? table::table_name(usual) : arrived.table;
            if (reads_table(folder, here == source) && is_file(table)) {
                warn_if_newer(source, table, name);
                return {io::map_inflated(table), table};
            }
            if (here == source)
                return {compile(folder == folder_ ? std::string(io::base_name(source))
                                                  : io::absolute_path(source)),
                        source};
        }
        auto folders = path_.folders();
        for (auto& folder : folders)
            folder = io::absolute_path(folder);
        throw UnknownFont(fmt::format("there is no font '{}' in {}", name, join(folders, " or ")),
                          [self = shared_from_this(), name] {
                              return directory::nearest_first(self->font_names(), name);
                          });
    }

    io::Bytes compile(const std::string& source) {
        Diagnostics diagnostics;
        if (!compiler_)
            compiler_ = wide_compiler(table::DeviceTable(desc_, desc_files_.table).device(),
                                      folder_, diagnostics);
        const auto font = compiler_->parse(source, diagnostics);
        if (!font || diagnostics.errors() != 0)
            throw SourceErrors(diagnostics);
        // The table is marked wide only if its sources ask for that, since troff's rules differ.
        if (!plain_)
            plain_.emplace(compiler_->device(), Target{}, compiler_->context().scheme, diagnostics);
        return io::Bytes(table::join_table("", table::block::Kind::font,
                                           emit::emit_font_body(*font, *plain_, diagnostics)));
    }

    [[nodiscard]] std::set<std::string> font_names() const {
        std::set<std::string> names;
        const table::DeviceTable desc(desc_, desc_files_.table);
        for (std::size_t i = 0; i < desc.mounted().size(); ++i)
            if (desc.mounted()[i])
                names.emplace(desc.device().fonts[i]);
        for (const auto& folder : path_.folders()) {
            try {
                const directory::Listing listing(folder);
                std::ranges::move(listing.font_sources(), std::inserter(names, names.end()));
                if (reads_table(folder, false))
                    std::ranges::move(listing.font_tables(), std::inserter(names, names.end()));
            } catch (const FileError&) { // A folder may give up its files, and refuse to list them.
            }
        }
        for (const auto style : desc.device().styles())
            if (names.contains(desc.device().font_of_style(style)))
                names.emplace(style);
        return names;
    }

    directory::FontPath path_;
    Listener listener_;
    std::string folder_; // That of DESC.
    directory::Files desc_files_;
    io::Bytes desc_;
    std::shared_ptr<Compiler> compiler_;
    std::optional<emit::DeviceContext> plain_;
};

} // namespace

std::unique_ptr<view::Device>
open_tables_or_sources(directory::FontPath path, const Listener& listener, directory::Reads reads) {
    path.accept_desc_table();
    return std::make_shared<DeviceFiles>(std::move(path), listener, reads)->open();
}

} // namespace ditfont
