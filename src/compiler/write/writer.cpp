#include "write/writer.hpp"

#include "write/lock.hpp"
#include "write/signals.hpp"
#include "write/transaction.hpp"

#include <fcntl.h>
#include <unistd.h>

namespace ditfont::write {

void WriteFailure::report(fault::Diagnostics& diagnostics) const {
    const auto place = model::Place{path}.about(subject);
    if (changed.empty())
        diagnostics.report(fault::cannot_write, place, reason);
    else
        diagnostics.report(fault::not_undone, place, reason, join(changed, ", "));
}

bool write_files(const std::string& directory, const std::vector<Output>& outputs,
                 const WriteOptions& options, fault::Diagnostics& diagnostics) {
    const SignalsHeld signals;
    std::optional<io::Descriptor> turn; // Outlives the transaction's clean-up.
    Folders folders;
    Transaction transaction(!options.disposable);
    try {
        transaction.make_directory(directory);
        if (!options.disposable &&
            lock_directory(
                turn.emplace(::open(directory.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)),
                directory, diagnostics))
            remove_stale_temporaries(directory, folders);
        if (!transaction.stage_outputs(outputs, options, folders, diagnostics))
            return false;
        transaction.apply(diagnostics);
        transaction.commit();
        return true;
    } catch (WriteFailure& failure) {
        failure.changed = transaction.undo();
        failure.report(diagnostics);
        return false;
    }
}

} // namespace ditfont::write
