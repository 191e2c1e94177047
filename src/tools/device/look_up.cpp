#include "device/look_up.hpp"

#include "device/agreement.hpp"
#include "device/spelling.hpp"
#include "limits.hpp"
#include "message/messages.hpp"
#include "read/gzip.hpp"
#include "table/file_names.hpp"

#include <filesystem>

namespace ditfont::device {
namespace {

bool is_newer(const std::string& source, const std::string& table) {
    std::error_code no_source;
    std::error_code no_table;
    return std::filesystem::last_write_time(source, no_source) >
               std::filesystem::last_write_time(table, no_table) &&
           !no_source && !no_table;
}

// Gives a view its fonts. The first folder that has a font, in either form, gives it.
class FontProvider : public std::enable_shared_from_this<FontProvider> {
public:
    FontProvider(std::shared_ptr<const StoredDevice> stored, Listener listener)
        : stored_(std::move(stored)), path_(stored_->path()), listener_(std::move(listener)),
          folder_(path_.desc_folder()), desc_files_(stored_->desc_files()) {
        if (has_tables() && !desc_files_.source.empty() && stored_->desc_table() != nullptr &&
            loses_to_source(stored_->desc_table()->bytes(), desc_files_.table))
            desc_files_.table.clear();
        if (has_tables()) {
            desc_ = as_troff_reads(stored_->require_desc_table().bytes(), desc_files_.table);
            return;
        }
        fault::Diagnostics diagnostics;
        make_compiler(stored_->read_desc(model::Reading::plain, diagnostics), diagnostics);
        desc_ = io::Bytes(table::join_table("", table::block::Kind::device,
                                            emit::emit_device_body(compiler_->context(), {})));
    }

    std::unique_ptr<view::Device> open() {
        auto device = std::make_unique<view::Device>(
            desc_, folder_,
            [self = shared_from_this()](const std::string& name) { return self->font(name); },
            [this](const std::string& name) { return is_overridden(name); },
            [self = shared_from_this()](const std::string& name) { return self->add_file(name); });
        if (has_tables())
            warn_of_desc_table();
        return device;
    }

    std::set<std::string> font_names() const {
        std::set<std::string> names;
        const table::DeviceTable desc(desc_, desc_files_.table);
        for (std::size_t i = 0; i < desc.mounted().size(); ++i)
            if (desc.mounted()[i])
                names.emplace(desc.device().fonts[i]);
        for (const auto& folder : path_.folders()) {
            try {
                const directory::Listing listing(folder);
                std::ranges::move(listing.font_sources(), std::inserter(names, names.end()));
                if (reads_table(folder, {}))
                    std::ranges::move(listing.font_tables(), std::inserter(names, names.end()));
            } catch (const FileError&) { // A folder may give up its files, and refuse to list them.
            }
        }
        for (const auto style : desc.device().styles())
            if (names.contains(desc.device().font_of_style(style)))
                names.emplace(style);
        return names;
    }

private:
    bool has_tables() const { return !desc_files_.table.empty(); }

    bool reads_only_classic_bytes() const {
        return stored_->asked_troff() != nullptr &&
               stored_->asked_troff()->reads_only_classic_bytes();
    }

    // A table with no classic bytes stays whole, so that its widths can be had by any troff's
    // rules.
    io::Bytes as_troff_reads(const io::Bytes& table, const std::string& path) const {
        table::require_sound_block(table.view(), path);
        const auto frame = table::split_table(table.view(), path);
        return reads_only_classic_bytes() && !frame.body.empty() && !frame.classic.empty()
                   ? io::Bytes(std::string(frame.classic))
                   : table;
    }

    // Classic bytes lack some of what a troff finds in the sources, such as names beyond DESC's.
    bool loses_to_source(const io::Bytes& table, const std::string& path) const {
        const auto* named = stored_->named_troff();
        return named != nullptr && named->reads_sources() &&
               table::split_table(table.view(), path).body.empty();
    }

    void make_compiler(std::optional<model::Device> desc, fault::Diagnostics& diagnostics) {
        if (desc)
            compiler_ = stored_->compiler(std::move(*desc), {.wide = true}, diagnostics);
        diagnostics.keep_errors();
        diagnostics.require_no_errors();
    }

    // Tables are preferred beside the DESC.out that is in use. Without that they could be stale.
    bool reads_table(const std::string& folder, const directory::Files& font) const {
        return is_desc_folder(folder) ? has_tables() : font.source.empty();
    }

    bool is_desc_folder(const std::string& folder) const {
        return folder == folder_ || io::is_same_file(folder, folder_);
    }

    bool is_overridden(const std::string& name) const {
        if (!model::is_plain_file_name(name))
            return false;
        for (const auto& folder : path_.folders()) {
            if (is_desc_folder(folder))
                break;
            if (const auto files = stored_->files_in(folder, name);
                !files.source.empty() || !files.table.empty())
                return true;
        }
        return false;
    }

    // A source that was only touched, or copied, still gives its table, and draws no warning.
    template <class Test>
    bool warn_if_changed(const std::string& source, const std::string& table,
                         std::string_view target, Test still_gives) {
        try {
            if (!is_newer(source, table) ||
                still_gives(agreement_ ? *agreement_ : agreement_.emplace(*stored_)))
                return false;
        } catch (const Error&) { // The table cannot be read, and its reader is told why.
        }
        fault::Diagnostics diagnostics;
        diagnostics.report(message::newer_source, model::Place{source}, table, target);
        listener_(diagnostics);
        return true;
    }

    // One warning is enough for DESC.out, since one command renews all of it.
    void warn_of_desc_table() {
        const auto warn = [&](const std::string& name, const std::string& source) {
            return warn_if_changed(
                source, desc_files_.table, table::desc_name,
                [&](Agreement& agreement) { return agreement.gives_desc_table(name); });
        };
        if (desc_files_.source.empty() || warn("DESC", desc_files_.source))
            return;
        for (const auto& name : stored_->mounted_files())
            if (model::is_plain_file_name(name) && !is_overridden(name) &&
                warn(name, path_.find(name)))
                return;
    }

    view::Device::FontTable font(const std::string& name) {
        for (const auto& folder : path_.folders()) {
            const auto files = stored_->files_in(folder, name);
            const bool uses_table = !files.table.empty() && reads_table(folder, files);
            if (auto bytes = uses_table ? read::read_table(files.table) : io::Bytes();
                uses_table && (files.source.empty() || !loses_to_source(bytes, files.table))) {
                warn_if_changed(path_.find(name), files.table, name, [&](Agreement& agreement) {
                    const directory::FontFile file(files, has_tables()
                                                              ? &stored_->desc_table()->charset()
                                                              : &compiler_->context().charset);
                    return agreement
                        .reading_that_gives(io::absolute_path(path_.find(name)), file.view)
                        .has_value();
                });
                return {as_troff_reads(bytes, files.table), files.table};
            }
            if (!files.source.empty())
                return {compile(folder == path_.home() ? std::string(io::base_name(files.source))
                                                       : io::absolute_path(files.source)),
                        files.source};
        }
        auto folders = path_.folders();
        for (auto& folder : folders)
            folder = io::absolute_path(folder);
        throw UnknownFont(
            formatted("there is no font '{}' in {}", name, join(folders, " or ")),
            [self = shared_from_this(), name] { return nearest_first(self->font_names(), name); });
    }

    // F.add is beside F.out, or beside DESC.out if the font has no table of its own.
    view::Device::FontTable add_file(const std::string& name) const {
        for (const auto& folder : path_.folders()) {
            const auto files = stored_->files_in(folder, name);
            if (!files.add.empty())
                return {io::Bytes(read::read_inflated(files.add, limit::mebibyte)), files.add};
            if (!files.table.empty())
                break;
        }
        throw FileError(Error::Kind::not_found, table::add_name(name), "it is missing");
    }

    // Empty if it has none, or none in the shape of the device's.
    std::string classic_bytes_of(const model::Font& font) const {
        fault::Diagnostics ignored;
        const auto& context = compiler_->context();
        const auto image = emit::lay_out_font(font, context, ignored);
        const auto& shape =
            has_tables() ? stored_->desc_table()->charset().shape : context.charset.shape;
        return image.dialect->shape == *shape ? emit::CarriedHeader().apply(image, ignored) : "";
    }

    io::Bytes compile(const std::string& source) {
        fault::Diagnostics diagnostics;
        if (!compiler_)
            make_compiler(stored_->require_desc_table().device(), diagnostics);
        const auto font = compiler_->parse(source, diagnostics);
        if (!font || diagnostics.errors() != 0)
            throw fault::SourceErrors(diagnostics);
        if (reads_only_classic_bytes())
            if (auto classic = classic_bytes_of(*font); !classic.empty())
                return io::Bytes(std::move(classic));
        // The table is marked wide only if its sources ask for that, since troff's rules differ.
        if (!plain_)
            plain_.emplace(compiler_->device(), model::Target{}, compiler_->context().scheme,
                           diagnostics);
        return io::Bytes(table::join_table("", table::block::Kind::font,
                                           emit::emit_font_body(*font, *plain_, diagnostics)));
    }

    std::shared_ptr<const StoredDevice> stored_;
    const directory::FontPath& path_;
    Listener listener_;
    std::string folder_; // That of DESC.
    directory::Files desc_files_;
    io::Bytes desc_;
    std::unique_ptr<compile::Compiler> compiler_;
    std::optional<emit::DeviceContext> plain_;
    std::optional<Agreement> agreement_;
};

} // namespace

OpenDevice open_for_look_up(directory::FontPath path, const Listener& listener, Reads reads,
                            const troff::Troff* asked) {
    path.accept_desc_table();
    auto stored = std::make_shared<const StoredDevice>(std::move(path), asked);
    fault::Diagnostics notes;
    report_untidy_files(stored->desc_listing(), notes, reads);
    stored->path().note_borrowed_desc(notes);
    listener(notes);
    auto view = std::make_shared<FontProvider>(stored, listener)->open();
    return {std::move(stored), std::move(view)};
}

std::set<std::string> font_names_of(const OpenDevice& opened) {
    return FontProvider(opened.stored, {}).font_names();
}

} // namespace ditfont::device
