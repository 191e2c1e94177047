#include "view/device.hpp"

#include "limits.hpp"
#include "table/file_names.hpp"
#include "table/identify.hpp"
#include "view/search_path.hpp"

namespace ditfont::view {
namespace {

std::string table_path(std::string_view directory, const std::string& source_name) {
    return io::join_path(directory, table::table_name(source_name));
}

// `shown` is the path for messages.
io::Bytes load_table(const std::string& path, const std::string& shown, OpenFlags flags) {
    const auto has = [&](OpenFlags flag) { return (flags | flag) == flags; };
    auto bytes = has(OpenFlags::copy) ? io::copy_file(path) : io::map_file(path);
    if (has(OpenFlags::check))
        table::require_sound_block(bytes.view(), shown);
    return bytes;
}

io::Bytes load_desc(std::string_view directory, OpenFlags flags) {
    const auto path = table_path(directory, "DESC");
    return load_table(path, path, flags);
}

// The path is made absolute now, since the program may change its directory before a font opens.
Device::FontProvider tables_in(const std::string& directory, OpenFlags flags) {
    return [directory, flags, fixed = io::absolute_path(directory)](const std::string& name) {
        const auto shown = table_path(directory, name);
        return Device::FontTable{load_table(table_path(fixed, name), shown, flags), shown};
    };
}

Device::FontProvider add_files_in(const std::string& directory) {
    return [directory, fixed = io::absolute_path(directory)](const std::string& font) {
        const auto name = table::add_name(font);
        return Device::FontTable{
            io::Bytes(io::read_file(io::join_path(fixed, name), limit::mebibyte)),
            io::join_path(directory, name)};
    };
}

// The tables of a groff device. Every path is absolute.
struct TablesOnPath {
    std::string home;                 // The folder of DESC.out.
    std::vector<std::string> earlier; // Those that groff searches before it,
    std::vector<std::string> later;   // and after it.
    OpenFlags flags;

    // A source counts, since groff would read it in place of any later table.
    const std::string* overrider(const std::string& name) const {
        const auto folder = std::ranges::find_if(earlier, [&](const std::string& place) {
            const auto source = io::join_path(place, name);
            return io::exists(table_path(place, name)) || (io::is_file(source));
        });
        return folder != earlier.end() ? &*folder : nullptr;
    }

    Device::FontTable operator()(const std::string& name) const {
        const auto* first = overrider(name);
        auto path = table_path(first != nullptr ? *first : home, name);
        if (first != nullptr && !io::exists(path))
            throw FileError(Error::Kind::stale, io::join_path(*first, name),
                            "this font comes first on the path, and has no table: run makedev");
        const auto has_table = [&](const std::string& folder) {
            return io::exists(table_path(folder, name));
        };
        if (!io::exists(path))
            if (const auto folder = std::ranges::find_if(later, has_table); folder != later.end())
                path = table_path(*folder, name);
        return {load_table(path, path, flags), path};
    }
};

std::vector<model::SizeRange> merged(std::vector<model::SizeRange> sizes) {
    std::ranges::sort(sizes, {}, &model::SizeRange::low);
    std::size_t kept = 0;
    for (const auto range : sizes) {
        const auto high = std::max(range.low, range.largest());
        if (kept != 0 && range.low <= sizes[kept - 1].high)
            sizes[kept - 1].high = std::max(sizes[kept - 1].high, high);
        else
            sizes[kept++] = {range.low, high};
    }
    sizes.resize(kept);
    return sizes;
}

} // namespace

Device::Device(const std::string& directory, OpenFlags flags)
    : Device(load_desc(directory, flags), directory, tables_in(directory, flags), {},
             add_files_in(directory)) {}

std::unique_ptr<Device> Device::named(std::string_view name,
                                      const std::vector<std::string>& directories, OpenFlags flags,
                                      bool (*searches_path)(const model::Device&)) {
    const auto home = find_device(name, directories, {"DESC.out"});
    auto device = std::make_unique<Device>(home, flags);
    if (!searches_path(device->desc()))
        return device;
    TablesOnPath tables{io::absolute_path(home), {}, {}, flags};
    auto* side = &tables.earlier;
    for (const auto& folder : groff_folders(name, directories, home)) {
        // An earlier folder with a DESC is taken for the sources that these tables came from.
        if (folder == home)
            side = &tables.later;
        else if (io::is_directory(folder) &&
                 (side == &tables.later || !io::exists(io::join_path(folder, "DESC"))))
            side->push_back(io::absolute_path(folder));
    }
    if (tables.earlier.empty() && tables.later.empty())
        return device;
    return std::make_unique<Device>(
        device->table().bytes(), home, tables,
        [&](const std::string& font) { return tables.overrider(font) != nullptr; });
}

Device::Device(io::Bytes desc_table, std::string directory, FontProvider provider,
               const Overridden& overridden, FontProvider add_provider)
    : directory_(std::move(directory)),
      table_(std::move(desc_table), table_path(directory_, "DESC")), provider_(std::move(provider)),
      add_provider_(std::move(add_provider)), has_all_unicode_(desc().is_unicode()),
      has_unscaled_widths_(model::find_key(desc().keys, "unscaled_charwidths").has_value()),
      sizes_(merged(desc().sizes)),
      lists_sizes_in_order_(std::ranges::is_sorted(desc().sizes, {}, &model::SizeRange::low)),
      styles_(desc().styles()), style_set_(styles_.begin(), styles_.end()),
      family_(desc().font_of_style("")), held_(desc().fonts.size()) {
    for (std::size_t i = 0; i < held_.size(); ++i)
        if (const auto& font = table_.mounted()[i];
            font && !(overridden && overridden(std::string(desc().fonts[i]))))
            held_[i] = &hold(i, *font);
}

// A font that is mounted twice stays one Font, so that its glyphs kern across the two positions.
const Font& Device::hold(std::size_t index, const table::FontView& font) {
    const auto name = desc().fonts[index];
    auto& first = held_by_name_[name];
    if (first != nullptr && first->table.classic() == font.classic() &&
        first->table.body() == font.body())
        return *first;
    held_storage_.push_back({font, table_.frame(), {}, std::string(name), table_.path(), index});
    read_add(held_storage_.back());
    if (first == nullptr)
        first = &held_storage_.back();
    return held_storage_.back();
}

// Another dialect's `spare1` may look like the APS-5's flags. So a font is taken for that
// typesetter's if it has an F.add, or if that dialect explains the tables best.
void Device::read_add(Font& font) const {
    if (!font.table.has_flagged_codes())
        return;
    try {
        if (add_provider_ && model::is_plain_file_name(font.file_name)) {
            const auto file = add_provider_(font.file_name);
            font.add = file.bytes;
            font.table.take_codes_from(font.add.view(), file.path);
            return;
        }
    } catch (const FileError& error) {
        if (error.kind() != Error::Kind::not_found) {
            font.add_fault = error;
            return;
        }
    }
    const auto unmounted = std::span(&font.table, font.mount_index ? 0 : 1);
    if (table::identify(table_, unmounted, nullptr).front().dialect->words.aps_flags)
        font.add_fault.emplace(
            Error::Kind::not_found, io::join_path(directory_, table::add_name(font.file_name)),
            "it is missing, and holds some of this APS-5 font's codes: run makedev");
}

const Font& Device::font_file(std::string_view file_name) const {
    if (const auto font = held_by_name_.find(file_name); font != held_by_name_.end())
        return *font->second;
    const std::lock_guard lock(mutex_);
    if (const auto font = opened_.find(file_name); font != opened_.end())
        return font->second;

    const std::string name(file_name);
    if (!model::is_plain_file_name(name) || name == "DESC")
        throw Error(Error::Kind::not_found, formatted("'{}' is not a font's name", name));
    const auto [bytes, path] = provider_(name);
    const auto frame = table::split_font(bytes.view(), &table_.charset(), path);
    Font font{table::open_font(frame, &table_.charset(), path), frame, bytes, name, path, {}};
    read_add(font);
    return opened_.emplace(name, std::move(font)).first->second;
}

const Font& Device::font(std::string_view name) const {
    if (style_set_.contains(name)) {
        try {
            return font_file(family_ + std::string(name));
        } catch (const Error& error) {
            if (error.kind() != Error::Kind::not_found)
                throw;
        }
    }
    return font_file(name);
}

const Font&
Device::font_or_position(std::string_view word,
                         const std::function<const Font*(std::int32_t)>& positions) const {
    try {
        return font(word);
    } catch (const Error& error) {
        const auto position =
            error.kind() == Error::Kind::not_found ? to_integer(word) : std::nullopt;
        if (!position)
            throw;
        if (const auto* font = positions ? positions(*position) : on_position(*position))
            return *font;
        throw;
    }
}

std::optional<std::string_view> Device::name_on(std::int32_t position) const {
    const auto index = static_cast<std::size_t>(position) - 1;
    if (position < 1 || index >= styles_.size() + desc().fonts.size())
        return std::nullopt;
    return index < styles_.size() ? styles_[index] : desc().fonts[index - styles_.size()];
}

std::pair<std::int32_t, std::int32_t> Device::sizes_around(std::int32_t size) const {
    if (sizes_.empty())
        return {size, size};
    const auto next = std::ranges::upper_bound(sizes_, size, {}, &model::SizeRange::low);
    const auto below = next == sizes_.begin() ? next->low : std::min(size, std::prev(next)->high);
    return {below, below == size || next == sizes_.end() ? below : next->low};
}

std::int32_t Device::first_size_from(std::int32_t size) const {
    if (lists_sizes_in_order_)
        return sizes_around(size).second;
    for (const auto& listed : desc().sizes)
        if (listed.largest() >= size)
            return std::max(listed.low, size);
    return desc().sizes.back().largest();
}

const Font* Device::on_position(std::int32_t position) const {
    if (position < 1)
        return nullptr;
    auto index = static_cast<std::size_t>(position) - 1;
    if (index < styles_.size())
        return &font(styles_[index]);
    index -= styles_.size();
    return index < held_.size() ? mounted(index) : nullptr;
}

const Font* Device::mounted(std::size_t index) const {
    const auto name = desc().fonts[index];
    return held_[index] != nullptr || name == model::no_font ? held_[index] : &font_file(name);
}

const codeset::Codeset* Device::codeset() const {
    if (desc().codeset.empty())
        return nullptr;
    const std::lock_guard lock(mutex_);
    if (!codeset_)
        codeset_ = std::make_unique<codeset::Codeset>(desc().codeset);
    return codeset_.get();
}

} // namespace ditfont::view
