#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace bench {

struct Places {
    std::filesystem::path shared;
    std::filesystem::path scratch;
    std::string peer; ///< Empty if none was given.
};

/// Runs a command in a directory, and gives its peak memory in KiB. Throws if it fails.
long spawn(const std::filesystem::path& directory, const std::vector<std::string>& command);

/// Writes and compiles a device whose font F has that many glyphs, and perhaps as many pairs.
/// Gives the compiler's peak memory in KiB.
long make_large_device(const std::filesystem::path& directory, int glyphs, bool with_pairs);

// These register benchmarks.
void add_processes(const Places& places);
void add_lookups(const Places& places);

} // namespace bench
