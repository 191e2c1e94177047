#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace bench {

struct Places {
    std::filesystem::path shared;
    std::filesystem::path scratch; ///< On tmpfs.
    std::filesystem::path disk;
    // Each of these is empty if it was not given.
    std::string peer;  ///< DWB's makedev.
    std::string large; ///< A real device to use as the large one.
    std::string troff; ///< Solaris's.
    std::string dpost;
    std::string dwb_dpost;
};

inline constexpr int rounds = 31;

/// The measurements of each benchmark, by its name: nanoseconds; or KiB, for memory.
using Samples = std::map<std::string, std::vector<double>>;

struct Rebuild {
    std::string title;
    Samples times; ///< Of `ours`, `floor`, and `peer` if it was given.
};

/// Runs a command in a directory, and gives its peak memory in KiB. Throws if it fails.
long spawn(const std::filesystem::path& directory, const std::vector<std::string>& command);

/// Writes and compiles a device whose font F has that many glyphs, and perhaps as many pairs.
/// Gives the compiler's peak memory in KiB.
long make_large_device(const std::filesystem::path& directory, int glyphs, bool with_pairs);

struct Command {
    std::string name;
    std::filesystem::path directory;
    std::vector<std::string> words;
};

/// The nanoseconds of one run, by the clock.
double time_run(const Command& command);

/// In each round every command runs once, in random order, so that a round's ratios are taken under
/// one load.
void time_together(std::vector<Command> commands, Samples& samples);

void time_processes(const Places& places, Samples& samples);
void time_fonts(const Places& places, Samples& samples);
void time_books(const Places& places, Samples& samples);
void time_papers(const Places& places, Samples& samples);

/// Registers the benchmarks that run in this process.
void add_lookups(const Places& places);

/// Times each job on each device and each medium. In a round, the programs run one after another.
std::vector<Rebuild> time_rebuilds(const Places& places);

} // namespace bench
