// bench SHARED SCRATCH DISK [PEER] prints the figures of docs/performance.md. tests/bench/run calls it.
#include "bench.hpp"

#include <benchmark/benchmark.h>
#include <fmt/core.h>

#include <array>
#include <cmath>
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

using Values = std::map<std::string, double>;

struct Row {
    const char* work;
    const char* above; ///< The ratio is this over `below`.
    const char* below;
    const char* unit;
    double per_unit;
};

constexpr std::array rows{
    Row{"`makedev DESC` of `solaris-post`: DWB, ours", "desc/peer", "desc/ours", "ms", 1e6},
    Row{"An AFM of 855 glyphs: afmtodit, `ditfont import`", "afm/peer", "afm/ours", "ms", 1e6},
    Row{"Look-up: linear scan, library", "find/scan", "find/ours", "ns", 1},
    Row{"Look-up: `std::unordered_map`, library", "find/map", "find/ours", "ns", 1},
    Row{"65,000 glyphs: parsing, opening", "open/source", "open/table", "µs", 1e3},
    Row{"65,000 glyphs: opening, only mapping", "open/table", "open/floor", "µs", 1e3},
    Row{"Time: 200,000 glyphs, 20,000", "scale/200000", "scale/20000", "ms", 1e6},
    Row{"Memory: 200,000 glyphs, 20,000", "memory/200000", "memory/20000", "MiB", 1024},
};

// Not a number if it was not measured.
double value_of(const Values& values, const std::string& name) {
    const auto found = values.find(name);
    return found != values.end() ? found->second : std::nan("");
}

std::string cell(double value, std::string_view unit = "") {
    return std::isnan(value) ? " - |"
                             : fmt::format(" {:.2f}{}{} |", value, unit.empty() ? "" : " ", unit);
}

void print_rebuilds(const Values& values) {
    std::puts("| 200 fonts | Ours | DWB | Floor | DWB / ours | Ours / floor |\n"
              "|---|--:|--:|--:|--:|--:|");
    for (const char* medium : {"disk", "tmpfs"}) {
        for (const auto& job : bench::rebuild_jobs) {
            const auto time = [&](const char* who) {
                return value_of(values, fmt::format("{}/{}/{}", medium, who, job.key)) / 1e6;
            };
            fmt::print("| {}, on {} |{}{}{}{}{}\n", job.title, medium, cell(time("ours"), "ms"),
                       cell(time("peer"), "ms"), cell(time("floor"), "ms"),
                       cell(time("peer") / time("ours")), cell(time("ours") / time("floor")));
        }
    }
}

void print_rows(const Values& values) {
    std::puts("\n| Two things compared | First | Second | First / second |\n|---|--:|--:|--:|");
    for (const auto& row : rows) {
        const double above = value_of(values, row.above) / row.per_unit;
        const double below = value_of(values, row.below) / row.per_unit;
        fmt::print("| {} |{}{}{}\n", row.work, cell(above, row.unit), cell(below, row.unit),
                   cell(above / below));
    }
}

void run(const bench::Places& places, char* program) {
    Medians medians;
    // First, while this process is small: a child's peak is never below its parent's.
    for (const int size : {20'000, 200'000})
        medians.values["memory/" + std::to_string(size)] = static_cast<double>(
            bench::make_large_device(places.scratch / std::to_string(size), size, true));
    bench::add_processes(places);
    bench::add_lookups(places);
    bench::add_rebuilds(places, "disk", places.disk);
    bench::add_rebuilds(places, "tmpfs", places.scratch);

    std::array<std::string, 3> flags{"--benchmark_repetitions=31", "--benchmark_min_time=0.05",
                                     "--benchmark_enable_random_interleaving=true"};
    std::array arguments{program, flags[0].data(), flags[1].data(), flags[2].data()};
    int count = arguments.size();
    benchmark::Initialize(&count, arguments.data());
    benchmark::RunSpecifiedBenchmarks(&medians);
    print_rebuilds(medians.values);
    print_rows(medians.values);
}

} // namespace

int main(int argc, char** argv) {
    try {
        if (argc < 4)
            throw std::runtime_error("run this through tests/bench/run");
        run({argv[1], argv[2], argv[3], argc > 4 ? argv[4] : ""}, argv[0]);
    } catch (const std::exception& error) {
        std::fprintf(stderr, "bench: %s\n", error.what());
        return 2;
    }
}
