// The end of a run's changes: what the old fonts leave behind, and the new record.
#include "message/messages.hpp"
#include "site/bitmap_folder.hpp"
#include "site/changes.hpp"
#include "site/sources.hpp"
#include "table/file_names.hpp"

#include <filesystem>

namespace ditfont::site {
namespace {

constexpr std::array both_drivers{Driver::grops, Driver::gropdf};

template <class Item>
void add_missing(std::vector<Item>& items, const std::vector<Item>& more) {
    for (const auto& item : more)
        if (!contains(items, item))
            items.push_back(item);
}

// All that is true of a place at any moment of the run. A font has its new options.
Record joined(Record before, const Record& after, const std::set<std::string>& running) {
    for (auto font : after.fonts) {
        auto old = std::ranges::find(before.fonts, font.name, &FontRecord::name);
        if (old == before.fonts.end()) {
            before.fonts.push_back(std::move(font));
            continue;
        }
        for (const auto list : {&FontRecord::files, &FontRecord::found, &FontRecord::lines})
            add_missing(font.*list, (*old).*list);
        *old = std::move(font);
    }
    for (auto& font : before.fonts)
        font.is_unfinished = font.is_unfinished || running.contains(font.name);
    add_missing(before.replaced, after.replaced);
    add_missing(before.begun, after.begun);
    add_missing(before.made, after.made);
    if (!after.bitmap_folder.empty())
        before.bitmap_folder = after.bitmap_folder;
    return before;
}

} // namespace

void Changes::drop_leftovers() {
    std::vector<std::string> files;
    bool has_lines = false;
    for (const auto& name : taken_up_) {
        const auto& font = *before_.font(name);
        for (const auto& [file, checksum] : font.files)
            if (!stays(file) && !decided_.contains(file) && !contains(files, file))
                files.push_back(file);
        for (const auto& [file, checksum] : font.found)
            if (run_ == Run::remove && owner_of(file) == Owner::user)
                diagnostics_.report_once(file, message::kept_file, {place_.path_of(file)},
                                         font.inputs.empty() ? "it may be your own copy of the font"
                                                             : "it was there before the font");
        has_lines = has_lines || !std::ranges::all_of(font.lines, [&](const Entry& line) {
                        return after_.lists_line(line);
                    });
    }
    const auto needs = place_.is_classic() || (files.empty() && !has_lines)
                           ? Needs{}
                           : needs_of(place_, [&](const auto& file) { return is_taken_up(file); });
    for (const auto& name : taken_up_)
        drop_lines(*before_.font(name), needs.postscript_names);
    // A table goes before the source that vouches for it, and DESC.out comes back after its fonts.
    std::ranges::sort(files, std::greater());
    std::ranges::stable_partition(
        files, [](const auto& file) { return file != table::table_name(table::desc_name); });
    for (const auto& file : files) {
        const std::string base(io::base_name(file));
        const auto outlines = table::stem_of(base, ".pfa");
        const bool is_needed =
            needs.encodings.contains(base) ||
            (outlines && needs.postscript_names.contains(std::string(*outlines)));
        drop_file(file, is_needed ? "another font" : outlines ? sender_of(file) : "");
    }
    for (const auto& [file, is_ours] : decided_)
        if (!stays(file))
            forget_copies(file);
}

void Changes::drop_lines(const FontRecord& font, const std::set<std::string>& needed_names) {
    for (const auto& line : font.lines)
        if (line.file.starts_with(in_bitmaps("")) && !after_.lists_line(line))
            list_file(line.file).text = without_line(list_file(line.file).text, line.value);
    for (const auto driver : both_drivers) {
        for (const auto& line : font.lines) {
            const auto ours = downloads_in(line.value, driver);
            if (line.file != download_name(driver) || ours.empty() || after_.lists_line(line))
                continue;
            const std::string name(ours.front().name);
            auto& text = download(driver).text;
            if (!has_line(text, line.value) &&
                contains(downloads_in(text, driver), name, &Download::name) &&
                !std::ranges::any_of(downloads_in(text, driver), [&](const Download& other) {
                    return other.name == name &&
                           after_.lists_line({line.file, std::string(other.line)});
                }))
                diagnostics_.report_once(line.file + name, message::kept_line,
                                         {place_.path_of(line.file)}, name);
            else if (!needed_names.contains(name))
                text = without_line(text, line.value);
        }
    }
}

// The `download` that still has a line for the file, or empty.
std::string Changes::sender_of(const std::string& file) {
    for (const auto driver : both_drivers) {
        const auto path = place_.path_of(download_name(driver));
        for (const auto& line : downloads_in(download(driver).text, driver))
            if (const auto sent = line.file.substr(line.file.starts_with('*') ? 1 : 0);
                io::base_name(sent) == io::base_name(file) &&
                io::is_same_file(io::join_path(io::directory_of(path), sent), place_.path_of(file)))
                return "a line of " + path;
    }
    return {};
}

// The path of a symbolic link in the place that leads to the file, or empty.
std::string Changes::link_to(const std::string& file) {
    if (!links_) {
        links_.emplace();
        std::set<std::string> copies;
        for (const auto& entry : before_.replaced)
            copies.insert(place_.path_of(entry.value));
        for (const auto& folder : place_.folders())
            if (io::is_directory(folder))
                for (const auto& entry : std::filesystem::directory_iterator(folder))
                    if (auto path = io::join_path(folder, entry.path().filename().string());
                        entry.is_symlink() && !copies.contains(path))
                        links_->emplace(io::real_path(path).value_or(""), path);
    }
    const auto found = links_->empty()
                           ? links_->end()
                           : links_->find(io::real_path(place_.path_of(file)).value_or("?"));
    return found != links_->end() ? found->second : "";
}

// `user` is what still needs the file, or empty.
void Changes::drop_file(const std::string& file, const std::string& user) {
    const auto path = place_.path_of(file);
    const auto owner = owner_of(file);
    const auto copy = copy_of(file);
    const bool is_devices =
        file == table::table_name(table::desc_name) && !contains(after_.made, file);
    const auto keep = [&](std::string_view reason) {
        diagnostics_.report(message::kept_file, {path}, reason);
    };
    if (owner != Owner::user && !copy.empty()) {
        edit_.moves.push_back({copy, path});
        std::erase_if(after_.replaced,
                      [&](const Entry& entry) { return place_.path_of(entry.value) == copy; });
    } else if (owner == Owner::nobody || is_devices || spares_.contains(file) ||
               (owner == Owner::user && back_.contains(file))) {
        // Nothing here is the font's.
    } else if (owner == Owner::user) {
        keep("'ditfont add' did not write what it now holds");
    } else if (!user.empty()) {
        keep(user + " uses it");
    } else if (const auto link = link_to(file); !link.empty() && run_ == Run::remove) {
        throw FileError(
            Error::Kind::invalid, link,
            "this links to a file of the font: remove the link first; nothing was removed");
    } else if (!link.empty()) {
        keep(link + " links to it");
    } else if (owner == Owner::add) {
        edit_.removals.push_back(path);
    } else {
        const auto aside = unused_copy_name(file);
        edit_.moves.push_back({path, place_.path_of(aside)});
        diagnostics_.report(message::earlier_addition, {path}, io::base_name(aside));
    }
    forget_copies(file);
    std::erase(after_.made, file);
}

void Changes::save_list_files() {
    for (auto& listed : list_files_) {
        const auto& name = listed.first;
        auto& file = listed.second;
        const auto path = place_.path_of(name);
        const bool has_ours = std::ranges::any_of(after_.fonts, [&](const FontRecord& font) {
            return contains(font.lines, name, &Entry::file);
        });
        const bool is_as_begun =
            !has_ours && contains(after_.begun, Entry{name, checksum_of(file.text)});
        if (!has_ours || !file.exists)
            std::erase_if(after_.begun, [&](const Entry& entry) {
                return entry.file == name && (!has_ours || file.text != file.before);
            });
        if (!file.exists && (file.text != file.before || file.is_needed)) {
            if (file.text != file.before)
                after_.begun.push_back({name, checksum_of(file.before)});
            edit_.outputs.push_back({path, std::move(file.text)});
        } else if (file.exists && is_as_begun && !std::filesystem::is_symlink(path)) {
            edit_.removals.push_back(path);
        } else if (file.text != file.before || (file.exists && run_ == Run::add)) {
            // It is no font, so a link is followed.
            edit_.outputs.push_back({std::filesystem::is_symlink(path)
                                         ? std::filesystem::canonical(path).string()
                                         : path,
                                     std::move(file.text)});
        }
    }
}

// A folder that we made goes with the last font that needs it.
void Changes::note_folders() {
    const bool has_bitmaps = contains(after_.fonts, true, &FontRecord::has_bitmaps);
    const bool is_needed = place_.is_classic() ? has_bitmaps : !after_.fonts.empty();
    for (const auto& folder : place_.is_classic() ? std::vector{std::string(bitmap_folder_name)}
                                                  : std::vector<std::string>{"devps", "devpdf"}) {
        const auto path = place_.path_of(folder);
        if (is_needed && !io::has_entry(path) && run_ != Run::remove)
            add_missing(after_.made, {folder});
        if (!is_needed && std::erase(after_.made, folder) != 0)
            edit_.folders.push_back(path);
    }
    after_.bitmap_folder = has_bitmaps ? recorded_name_of_bitmap_folder(place_) : "";
}

void Changes::save_record() {
    std::ranges::sort(after_.fonts, {}, &FontRecord::name);
    for (auto& font : after_.fonts)
        std::ranges::stable_sort(font.files, {}, &Entry::file);
    std::ranges::stable_sort(after_.begun, std::greater(), &Entry::file);
    // Only the copies that are still there are compared: the user may delete one.
    auto known = stored_;
    known.replaced = before_.replaced;
    const auto path = place_.path_of(record_name);
    changes_anything_ = has_journal_ || after_ != known || !changed_fonts_.empty() ||
                        !edit_.removals.empty() || !edit_.moves.empty();
    if (!changes_anything_)
        return;

    auto during = before_;
    for (const auto& [file, copy] : spares_)
        during.replaced.push_back({file, copy});
    // A plain removal claims nothing new. Its journal is the old record, and takes no room.
    edit_.may_remove_first =
        run_ == Run::remove && decided_.empty() && before_.fonts.size() == stored_.fonts.size();
    for (const auto& [font, entry] : derived_)
        add_missing(std::ranges::find(during.fonts, font, &FontRecord::name)->files, {entry});
    auto running = taken_up_;
    running.insert(changed_fonts_.begin(), changed_fonts_.end());
    if (!edit_.may_remove_first)
        edit_.journal_text = print_record(joined(std::move(during), after_, running));
    else if (!has_journal_)
        edit_.journal_from = path;

    if (!after_.fonts.empty())
        edit_.outputs.push_back({.path = path, .bytes = print_record(after_), .is_backup = true});
    else if (edit_.journal_from.empty() && io::has_entry(path))
        edit_.removals.push_back(path);
}

} // namespace ditfont::site
