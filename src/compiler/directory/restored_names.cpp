#include "directory/restored_names.hpp"

#include "directory/tables.hpp"
#include "io/wrapping.hpp"
#include "model/source_lines.hpp"
#include "read/gzip.hpp"
#include "read/source_file.hpp"
#include "table/file_names.hpp"

#include <algorithm>

namespace ditfont::directory {
namespace {

// A name in the directory, taken apart.
struct Entry {
    std::string file;
    std::string stem;
    std::string_view suffix = {}; // `.out`, `.add`, or none for a source.
    std::int32_t version = 0;     // ISO 9660's, after a `;`.
    bool lost_case = false;

    std::string name() const { return stem + std::string(suffix); }
};

Entry take_apart(const std::string& directory, const std::string& file) {
    Entry entry{file, {}};
    std::string_view name = file;
    if (const auto mark = name.rfind(';'); mark != std::string_view::npos && mark != 0)
        if (const auto version = to_integer(name.substr(mark + 1))) {
            entry.version = *version;
            name = name.substr(0, mark);
        }
    if (name.size() > 1 && name.ends_with('.') &&
        (entry.version != 0 || name.find('.') == name.size() - 1))
        name.remove_suffix(1);
    const auto inner = io::without_compression_suffix(name);
    const bool is_compressed =
        inner && io::compression_of(
                     io::read_start(io::join_path(directory, file), 3).value_or("")) != nullptr;
    if (is_compressed)
        name = *inner;
    for (const auto suffix : {table::table_suffix, table::add_suffix}) {
        const auto end = name.substr(name.size() - std::min(name.size(), suffix.size()));
        // A disc allows one dot in a name, so `R.out.gz` becomes `R_OUT.GZ`.
        if (equal_ignoring_case(end, suffix) ||
            (is_compressed && end.starts_with('_') &&
             equal_ignoring_case(end.substr(1), suffix.substr(1)))) {
            entry.suffix = suffix;
            entry.lost_case = end.substr(1) != suffix.substr(1);
            name.remove_suffix(suffix.size());
            break;
        }
    }
    const bool is_desc = equal_ignoring_case(name, table::desc_name);
    entry.lost_case |= is_desc && name != table::desc_name;
    entry.stem = name;
    return entry;
}

// `HB` for the `HB000` or `HB~1` that a disc or DOS makes of the second of two names.
std::string_view without_serial(std::string_view stem) {
    const auto digits = stem.size() - (stem.find_last_not_of("0123456789") + 1);
    if (digits != 0 && stem.substr(0, stem.size() - digits).ends_with('~'))
        return stem.substr(0, stem.size() - digits - 1);
    return digits >= 3 ? stem.substr(0, stem.size() - 3) : stem;
}

// A long name is cut to eight bytes, of which a serial number may take the last three.
bool can_stand_for(std::string_view stem, std::string_view name) {
    constexpr std::size_t longest_on_disc = 8;
    const auto start = without_serial(stem);
    const bool is_shortened = name.size() >= longest_on_disc && stem.size() == longest_on_disc &&
                              equal_ignoring_case(start.substr(0, 5), name.substr(0, 5));
    return model::is_plain_file_name(name) &&
           (equal_ignoring_case(stem, name) || equal_ignoring_case(start, name) || is_shortened);
}

// What the file may call itself. A table is read in each shape, since DESC.out may be lost.
std::vector<std::string> own_names(const std::string& path, bool is_table) {
    if (!is_table)
        return {std::string(model::header_value(read::read_text_start(path, 4096), "name"))};
    std::vector<std::string> names;
    try {
        const auto bytes = read::read_table(path);
        const auto frame = table::split_table(bytes.view(), path);
        if (!frame.body.empty())
            return {std::string(table::open_font(frame, nullptr, path).name())};
        for (const auto* shape : model::font_shapes)
            if (const table::ClassicFont font(frame.classic, *shape); font.has_header())
                names.emplace_back(font.name());
    } catch (const FileError&) { // Whoever opens the table is told why.
        names.clear();
    }
    return names;
}

class Restorer {
public:
    Restorer(const std::string& directory, const std::vector<std::string>& names)
        : directory_(directory) {
        entries_.reserve(names.size());
        for (const auto& name : names)
            entries_.push_back(take_apart(directory, name));
    }

    FileNames restore() {
        const auto has_own_desc = [&](std::string_view suffix) {
            return std::ranges::any_of(entries_, [&](const Entry& entry) {
                return entry.stem == table::desc_name && entry.suffix == suffix && !entry.lost_case;
            });
        };
        // Beside DESC.out, a font may well be called `desc`.
        const bool has_own_table = has_own_desc(table::table_suffix);
        const bool has_own_source = has_own_desc("");
        for (auto& entry : entries_)
            if (entry.stem != table::desc_name && entry.file == entry.name() &&
                (has_own_table || (has_own_source && entry.suffix.empty())))
                entry.lost_case = false;
        const auto is_upper_case = [](const Entry& entry) {
            return entry.stem == upper_case(entry.stem);
        };
        const bool may_be_folded = !has_own_table && std::ranges::all_of(entries_, is_upper_case);
        result_.lost_case = std::ranges::any_of(entries_, [&](const Entry& entry) {
            const bool shows_case_of_all =
                !has_own_source || equal_ignoring_case(entry.stem, table::desc_name);
            return !has_own_table && shows_case_of_all &&
                   (entry.lost_case || (may_be_folded && entry.version != 0));
        });
        if (may_be_folded || std::ranges::any_of(entries_, &Entry::lost_case))
            restore_case();
        choose_files();
        return std::move(result_);
    }

private:
    std::string path_of(const Entry& entry) const { return io::join_path(directory_, entry.file); }

    void restore_case() {
        for (auto& entry : entries_)
            if (entry.lost_case && equal_ignoring_case(entry.stem, table::desc_name))
                entry.stem = table::desc_name;
        read_mounted_names();
        // An F.add, and a source that does not name itself, go with the table that has their stem.
        std::map<std::string, std::string> tables;
        for (auto& entry : entries_)
            if (entry.suffix == table::table_suffix && entry.stem != table::desc_name) {
                auto stem = stem_of(entry).value_or(entry.stem);
                tables.emplace(entry.stem, stem);
                entry.stem = std::move(stem);
            }
        for (auto& entry : entries_)
            if (entry.suffix != table::table_suffix && entry.stem != table::desc_name) {
                const auto table = tables.find(entry.stem);
                const auto own = entry.suffix.empty() ? stem_of(entry) : std::nullopt;
                entry.stem = own.value_or(table != tables.end() ? table->second : entry.stem);
            }
        report_shared_names();
    }

    // DESC gives the names of files. A classic DESC.out gives only `name` lines.
    void read_mounted_names() {
        const auto add = [&](const model::Device& device) {
            for (const auto name : device.fonts)
                if (model::is_plain_file_name(name))
                    mounted_[lower_case(name)].emplace(name);
        };
        for (const auto suffix : {std::string_view(), table::table_suffix})
            for (const auto& entry : entries_) {
                if (!mounted_.empty() || entry.stem != table::desc_name || entry.suffix != suffix)
                    continue;
                try {
                    if (!suffix.empty())
                        add(open_device_table(path_of(entry), Checksum::skip)->device());
                    else if (const auto device = sound_desc(path_of(entry)))
                        add(*device);
                } catch (const FileError&) { // The fonts still know their own names.
                    continue;
                }
            }
    }

    // Nothing if neither the file nor DESC tells.
    std::optional<std::string> stem_of(const Entry& entry) const {
        static const std::set<std::string> none;
        const auto found = mounted_.find(lower_case(entry.stem));
        const auto& mounted = found != mounted_.end() ? found->second : none;
        // Names that are all in upper case may be the true ones. Only DESC can say otherwise.
        const bool is_lost = result_.lost_case || entry.lost_case;
        if (!is_lost && (mounted.empty() || mounted.contains(entry.stem)))
            return std::nullopt;
        for (const auto& own : own_names(path_of(entry), !entry.suffix.empty()))
            if (can_stand_for(entry.stem, own) && (is_lost || mounted.contains(own)))
                return own;
        return is_lost && mounted.size() == 1 ? std::optional(*mounted.begin()) : std::nullopt;
    }

    void report_shared_names() {
        std::set<std::string> stems;
        for (const auto& entry : entries_)
            stems.insert(entry.stem);
        std::map<std::string, std::string> by_lower;
        for (const auto& stem : stems)
            by_lower.emplace(lower_case(stem), stem);
        for (const auto& [lower, names] : mounted_)
            for (const auto& name : names)
                if (const auto other = by_lower.find(lower);
                    result_.lost_case && other != by_lower.end() && !stems.contains(name))
                    result_.collisions.emplace_back(
                        fault::name_collision, model::Place{directory_},
                        formatted("the names '{0}' and '{1}' collide where case is lost, and only "
                                  "the file of {1} is here",
                                  name, other->second),
                        formatted("DESC.out holds a copy of {}, which 'ditfont dump' recovers",
                                  name));
    }

    // If several files stand for one name, prefer the one really called so, then the latest
    // version.
    void choose_files() {
        const auto rank = [](const Entry& entry) {
            return std::pair(entry.file == entry.name(), entry.version);
        };
        if (std::ranges::any_of(entries_, [&](const Entry& entry) { return !rank(entry).first; }))
            std::ranges::stable_sort(entries_, std::greater(), rank);
        for (const auto& entry : entries_)
            if (const auto [first, is_new] = result_.files.emplace(entry.name(), entry.file);
                !is_new)
                result_.collisions.emplace_back(
                    fault::name_collision, model::Place{path_of(entry)},
                    formatted("this and {0} collide: both stand for {1}, and {0} is read",
                              first->second, first->first),
                    "to read this one, copy the directory without the other");
    }

    const std::string& directory_;
    std::vector<Entry> entries_;
    std::map<std::string, std::set<std::string>> mounted_; // By their names in lower case.
    FileNames result_;
};

} // namespace

bool may_hold_tables(const std::string& directory) {
    try {
        return std::ranges::any_of(io::list_directory(directory), [](const std::string& name) {
            const auto lower = lower_case(name);
            return lower.find(".out") != std::string::npos ||
                   lower.find("_out") != std::string::npos;
        });
    } catch (const FileError&) { // It is yet to be made, or cannot be listed.
        return false;
    }
}

FileNames restore_names(const std::string& directory, const std::vector<std::string>& names) {
    return Restorer(directory, names).restore();
}

} // namespace ditfont::directory
