// Failing or killing a run at one of its file calls. strace does the injecting.
#pragma once

#include "support/support.hpp"

namespace test {

Need needs_strace();

/// Runs a command in a directory. Each of `injections` is a value of strace's `inject=`.
Result traced(const Words& command, const std::string& directory, const Words& injections,
              const std::string& log = "/dev/null");

struct Call {
    std::string name;
    int number; ///< Among the calls of that name, from 1.
    bool changes_files;

    /// The injection that does `what` at this call, as in `error=EIO`.
    [[nodiscard]] std::string with(const std::string& what) const {
        return name + ':' + what + ":when=" + std::to_string(number);
    }
};

/// The calls of a run that succeeds, from the first that names `first`. Those before it are the
/// system's loader's.
std::vector<Call> file_calls(const Words& command, const std::string& directory,
                             const Words& injections, const std::string& first);

} // namespace test
