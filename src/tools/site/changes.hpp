// Decides what a run of `add`, `update` or `remove` does to each file of a place, by whose it is.
//
//     the file is     a font needs other bytes there         no font needs it any more
//     add's           it is replaced                         it is deleted, and a copy put back
//     an earlier's    it is replaced, and kept as F.old      it is renamed to F.old
//     the user's      only --force replaces it, with a copy  it stays, and is named
//
// A run takes up the fonts that it replaces or removes, gives each new font its files, and calls
// finish(). Nothing here writes. Every method may throw FileError.
#pragma once

#include "site/download.hpp"
#include "site/record.hpp"
#include "write/edit.hpp"

namespace ditfont::site {

enum class Owner { nobody, add, earlier_add, user };

class Changes {
public:
    enum class Run { add, update, remove };

    Changes(Place place, Run run, bool forces, fault::Diagnostics& diagnostics);

    [[nodiscard]] const Place& place() const { return place_; }
    [[nodiscard]] Run run() const { return run_; }
    /// With the fonts of an earlier release that have been taken up.
    [[nodiscard]] const Record& before() const { return before_; }
    /// True if a killed run may have done part of the work on a font of before().
    [[nodiscard]] bool was_cut_short(const std::string& font) const {
        return has_journal_ || before_.font(font)->is_unfinished;
    }
    /// A symbolic link is always the user's.
    [[nodiscard]] Owner owner_of(const std::string& file) const;
    /// The path of the user's file that is to come back in its place. Empty if there is none.
    [[nodiscard]] std::string copy_of(const std::string& file) const;
    /// True if a font that has been taken up has the file; or if one that stays has it.
    [[nodiscard]] bool is_taken_up(const std::string& file) const;
    [[nodiscard]] bool stays(const std::string& file) const { return after_.lists(file); }

    /// The font goes, but for what begin_font() and write() give it again. False if add made none
    /// of that name. Throws Error for one of dpost's, if the place has no host.
    bool take_up(const std::string& font);
    /// For a table that makedev has since made from the font's unchanged source.
    void count_as_ours(const std::string& font, const std::string& file);

    /// `request` has no files yet. If it `renews` the font that is there, it needs no --force.
    void begin_font(FontRecord request, bool renews);
    /// True if the file changes. If it does not, `add` sets its time, and so does `update` if told.
    bool write(const std::string& font, const std::string& file, std::string bytes,
               bool sets_time = false);
    /// For the `fonts` that DESC.out holds, which may be none. It is the device's, so it stays when
    /// they go. With `comes_back`, the one that is there holds no added font, and is put back then.
    void write_device_table(const std::vector<std::string>& fonts, std::string bytes,
                            bool comes_back);
    /// The font keeps each file that it had, and has not been given again; but no bitmaps.
    void keep_rest(const std::string& font);
    /// Gives a driver a line for those outlines. A new `download` starts as a copy of `hidden`.
    void enter(const std::string& font, Driver driver, const std::string& name,
               const std::string& file, const std::string& hidden);
    /// Gives the folder of bitmaps' `fontmap` a line for the font, unless it has the user's. A new
    /// one begins as `start`.
    void enter_in_fontmap(const std::string& font, const std::string& start);
    /// For a font that the new one would hide.
    void need_force_for(const std::string& path);

    /// Throws Error if a file is in the way. Call it once.
    write::Edit finish();
    /// After that: false if the edit would leave every byte as it is.
    [[nodiscard]] bool changes_anything() const { return changes_anything_; }
    /// The fonts with a file or a line that changes.
    [[nodiscard]] const std::set<std::string>& changed_fonts() const { return changed_fonts_; }

private:
    /// What lies under a name.
    struct Lying {
        bool exists = false;
        bool is_plain = false;     ///< A file, and no symbolic link.
        std::string checksum = {}; ///< Through a link too. Empty if it is no file that we can hold.
        bool operator==(const Lying&) const = default;
    };
    /// A file that is the user's, but for our lines: a `download` or a `fontmap`.
    struct ListFile {
        bool exists;
        std::string before, text;
        bool is_needed = false; ///< It must be there, even with no line of ours.
    };

    const Lying& look_at(const std::string& file) const;
    /// `entry` has the checksum of `bytes`.
    [[nodiscard]] bool holds(const Entry& entry, std::string_view bytes) const;
    void settle_journal();
    FontRecord& new_font(const std::string& font);
    void claim(const std::vector<std::string>& fonts, const Entry& file);
    std::string unused_copy_name(const std::string& file);
    void keep_copy(const std::string& file, bool comes_back);
    void forget_copies(const std::string& file);
    ListFile& list_file(const std::string& name, const std::function<std::string()>& start = {});
    ListFile& download(Driver driver) { return list_file(download_name(driver)); }
    void refuse_what_is_in_the_way() const;

    // In changes_leftovers.cpp: what the fonts that were taken up leave behind.
    void drop_leftovers();
    void drop_lines(const FontRecord& font, const std::set<std::string>& needed_names);
    [[nodiscard]] std::string sender_of(const std::string& file);
    [[nodiscard]] std::string link_to(const std::string& file);
    void drop_file(const std::string& file, const std::string& user);
    void save_list_files();
    void note_folders();
    void save_record();

    Place place_;
    Run run_;
    bool forces_;
    fault::Diagnostics& diagnostics_;
    bool has_journal_;
    Record stored_, before_, after_;
    std::set<std::string> taken_up_, renewed_, changed_fonts_;
    std::vector<std::pair<std::string, Entry>> derived_; ///< By font.
    std::map<std::string, bool> decided_; ///< Files of new fonts: true if ours, false if found.
    std::map<std::string, std::string>
        spares_; ///< Copies that a killed run made, and did not come to use.
    std::set<std::string>
        back_; ///< The user's files that a killed run put back, or never set aside.
    std::set<std::string> copy_names_;
    mutable std::map<std::string, Lying> seen_;
    std::optional<std::map<std::string, std::string>> links_; ///< The place's, by where they lead.
    std::map<std::string, ListFile> list_files_;
    std::vector<std::string> foreign_, edited_; ///< The paths that are in the way.
    write::Edit edit_;
    bool changes_anything_ = false;
};

/// Makes the edit that `plan` gives, in its turn, and stops at any read that fails. Throws Error or
/// SourceErrors.
void edit_place(const Place& place, const std::function<write::Edit()>& plan,
                fault::Diagnostics& diagnostics);

} // namespace ditfont::site
