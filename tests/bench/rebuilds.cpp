// `makedev DESC` and all fonts of a device, beside the peer and the floor.
#include "bench.hpp"
#include "io/file.hpp"
#include "limits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <iterator>
#include <random>

namespace bench {
namespace {

namespace fs = std::filesystem;
using Words = std::vector<std::string>;

enum class Change { nothing, one_font, no_tables };
constexpr std::array jobs{std::pair{Change::nothing, "nothing changed"},
                          std::pair{Change::one_font, "one font edited"},
                          std::pair{Change::no_tables, "first build"}};

struct RealDevice {
    fs::path directory;          ///< Its file FONTS lists the fonts.
    std::size_t least_fonts = 0; ///< Its fonts are repeated under other names, up to this many.
};

// Gives the sources, DESC first.
Words copy_sources(const RealDevice& device, const fs::path& directory) {
    std::ifstream list(device.directory / "FONTS");
    const Words names(std::istream_iterator<std::string>(list), {});
    if (names.empty())
        throw std::runtime_error("no fonts are listed in " + (device.directory / "FONTS").string());
    fs::create_directories(directory);
    fs::copy_file(device.directory / "DESC", directory / "DESC");
    Words sources{"DESC"};
    for (std::size_t i = 0; i < std::max(device.least_fonts, names.size()); ++i) {
        const auto& name = names[i % names.size()];
        sources.push_back(name + std::string(i / names.size(), '_'));
        fs::copy_file(device.directory / name, directory / sources.back());
    }
    return sources;
}

// Changes the last digit of the width of `a`, to and fro, in the last font that has one.
void edit(const fs::path& directory, const Words& sources) {
    for (auto name = sources.rbegin(); name != sources.rend(); ++name) {
        const auto source = directory / *name;
        auto text = ditfont::io::read_file(source, ditfont::limit::source_bytes);
        if (const auto line = text.find("\na\t"); line != std::string::npos) {
            text.at(text.find('\t', line + 3) - 1) ^= 1;
            fs::remove(source);
            std::ofstream(source) << text;
            return;
        }
    }
    throw std::runtime_error("there is no glyph 'a' to edit in " + directory.string());
}

double time_job(Change change, const Command& contestant, const Words& sources) {
    if (change == Change::one_font)
        edit(contestant.directory, sources);
    if (change == Change::no_tables)
        for (const auto& source : sources)
            fs::remove(contestant.directory / (source + ".out"));
    return time_run(contestant);
}

void time_device(const Places& places, const RealDevice& device, const char* medium,
                 const fs::path& root, std::vector<Rebuild>& rebuilds) {
    const std::array<std::pair<std::string, std::string>, 3> programs{
        {{"ours", MAKEDEV}, {"floor", FLOOR}, {"peer", places.peer}}};
    std::vector<Command> contestants; // Each has a copy of the device to itself.
    Words sources;
    for (const auto& [name, program] : programs) {
        if (program.empty())
            continue;
        sources = copy_sources(device, root / name);
        Words command{program};
        for (const auto& source : sources) {
            command.push_back(source);
            if (name == "floor")
                command.push_back(std::to_string(fs::file_size(root / "ours" / (source + ".out"))));
        }
        spawn(root / name, command);
        contestants.push_back({name, root / name, command});
    }
    std::mt19937 random(1); // So that no program always runs in the wake of the same other one.
    for (const auto& [change, title] : jobs) {
        Rebuild rebuild{fmt::format("{} fonts, {}, {}", sources.size() - 1, medium, title), {}};
        for (int round = 0; round < rounds; ++round) {
            std::ranges::shuffle(contestants, random);
            for (const auto& contestant : contestants)
                rebuild.times[contestant.name].push_back(time_job(change, contestant, sources));
        }
        rebuilds.push_back(std::move(rebuild));
    }
    fs::remove_all(root);
}

} // namespace

std::vector<Rebuild> time_rebuilds(const Places& places) {
    const auto large = places.large.empty() ? RealDevice{places.shared / "devices/v8-202", 200}
                                            : RealDevice{places.large};
    std::vector<Rebuild> rebuilds;
    for (const auto& device : {large, RealDevice{places.shared / "devices/solaris-post"}}) {
        time_device(places, device, "disk", places.disk / "rebuilds", rebuilds);
        time_device(places, device, "tmpfs", places.scratch / "rebuilds", rebuilds);
    }
    return rebuilds;
}

} // namespace bench
