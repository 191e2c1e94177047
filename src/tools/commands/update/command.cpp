#include "cli/place.hpp"
#include "commands/add/add.hpp"

namespace ditfont::commands::update {
namespace {

constexpr auto update_options = std::to_array<Option>({
    cli::drivers_option,
    cli::site_option,
    cli::path_option,
    cli::classic_option,
    cli::host_option,
    cli::bitmap_dir_option,
    {0, "force", "", "replace the files that you have changed too, and keep a copy of each"},
});

std::vector<site::FontRecord> chosen_fonts(const Arguments& arguments, const site::Place& place) {
    auto fonts = site::read_record(place).fonts;
    const auto& names = arguments.operands();
    std::erase_if(fonts, [&](const site::FontRecord& font) {
        return font.inputs.empty() || (!names.empty() && !contains(names, font.name));
    });
    for (const auto& name : names)
        if (!contains(fonts, name, &site::FontRecord::name))
            throw FileError(
                Error::Kind::not_found, place.directory,
                formatted("there is no record of a font '{}'; if an earlier release added it, "
                          "add it once more",
                          clip(name, 80)));
    return fonts;
}

class Update {
public:
    Update(const Arguments& arguments, const site::Place& place)
        : arguments_(arguments), place_(place), progress_(line_.callback()) {
        io::strictly([&] {
            records_ = chosen_fonts(arguments, place);
            const add::FontReader reader(place, arguments.values("F"), progress_, on_fonts_);
            for (const auto& record : records_)
                fonts_.push_back(reader.read_again(record));
        });
    }

    void run() {
        if (has_work())
            site::edit_place(
                place_, [&] { return plan(); }, on_files_);
        line_.clear();
        if (!changed_.empty()) // Otherwise `add` has said all this.
            program::print_diagnostics(on_fonts_);
        program::print_diagnostics(on_files_);
        cli::say(fonts_.empty() ? "No font here has a record. One that an earlier release added "
                                  "gets it when it is added again."
                 : changed_.empty()
                     ? formatted("Up to date: {}",
                                 join(mapped(fonts_, std::mem_fn(&add::NewFont::name)), ", "))
                     : formatted("Updated {}", join(changed_, ", ")));
    }

private:
    write::Edit plan() {
        on_files_ = {};
        site::Changes changes(place_, site::Changes::Run::update, arguments_.has("force"),
                              on_files_);
        for (const auto& record : records_)
            if (const auto* now = changes.before().font(record.name);
                now == nullptr || !now->asks_the_same(record, place_))
                throw Error(Error::Kind::stale,
                            formatted("another run has changed {} meanwhile; nothing was written",
                                      record.name));
        fault::Diagnostics on_forms;
        add::add_fonts(fonts_, arguments_.values("F"), changes, progress_,
                       is_trial_ ? on_forms : on_fonts_);
        auto edit = changes.finish();
        changes_anything_ = changes.changes_anything();
        changed_ = changes.changed_fonts();
        return edit;
    }

    // A trial with no lock, since even the lock is a file. Another run may spoil it, so an error
    // is left for the real plan to find again.
    bool has_work() {
        if (fonts_.empty())
            return false;
        try {
            io::strictly([&] {
                plan();
                changes_anything_ = changes_anything_ || write::has_temporaries(place_.folders());
            });
        } catch (const std::runtime_error&) {
            changes_anything_ = true;
        }
        is_trial_ = false;
        return changes_anything_;
    }

    const Arguments& arguments_;
    const site::Place& place_;
    cli::ProgressLine line_;
    face::Progress progress_;
    fault::Diagnostics on_fonts_, on_files_;
    std::vector<site::FontRecord> records_;
    std::vector<add::NewFont> fonts_;
    std::set<std::string> changed_;
    bool is_trial_ = true;
    bool changes_anything_ = false;
};

Status run_update(const Arguments& arguments) {
    const auto place = cli::chosen_place(arguments);
    cli::require_place(place);
    Update(arguments, place).run();
    return cli::fine;
}

} // namespace

const cli::Subcommand command{
    "update", "(-T ps [-o SITE] | -C DEVICE [--host DIR]) [--force] [FONT...]",
    "Make added fonts again, where their files have changed", update_options, run_update};

} // namespace ditfont::commands::update
