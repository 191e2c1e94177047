#include "write/edit.hpp"

#include "write/lock.hpp"
#include "write/signals.hpp"
#include "write/transaction.hpp"

#include <cerrno>

#include <fcntl.h>
#include <unistd.h>

namespace ditfont::write {
namespace {

void clear_up(const std::set<std::string>& directories) {
    Folders folders;
    for (const auto& directory : directories)
        if (try_twice([&] { return io::is_directory(directory); }))
            remove_stale_temporaries(directory, folders);
}

bool change_files(const Edit& edit, fault::Diagnostics& diagnostics) {
    std::vector<Output> journal;
    if (!edit.journal_text.empty())
        journal.push_back({.path = edit.journal, .bytes = edit.journal_text, .is_backup = true});
    const WriteOptions options;
    Folders before, after;
    Transaction first(true);
    Transaction rest(true);
    try {
        if (!first.stage_outputs(journal, options, before, diagnostics))
            return false;
        if (!edit.journal_from.empty())
            first.stage_move(edit.journal_from, edit.journal);
        for (const auto& [from, to] : edit.copies)
            first.stage_copy(from, to);
        first.apply(diagnostics);

        if (!rest.stage_outputs(edit.outputs, options, after, diagnostics))
            return false;
        for (const auto& path : edit.removals)
            rest.stage_removal(path);
        for (const auto& [from, to] : edit.moves)
            rest.stage_move(from, to);
        stop_if_interrupted(edit.journal);
        rest.apply(diagnostics);
    } catch (WriteFailure& failure) {
        // While a file stays changed, the journal and the copies are needed.
        if (failure.changed = rest.undo(); failure.changed.empty())
            failure.changed = first.undo();
        first.commit();
        throw;
    }
    rest.commit();
    first.commit();
    return true;
}

bool make_room_and_change(Edit edit, fault::Diagnostics& diagnostics) {
    const Edit writing{.journal = edit.journal, .outputs = std::exchange(edit.outputs, {})};
    if (!change_files(edit, diagnostics))
        return false;
    try {
        return change_files(writing, diagnostics);
    } catch (WriteFailure& failure) {
        failure.changed.insert(failure.changed.end(), edit.removals.begin(), edit.removals.end());
        throw;
    }
}

bool make_edit(const Edit& edit, fault::Diagnostics& diagnostics) {
    try {
        if (!change_files(edit, diagnostics))
            return false;
    } catch (const WriteFailure& failure) {
        if (!failure.is_disk_full || !edit.may_remove_first || !failure.changed.empty())
            throw;
        if (!make_room_and_change(edit, diagnostics))
            return false;
    }
    for (const auto& folder : edit.folders)
        try_twice([&] { return ::rmdir(folder.c_str()) == 0; });
    try_twice([&] { return ::unlink(edit.journal.c_str()) == 0 || errno == ENOENT; });
    return true;
}

} // namespace

bool edit_files(const std::vector<std::string>& directories, const std::function<Edit()>& plan,
                fault::Diagnostics& diagnostics) {
    const auto& home = directories.front();
    const SignalsHeld signals;
    std::optional<io::Descriptor> turn;
    Transaction making(false);
    try {
        making.make_directory(home);
        const bool has_turn =
            lock_directory(turn.emplace(::open(home.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)),
                           home, diagnostics);
        const LockFile lock(home, has_turn);
        clear_up({directories.begin(), directories.end()});
        const auto edit = plan();
        std::set<std::string> others; // A link may have led there.
        for (const auto& output : edit.outputs)
            if (auto directory = io::directory_of(output.path); !contains(directories, directory))
                others.insert(std::move(directory));
        clear_up(others);
        stop_if_interrupted(home);
        if (!make_edit(edit, diagnostics))
            return false;
    } catch (const WriteFailure& failure) {
        failure.report(diagnostics);
        return false;
    }
    making.commit();
    return true;
}

bool has_temporaries(const std::vector<std::string>& directories) {
    for (const auto& directory : directories)
        if (io::is_directory(directory))
            for (const auto& name : io::list_directory(directory))
                if (name.starts_with(temporary_prefix) || name == LockFile::name)
                    return true;
    return false;
}

} // namespace ditfont::write
