#include "site/changes.hpp"

#include "face/bitmap/folder.hpp"
#include "limits.hpp"
#include "message/messages.hpp"
#include "site/earlier_fonts.hpp"
#include "site/sources.hpp"
#include "table/file_names.hpp"
#include "write/spool.hpp"

#include <filesystem>

namespace ditfont::site {

Changes::Changes(Place place, Run run, bool forces, fault::Diagnostics& diagnostics)
    : place_(std::move(place)), run_(run), forces_(forces), diagnostics_(diagnostics),
      has_journal_(io::has_entry(place_.path_of(journal_name))), stored_(read_record(place_)),
      edit_{place_.path_of(journal_name)} {
    before_ = stored_;
    std::erase_if(before_.replaced, [&](const Entry& entry) {
        const bool is_out_of_sight = place_.host.empty() && entry.value.starts_with(in_host(""));
        return !is_out_of_sight && !look_at(entry.value).exists;
    });
    if (has_journal_)
        settle_journal();
    after_ = before_;
}

// A journal tells what may have happened. The files tell what did.
void Changes::settle_journal() {
    for (const auto& entry : stored_.replaced)
        if (!contains(before_.replaced, entry))
            back_.insert(entry.file);
    std::erase_if(before_.replaced, [&](const Entry& entry) {
        return owner_of(entry.file) == Owner::user && look_at(entry.value) == look_at(entry.file) &&
               spares_.emplace(entry.file, entry.value).second;
    });
    for (auto& font : before_.fonts)
        std::erase_if(font.files, [&, all = font.files](const Entry& entry) {
            const Entry now{entry.file, look_at(entry.file).checksum};
            return entry != now && contains(all, now);
        });
}

const Changes::Lying& Changes::look_at(const std::string& file) const {
    if (const auto seen = seen_.find(file); seen != seen_.end())
        return seen->second;
    const auto path = place_.path_of(file);
    std::error_code error;
    const auto status = std::filesystem::symlink_status(path, error);
    if (!status_known(status))
        throw FileError(Error::Kind::unreadable, path, error.message());
    Lying lying{exists(status), is_regular_file(status)};
    if (const auto end = lying.exists ? io::status_of(path) : std::nullopt;
        end && S_ISREG(end->st_mode) && std::cmp_less_equal(end->st_size, limit::outline_bytes))
        lying.checksum = checksum_of(io::read_file(path, limit::outline_bytes));
    return seen_[file] = std::move(lying);
}

bool Changes::holds(const Entry& entry, std::string_view bytes) const {
    return look_at(entry.file).checksum == entry.value &&
           text_of(place_.path_of(entry.file)) == bytes;
}

Owner Changes::owner_of(const std::string& file) const {
    const auto& lying = look_at(file);
    if (!lying.is_plain || lying.checksum.empty())
        return lying.exists ? Owner::user : Owner::nobody;
    if (const Entry entry{file, lying.checksum};
        before_.lists(entry) || contains(derived_, entry, &std::pair<std::string, Entry>::second))
        return Owner::add;
    return before_.lists({file, std::string(unknown_checksum)}) ? Owner::earlier_add : Owner::user;
}

std::string Changes::copy_of(const std::string& file) const {
    std::string latest;
    for (const auto& entry : after_.replaced)
        latest = entry.file == file ? place_.path_of(entry.value) : latest;
    return latest;
}

bool Changes::is_taken_up(const std::string& file) const {
    return std::ranges::any_of(taken_up_, [&](const std::string& font) {
        return contains(before_.font(font)->files, file, &Entry::file);
    });
}

bool Changes::take_up(const std::string& font) {
    if (before_.font(font) == nullptr) {
        auto earlier = earlier_font(place_, font);
        if (!earlier)
            return false;
        // What a recorded font has is that font's, with its checksum.
        std::erase_if(earlier->files,
                      [&](const Entry& entry) { return stored_.lists(entry.file); });
        before_.fonts.push_back(std::move(*earlier));
    }
    if (place_.is_classic() && !before_.font(font)->has_bitmaps())
        require_host(place_, font);
    taken_up_.insert(font);
    std::erase_if(after_.fonts, [&](const FontRecord& other) { return other.name == font; });
    return true;
}

void Changes::count_as_ours(const std::string& font, const std::string& file) {
    if (const auto& lying = look_at(file); lying.is_plain && !lying.checksum.empty() &&
                                           contains(before_.font(font)->files, file, &Entry::file))
        derived_.emplace_back(font, Entry{file, lying.checksum});
}

void Changes::begin_font(FontRecord request, bool renews) {
    const auto* old = before_.font(request.name);
    if (renews || (old != nullptr && old->asks_the_same(request, place_)))
        renewed_.insert(request.name);
    // The paths that still lead to a file stay as they are, so a moved site needs no new record.
    for (auto& input : request.inputs)
        for (const auto& known : old != nullptr ? old->inputs : std::vector<Input>{})
            if (io::is_same_file(known.path_from(place_), input.path_from(place_)) &&
                io::base_name(known.paths.front()) == io::base_name(input.paths.front()))
                input.paths = known.paths;
    after_.fonts.push_back(std::move(request));
}

FontRecord& Changes::new_font(const std::string& font) {
    return *std::ranges::find(after_.fonts, font, &FontRecord::name);
}

// Every font that has the file gets its new checksum.
void Changes::claim(const std::vector<std::string>& fonts, const Entry& file) {
    decided_[file.file] = true;
    for (auto& font : after_.fonts)
        if (std::erase_if(font.files, [&](const Entry& old) { return old.file == file.file; }) !=
                0 ||
            contains(fonts, font.name))
            font.files.push_back(file);
}

bool Changes::write(const std::string& font, const std::string& file, std::string bytes,
                    bool sets_time) {
    const auto path = place_.path_of(file);
    const Entry entry{file, checksum_of(bytes)};
    const auto owner = owner_of(file);
    const bool differs = !holds(entry, bytes);
    const auto* old = before_.font(font);
    if (const auto decided = decided_.find(file);
        decided != decided_.end()) { // Fonts may share it.
        (decided->second ? new_font(font).files : new_font(font).found).push_back(entry);
        return differs;
    }
    if (owner == Owner::user && !differs) {
        decided_[file] = false;
        new_font(font).found.push_back(entry);
        return false;
    }
    claim({font}, entry);
    if (owner == Owner::user && run_ == Run::update && !forces_ && contains(old->files, entry)) {
        diagnostics_.report(message::kept_edit, {path});
        return false;
    }
    const bool may_replace = forces_ || (renewed_.contains(font) && is_taken_up(file));
    if (differs && owner == Owner::user && !forces_)
        (old != nullptr && contains(old->files, file, &Entry::file) ? edited_ : foreign_)
            .push_back(path);
    else if (differs && owner != Owner::nobody && !may_replace &&
             (owner != Owner::earlier_add || !is_same_addition(text_of(path), bytes)))
        foreign_.push_back(path);
    else if (differs && owner != Owner::nobody && owner != Owner::add)
        keep_copy(file, owner == Owner::user);
    if (differs)
        changed_fonts_.insert(font);
    if (!differs && !sets_time && run_ != Run::add)
        return false;
    if (file.starts_with(in_bitmaps(""))) { // There is one for each size, and each may be large.
        write::Spool spool(path);
        spool.add(bytes);
        edit_.outputs.push_back(spool.finish());
    } else {
        edit_.outputs.push_back({path, std::move(bytes)});
    }
    return differs;
}

void Changes::write_device_table(const std::vector<std::string>& fonts, std::string bytes,
                                 bool comes_back) {
    const auto file = table::table_name(table::desc_name);
    const auto path = place_.path_of(file);
    const Entry entry{file, checksum_of(bytes)};
    const auto owner = owner_of(file);
    const bool differs = !holds(entry, bytes);
    if (owner == Owner::user && !differs) {
        decided_[file] = false;
        return;
    }
    claim(fonts, entry);
    if (owner == Owner::nobody && !contains(after_.made, file))
        after_.made.push_back(file);
    if (owner == Owner::user) {
        forget_copies(file); // The device has changed since those were made.
        keep_copy(file, comes_back);
    }
    if (differs)
        changed_fonts_.insert(fonts.begin(), fonts.end());
    edit_.outputs.push_back({path, std::move(bytes), model::Subject::device});
}

void Changes::keep_rest(const std::string& font) {
    const auto* old = before_.font(font);
    for (const auto list : {&FontRecord::files, &FontRecord::found})
        for (const auto& entry : old != nullptr ? old->*list : std::vector<Entry>{})
            if (!decided_.contains(entry.file) && !entry.file.starts_with(in_bitmaps("")))
                (new_font(font).*list).push_back(entry);
}

// Our other commands, and `makedev --all`, pass over a name that ends in .old.
std::string Changes::unused_copy_name(const std::string& file) {
    for (int number = 1;; ++number)
        if (auto name = number == 1 ? file + ".old" : formatted("{}.{}.old", file, number);
            !look_at(name).exists && copy_names_.insert(name).second)
            return name;
}

void Changes::keep_copy(const std::string& file, bool comes_back) {
    const auto path = place_.path_of(file);
    std::string copy = file + ".old";
    if (const auto spare = spares_.extract(file)) {
        copy = spare.mapped();
        comes_back = true;
    } else if (comes_back || !has_journal_ || look_at(file) != look_at(copy)) {
        copy = unused_copy_name(file);
        edit_.copies.push_back({path, place_.path_of(copy)});
    }
    if (comes_back)
        after_.replaced.push_back({file, copy});
    diagnostics_.report(comes_back || file == table::table_name(table::desc_name)
                            ? message::kept_copy
                            : message::earlier_addition,
                        {path}, io::base_name(copy));
}

void Changes::forget_copies(const std::string& file) {
    std::erase_if(after_.replaced, [&](const Entry& entry) {
        if (entry.file == file)
            diagnostics_.report(message::kept_file, {place_.path_of(entry.value)},
                                "it is what --force replaced, and cannot go back");
        return entry.file == file;
    });
}

Changes::ListFile& Changes::list_file(const std::string& name,
                                      const std::function<std::string()>& start) {
    if (!list_files_.contains(name)) {
        const bool exists = look_at(name).exists;
        const auto text = exists  ? io::read_file(place_.path_of(name), limit::outline_bytes)
                          : start ? start()
                                  : "";
        list_files_[name] = {exists, text, text};
    }
    return list_files_[name];
}

void Changes::enter(const std::string& font, Driver driver, const std::string& name,
                    const std::string& file, const std::string& hidden) {
    auto& text = list_file(download_name(driver), [&] {
                     return hidden.empty() ? "" : text_of(hidden);
                 }).text;
    const Entry line{download_name(driver), download_line(driver, name, file)};
    const bool is_ours = before_.lists_line(line) || after_.lists_line(line);
    const bool is_there = has_line(text, line.value);
    const bool has_theirs =
        std::ranges::any_of(downloads_in(text, driver), [&](const Download& other) {
            return other.name == name && (is_ours || other.file == file) &&
                   !before_.lists_line({line.file, std::string(other.line)});
        });
    if (!is_there && has_theirs && is_ours)
        diagnostics_.report(message::kept_line, {place_.path_of(line.file)}, name);
    if (!is_there && !has_theirs) {
        text = with_line(text, line.value);
        changed_fonts_.insert(font);
    }
    if (is_ours || (!is_there && !has_theirs))
        new_font(font).lines.push_back(line);
}

void Changes::enter_in_fontmap(const std::string& font, const std::string& start) {
    const Entry line{in_bitmaps(face::bitmap::fontmap_name), formatted("{0}\t{0}", font)};
    auto& file = list_file(line.file, [&] { return start; });
    auto& text = file.text;
    file.is_needed = true;
    const bool has_one =
        std::ranges::any_of(face::bitmap::parse_fontmap(text), [&](const auto& other) {
            return other.font == font && !other.stem.empty();
        });
    if (!has_one)
        text = with_line(text, line.value);
    if (!has_one || !file.exists)
        changed_fonts_.insert(font);
    if (!has_one || before_.lists_line(line))
        new_font(font).lines.push_back(line);
}

void Changes::need_force_for(const std::string& path) {
    if (!forces_)
        foreign_.push_back(path);
}

void Changes::refuse_what_is_in_the_way() const {
    if (!foreign_.empty()) {
        auto paths = foreign_;
        paths.insert(paths.end(), edited_.begin(), edited_.end());
        throw Error(Error::Kind::invalid,
                    formatted("another font is there already, in {}: nothing was written; choose "
                              "another name, or replace it with --force",
                              list_some({paths.begin(), paths.end()})));
    }
    if (!edited_.empty())
        throw Error(Error::Kind::invalid,
                    formatted("this would undo the changes that were made to {}: nothing was "
                              "written; --force goes on, and keeps a copy",
                              list_some({edited_.begin(), edited_.end()})));
}

write::Edit Changes::finish() {
    refuse_what_is_in_the_way();
    drop_leftovers();
    save_list_files();
    for (const auto& [file, copy] : spares_)
        edit_.removals.push_back(place_.path_of(copy));
    note_folders();
    save_record();
    return std::move(edit_);
}

void edit_place(const Place& place, const std::function<write::Edit()>& plan,
                fault::Diagnostics& diagnostics) {
    const auto plan_strictly = [&] {
        write::Edit edit;
        io::strictly([&] { edit = plan(); });
        return edit;
    };
    if (!write::edit_files(place.folders(), plan_strictly, diagnostics)) {
        diagnostics.keep_errors(); // The rest tell of what was not done.
        throw fault::SourceErrors(diagnostics);
    }
}

} // namespace ditfont::site
