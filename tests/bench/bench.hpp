#pragma once

#include <array>
#include <filesystem>
#include <string>
#include <vector>

namespace bench {

struct Places {
    std::filesystem::path shared;
    std::filesystem::path scratch; ///< On tmpfs.
    std::filesystem::path disk;
    std::string peer; ///< Empty if none was given.
};

struct Job {
    const char* key;
    const char* title;
};
inline constexpr std::array rebuild_jobs{
    Job{"same", "Nothing changed"}, Job{"edited", "One font edited"}, Job{"first", "First build"}};

/// Runs a command in a directory, and gives its peak memory in KiB. Throws if it fails.
long spawn(const std::filesystem::path& directory, const std::vector<std::string>& command);

/// Writes and compiles a device whose font F has that many glyphs, and perhaps as many pairs.
/// Gives the compiler's peak memory in KiB.
long make_large_device(const std::filesystem::path& directory, int glyphs, bool with_pairs);

// These register benchmarks.
void add_processes(const Places& places);
void add_lookups(const Places& places);
/// Each is called MEDIUM/WHO/JOB, where WHO is `ours`, `peer` or `floor`.
void add_rebuilds(const Places& places, const std::string& medium,
                  const std::filesystem::path& root);

} // namespace bench
