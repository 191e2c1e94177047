// bench SHARED SCRATCH [PEER] prints every ratio in docs/performance.md. bench/run calls it.
#include "bench.hpp"

#include <benchmark/benchmark.h>

#include <array>
#include <cstdio>
#include <map>

namespace {

class Medians : public benchmark::BenchmarkReporter {
public:
    bool ReportContext(const Context& /*context*/) override { return true; }
    void ReportRuns(const std::vector<Run>& runs) override {
        for (const auto& run : runs)
            if (run.aggregate_name == "median")
                values[run.run_name.function_name] = run.GetAdjustedRealTime();
    }

    std::map<std::string, double> values; ///< Nanoseconds; or KiB, for memory.
};

struct Row {
    const char* work;
    const char* above; ///< The ratio is this over `below`.
    const char* below;
    double target; ///< 0 for a row that only explains another.
    bool at_least;
    const char* unit;
    double per_unit;
};

constexpr std::array rows{
    Row{"v8-202, all fonts: DWB / ours", "all/peer", "all/ours", 1.5, true, "ms", 1e6},
    Row{"v8-202, all fonts: ours / floor", "all/ours", "all/floor", 1.25, false, "ms", 1e6},
    Row{"  DWB / floor", "all/peer", "all/floor", 0, true, "ms", 1e6},
    Row{"solaris-post, DESC: DWB / ours", "desc/peer", "desc/ours", 1, true, "ms", 1e6},
    Row{"look-up: linear scan / ours", "find/scan", "find/ours", 10, true, "ns", 1},
    Row{"look-up: unordered_map / ours", "find/map", "find/ours", 1.5, true, "ns", 1},
    Row{"65,000 glyphs: parse / open", "open/source", "open/table", 100, true, "us", 1e3},
    Row{"  parse / map and touch 3 pages", "open/source", "open/floor", 0, true, "us", 1e3},
    Row{"200,000 / 20,000: time", "scale/200000", "scale/20000", 12, false, "ms", 1e6},
    Row{"200,000 / 20,000: memory", "memory/200000", "memory/20000", 12, false, "MiB", 1024},
};

void print_row(const Row& row, const std::map<std::string, double>& values) {
    if (!values.contains(row.above)) {
        std::printf("%-33s not measured: give --peer PATH\n", row.work);
        return;
    }
    const double above = values.at(row.above) / row.per_unit;
    const double below = values.at(row.below) / row.per_unit;
    const bool met = row.at_least ? above / below >= row.target : above / below <= row.target;
    std::printf("%-33s %8.2f / %7.2f %-3s = %6.2f", row.work, above, below, row.unit,
                above / below);
    if (row.target != 0)
        std::printf("   %s %-4g %s", row.at_least ? "at least" : "at most ", row.target,
                    met ? "met" : "MISSED");
    std::puts("");
}

void run(const bench::Places& places, char* program) {
    Medians medians;
    // First, while this process is small: a child's peak is never below its parent's.
    for (const int size : {20'000, 200'000})
        medians.values["memory/" + std::to_string(size)] = static_cast<double>(
            bench::make_large_device(places.scratch / std::to_string(size), size, true));
    bench::add_processes(places);
    bench::add_lookups(places);

    std::array<std::string, 3> flags{"--benchmark_repetitions=31", "--benchmark_min_time=0.05",
                                     "--benchmark_enable_random_interleaving=true"};
    std::array arguments{program, flags[0].data(), flags[1].data(), flags[2].data()};
    int count = arguments.size();
    benchmark::Initialize(&count, arguments.data());
    benchmark::RunSpecifiedBenchmarks(&medians);
    for (const auto& row : rows)
        print_row(row, medians.values);
}

} // namespace

int main(int argc, char** argv) {
    try {
        if (argc < 3)
            throw std::runtime_error("run this through bench/run");
        run({argv[1], argv[2], argc > 3 ? argv[3] : ""}, argv[0]);
    } catch (const std::exception& error) {
        std::fprintf(stderr, "bench: %s\n", error.what());
        return 2;
    }
}
