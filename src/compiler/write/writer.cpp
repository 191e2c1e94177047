#include "write/writer.hpp"

#include "write/lock.hpp"
#include "write/signals.hpp"
#include "write/transaction.hpp"

#include <fcntl.h>
#include <unistd.h>

namespace ditfont::write {

bool write_files(const std::string& directory, const std::vector<Output>& outputs,
                 const WriteOptions& options, fault::Diagnostics& diagnostics) {
    const SignalsHeld signals;
    std::optional<io::Descriptor> turn; // Outlives the transaction's clean-up.
    Folders folders;
    std::optional<Plan> plan; // The transaction refers to it until the end.
    Transaction transaction(!options.disposable);
    std::optional<LockFile> lock; // It must go before the transaction can remove its directory.
    const auto errors = diagnostics.errors();
    try {
        transaction.make_directory(directory);
        if (!options.disposable &&
            lock_directory(
                turn.emplace(::open(directory.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)),
                directory, diagnostics))
            transaction.remove_stale_temporaries(directory, folders);
        if (options.while_locked) {
            lock.emplace(directory);
            options.while_locked();
        }
        std::string made = directory;
        for (const auto& output : outputs)
            if (auto parent = io::directory_of(output.path); parent != made)
                transaction.make_directory(made = std::move(parent));
        plan.emplace(outputs, options, folders, diagnostics);
        for (const auto& write : plan->writes()) {
            if (diagnostics.errors() != errors)
                break;
            transaction.stage(write, diagnostics);
        }
        if (diagnostics.errors() != errors)
            return false;
        if (options.removals != nullptr)
            for (const auto& path : *options.removals)
                transaction.stage_removal(path);
        transaction.commit(diagnostics);
        return true;
    } catch (const WriteFailure& failure) {
        const auto place = model::Place{failure.path}.about(failure.subject);
        if (const auto changed = transaction.undo(); changed.empty())
            diagnostics.report(fault::cannot_write, place, failure.reason);
        else
            diagnostics.report(fault::not_undone, place, failure.reason, join(changed, ", "));
        return false;
    }
}

} // namespace ditfont::write
