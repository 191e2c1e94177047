#include "directory/tables.hpp"

#include "compare/compare.hpp"
#include "faithful/faithful.hpp"
#include "io/wrapping.hpp"
#include "limits.hpp"
#include "read/gzip.hpp"
#include "read/source_file.hpp"
#include "table/decompiler.hpp"
#include "table/identify.hpp"

namespace ditfont::directory {

FontFile::FontFile(const Files& files, const table::Charset* charset)
    : FontFile(files, charset, read::read_table(files.table)) {}

FontFile::FontFile(const Files& files, const table::Charset* charset, io::Bytes table)
    : path(files.table), bytes(std::move(table)),
      frame(table::suspecting_damage(
          bytes.view(), path, [&] { return table::split_font(bytes.view(), charset, path); })),
      view(table::suspecting_damage(bytes.view(), path,
                                    [&] { return table::open_font(frame, charset, path); })),
      add(files.add.empty() ? std::nullopt
                            : std::optional(read::read_inflated(files.add, limit::mebibyte))) {
    if (const auto* classic = view.classic_font(); add && classic != nullptr)
        if (const auto size = table::add_file_size(classic->slots());
            io::is_padded_after(*add, size))
            add->resize(size);
}

Tables::Tables(const Listing& listing, const table::Charset& charset)
    : source(sound_desc(listing.desc().source)) {
    for (const auto& [name, files] : listing.all())
        names_.insert(names_.end(), name);
    for (const auto& name : listing.font_tables()) {
        try {
            const auto& file = fonts.try_emplace(name, listing.font(name), &charset).first->second;
            if (const auto* classic = file.view.classic_font())
                by_name_line_.emplace(classic->name(), name);
        } catch (const FileError& error) {
            faults.emplace(name, error);
        }
    }
}

void Tables::read_whole() {
    for (auto font = fonts.begin(); font != fonts.end();) {
        try {
            if (const auto& file = font->second; file.view.record() != nullptr)
                table::decompile_font(file.view, file.view.charset(), file.path);
            ++font;
        } catch (const FileError& error) {
            faults.emplace(font->first, error);
            font = fonts.erase(font);
        }
    }
}

std::vector<model::Target> Tables::identify(const table::DeviceTable& desc) const {
    auto views = mapped(fonts, [](const auto& entry) { return entry.second.view; });
    return table::identify(desc, views, source ? &*source : nullptr);
}

std::string Tables::file_of_mounted(const table::DeviceTable& desc, std::size_t index,
                                    const model::Dialect& dialect, std::string_view listed) const {
    const auto& mounted = *desc.mounted()[index];
    std::string name(mounted.name());
    if (const auto file = fonts.find(listed);
        file != fonts.end() && file->second.view.name() == name)
        return file->first;
    const auto leeway = compare::leeway_of_mounted(desc, index, dialect);
    const auto is_alike = [&](const auto& file) {
        return compare::alike(mounted, file.second.view, leeway);
    };
    // If R.out's `name` line is R, take it for a later build of mounted R. But if two mounted fonts
    // say R, it is only the one that it is like.
    if (const auto own = fonts.find(name);
        own != fonts.end() &&
        (is_alike(*own) ||
         (own->second.view.name() == name && std::ranges::count(desc.device().fonts, name) == 1)))
        return name;
    if (const auto file = fonts.find(listed); file != fonts.end() && is_alike(*file))
        return file->first;
    if (const auto other = leeway.name ? std::ranges::find_if(fonts, is_alike) : fonts.end();
        other != fonts.end())
        return other->first;
    for (auto [entry, end] = by_name_line_.equal_range(name); entry != end; ++entry)
        if (const auto other = fonts.find(entry->second); other != fonts.end() && is_alike(*other))
            return other->first;
    return listed.empty() || fonts.contains(listed) || names_.contains(name) ? name
                                                                             : std::string(listed);
}

std::vector<std::string> Tables::mounted_files(const table::DeviceTable& desc) const {
    return directory::mounted_files(desc, source ? &*source : nullptr,
                                    [this]() -> auto& { return *this; });
}

std::vector<std::string> mounted_files(const table::DeviceTable& desc, const model::Device* source,
                                       const std::function<const Tables&()>& tables) {
    std::vector<std::string> files(desc.device().fonts.begin(), desc.device().fonts.end());
    const model::Dialect* dialect = nullptr;
    for (std::size_t i = 0; desc.record() == nullptr && i < files.size(); ++i) {
        const auto listed =
            source != nullptr && source->fonts.size() == files.size() ? source->fonts[i] : "";
        if (!listed.empty() && listed == files[i])
            continue;
        if (dialect == nullptr)
            dialect = &tables().target_of(desc).chosen_dialect();
        files[i] = tables().file_of_mounted(desc, i, *dialect, listed);
    }
    return files;
}

std::unique_ptr<table::DeviceTable> open_device_table(const std::string& path, Checksum checksum) {
    const auto bytes = read::read_table(path);
    if (checksum == Checksum::test)
        table::require_sound_block(bytes.view(), path);
    return table::suspecting_damage(
        bytes.view(), path, [&] { return std::make_unique<table::DeviceTable>(bytes, path); });
}

std::optional<model::Device> sound_desc(const std::string& path) {
    fault::Diagnostics diagnostics;
    try {
        auto source = path.empty() ? std::nullopt : read::read_source(path, diagnostics);
        auto device = source ? std::optional(faithful::read_desc_source(
                                   std::move(*source), model::Reading::plain, diagnostics))
                             : std::nullopt;
        return diagnostics.errors() == 0 ? device : std::nullopt;
    } catch (const FileError&) {
        return std::nullopt;
    }
}

Tables tables_in(const std::string& directory, const table::Charset& charset) {
    try {
        return {Listing(directory), charset};
    } catch (const FileError&) {
        return {};
    }
}

model::Target target_of(const std::string& path) {
    const auto desc = open_device_table(path);
    return tables_in(io::directory_of(path), desc->charset()).target_of(*desc);
}

} // namespace ditfont::directory
