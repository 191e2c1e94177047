// `makedev DESC` and all fonts of a large device, beside the peer and the floor.
#include "bench.hpp"
#include "io/file.hpp"
#include "model/limits.hpp"

#include <benchmark/benchmark.h>

#include <chrono>
#include <fstream>
#include <iterator>

namespace bench {
namespace {

namespace fs = std::filesystem;
using Words = std::vector<std::string>;

constexpr std::size_t fonts = 200;
constexpr std::string_view edited_font = "B1"; // It is not mounted, so just one table changes.

// Copies v8-202, and repeats its fonts under other names. Gives the sources, DESC first.
Words make_device(const Places& places, const fs::path& directory) {
    const auto real = places.shared / "devices/v8-202";
    std::ifstream list(real / "FONTS");
    const Words names(std::istream_iterator<std::string>(list), {});
    if (names.empty())
        throw std::runtime_error("no fonts are listed in " + (real / "FONTS").string());
    fs::create_directories(directory);
    fs::copy_file(real / "DESC", directory / "DESC");
    Words sources{"DESC"};
    for (std::size_t i = 0; i < fonts; ++i) {
        const auto& name = names[i % names.size()];
        sources.push_back(name + std::string(i / names.size(), '_'));
        fs::copy_file(real / name, directory / sources.back());
    }
    return sources;
}

// Changes the last digit of the width of `a`, to and fro.
void edit(const fs::path& source) {
    auto text = ditfont::io::read_file(source, ditfont::limit::source_bytes);
    const auto line = text.find("\na\t");
    if (line == std::string::npos)
        throw std::runtime_error("there is no glyph 'a' to edit in " + source.string());
    text.at(text.find('\t', line + 3) - 1) ^= 1;
    fs::remove(source);
    std::ofstream(source) << text;
}

void prepare(std::string_view job, const fs::path& directory, const Words& sources) {
    if (job == "edited")
        edit(directory / edited_font);
    if (job == "first")
        for (const auto& source : sources)
            fs::remove(directory / (source + ".out"));
}

void add_jobs(const std::string& prefix, const fs::path& directory, const Words& sources,
              const Words& command) {
    spawn(directory, command);
    for (const auto& job : rebuild_jobs) {
        const auto run = [=](benchmark::State& state) {
            while (state.KeepRunning()) {
                prepare(job.key, directory, sources);
                const auto start = std::chrono::steady_clock::now();
                spawn(directory, command);
                const auto end = std::chrono::steady_clock::now();
                state.SetIterationTime(std::chrono::duration<double>(end - start).count());
            }
        };
        benchmark::RegisterBenchmark((prefix + job.key).c_str(), run)
            ->UseManualTime()
            ->Iterations(1);
    }
}

} // namespace

void add_rebuilds(const Places& places, const std::string& medium, const fs::path& root) {
    const auto add_compiler = [&](const std::string& who, const std::string& program) {
        auto sources = make_device(places, root / who);
        Words command{program};
        command.insert(command.end(), sources.begin(), sources.end());
        add_jobs(medium + '/' + who + '/', root / who, sources, command);
    };
    add_compiler("ours", MAKEDEV);
    if (!places.peer.empty())
        add_compiler("peer", places.peer);

    const auto sources = make_device(places, root / "floor");
    Words command{FLOOR};
    for (const auto& source : sources)
        command.insert(command.end(),
                       {source, std::to_string(fs::file_size(root / "ours" / (source + ".out")))});
    add_jobs(medium + "/floor/", root / "floor", sources, command);
}

} // namespace bench
