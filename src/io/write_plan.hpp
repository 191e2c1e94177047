// Decides where each output goes, given the links that are already there.
#pragma once

#include "model/diagnostics.hpp"

#include <functional>

#include <sys/stat.h>

namespace ditfont::io {

struct Output {
    std::string path;
    std::string bytes;
    Subject subject = Subject::font; ///< Whose trouble it is if this cannot be written.
};

/// One new file, and every name that it is to have.
struct Write {
    const Output* output = nullptr;
    std::vector<std::string> names;
    std::optional<struct stat> old; ///< The file that it replaces.
};

/// Thrown when `path` cannot be written.
struct WriteFailure {
    std::string path;
    std::string reason;
    Subject subject = Subject::font;
};

/// Whether two outputs for names that are linked may stay one file.
using Interchangeable = std::function<bool(std::string_view, std::string_view)>;

constexpr std::string_view temporary_prefix = ".makedev-";

/// Follows symbolic links and finds hard ones. With no `interchangeable`, links are replaced.
std::vector<Write> plan_writes(const std::vector<Output>& outputs,
                               const Interchangeable& interchangeable, Diagnostics& diagnostics);

} // namespace ditfont::io
