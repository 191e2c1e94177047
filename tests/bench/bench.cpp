// bench SHARED SCRATCH DISK PEER LARGE TROFF DPOST prints the figures of
// docs/performance.md. The last four may be empty. tests/bench/run calls it.
#include "bench.hpp"

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdio>

namespace {

using bench::Samples;

class Collector : public benchmark::BenchmarkReporter {
public:
    bool ReportContext(const Context& /*context*/) override { return true; }
    void ReportRuns(const std::vector<Run>& runs) override {
        for (const auto& run : runs)
            if (run.run_type == Run::RT_Iteration)
                samples[run.run_name.function_name].push_back(run.GetAdjustedRealTime());
    }

    Samples samples;
};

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
    Row{"Look-up: `ditfont_find`, `Device::find`", "search/c", "search/c++", "ns", 1},
    Row{"65,000 glyphs: parsing, opening", "open/source", "open/table", "µs", 1e3},
    Row{"65,000 glyphs: opening, only mapping", "open/table", "open/floor", "µs", 1e3},
    Row{"Time: 200,000 glyphs, 20,000", "scale/200000", "scale/20000", "ms", 1e6},
    Row{"Memory: 200,000 glyphs, 20,000", "memory/200000", "memory/20000", "MiB", 1024},
    Row{"A book: dpost, `proof`", "book/dpost", "book/classic", "ms", 1e6},
    Row{"A chapter: dpost, `proof`", "chapter/dpost", "chapter/classic", "ms", 1e6},
    Row{"A letter: dpost, `proof`", "letter/dpost", "letter/classic", "ms", 1e6},
    Row{"A book: dpost, `proof --glyphs`", "book/dpost", "book/listed", "ms", 1e6},
    Row{"A book: grops, `proof`", "book/grops", "book/groff", "ms", 1e6},
    Row{"The paper on sam: dpost and ps2pdf, `proof --pdf`", "sam/peer", "sam/ours", "ms", 1e6},
    Row{"The paper on tbl: dpost and ps2pdf, `proof --pdf`", "tbl/peer", "tbl/ours", "ms", 1e6},
    Row{"`proof --pdf`: a book, a chapter", "pdf/book", "pdf/chapter", "ms", 1e6},
    Row{"`add` of Linux Libertine: with `smcp,onum`, plain", "add/features", "add/plain", "ms",
        1e6},
    Row{"A PK font at one size: ttf2pk, `add`", "pk/peer", "pk/ours", "ms", 1e6},
    Row{"A PK font at five sizes: ttf2pk, `add`", "pk5/peer", "pk5/ours", "ms", 1e6},
    Row{"groff on a line in Inter: everyday pairs, none", "pairs/everyday", "pairs/none", "ms",
        1e6},
    Row{"groff on a line in Inter: all pairs, none", "pairs/all", "pairs/none", "ms", 1e6},
};

double percentile(std::vector<double> values, std::size_t percent) {
    std::ranges::sort(values);
    return values.at((values.size() - 1) * percent / 100);
}

std::string median(const Samples& samples, const std::string& name, const char* unit,
                   double per_unit) {
    if (!samples.contains(name))
        return "-";
    return fmt::format("{:.1f} {}", percentile(samples.at(name), 50) / per_unit, unit);
}

// The median of the rounds' ratios, and the range that holds the middle four fifths of them.
std::string ratio(const Samples& samples, const std::string& above, const std::string& below) {
    if (!samples.contains(above) || !samples.contains(below))
        return "-";
    auto ratios = samples.at(above);
    for (std::size_t i = 0; i < ratios.size(); ++i)
        ratios[i] /= samples.at(below).at(i);
    const double middle = percentile(ratios, 50);
    const int digits = middle < 2 ? 2 : 1;
    if (ratios.size() == 1)
        return fmt::format("{:.{}f}", middle, digits);
    return fmt::format("{1:.{0}f} ({2:.{0}f} to {3:.{0}f})", digits, middle, percentile(ratios, 10),
                       percentile(ratios, 90));
}

void print_rebuilds(const std::vector<bench::Rebuild>& rebuilds) {
    std::puts("| Job | Ours | DWB / ours | Ours / floor |\n|---|--:|--:|--:|");
    for (const auto& [title, times] : rebuilds)
        fmt::print("| {} | {} | {} | {} |\n", title, median(times, "ours", "ms", 1e6),
                   ratio(times, "peer", "ours"), ratio(times, "ours", "floor"));
    std::fflush(stdout);
}

void print_rows(const Samples& samples) {
    std::puts("\n| Two things compared | First | Second | First / second |\n|---|--:|--:|--:|");
    for (const auto& row : rows)
        fmt::print("| {} | {} | {} | {} |\n", row.work,
                   median(samples, row.above, row.unit, row.per_unit),
                   median(samples, row.below, row.unit, row.per_unit),
                   ratio(samples, row.above, row.below));
}

void run(const bench::Places& places, char* program) {
    Collector collector;
    // First, while this process is small: a child's peak is never below its parent's.
    for (const int size : {20'000, 200'000})
        collector.samples["memory/" + std::to_string(size)] = {static_cast<double>(
            bench::make_large_device(places.scratch / std::to_string(size), size, true))};
    print_rebuilds(bench::time_rebuilds(places));
    bench::time_processes(places, collector.samples);
    bench::time_books(places, collector.samples);
    bench::time_papers(places, collector.samples);
    bench::time_fonts(places, collector.samples);

    bench::add_lookups(places);
    std::array<std::string, 3> flags{fmt::format("--benchmark_repetitions={}", bench::rounds),
                                     "--benchmark_min_time=0.05",
                                     "--benchmark_enable_random_interleaving=true"};
    std::array arguments{program, flags[0].data(), flags[1].data(), flags[2].data()};
    int count = arguments.size();
    benchmark::Initialize(&count, arguments.data());
    benchmark::RunSpecifiedBenchmarks(&collector);
    print_rows(collector.samples);
}

} // namespace

int main(int argc, char** argv) {
    try {
        if (argc != 9)
            throw std::runtime_error("run this through tests/bench/run");
        run({argv[1], argv[2], argv[3], argv[4], argv[5], argv[6], argv[7], argv[8]}, argv[0]);
    } catch (const std::exception& error) {
        std::fprintf(stderr, "bench: %s\n", error.what());
        return 2;
    }
}
