// The loader, beside what a program would otherwise do.
#include "bench.hpp"
#include "compile/compiler.hpp"

#include <ditfont/ditfont.h>
#include <ditfont/ditfont.hpp>

#include <benchmark/benchmark.h>

#include <algorithm>
#include <cstring>
#include <random>
#include <unordered_map>

namespace bench {
namespace {

using ditfont::Device;

// `width_of` gives a name's width in one font, or 0.
template <class WidthOf>
void add_lookup(const char* name, const std::vector<std::string>& names, const WidthOf& width_of) {
    benchmark::RegisterBenchmark(name, [names, width_of](benchmark::State& state) {
        while (state.KeepRunningBatch(static_cast<std::int64_t>(names.size())))
            for (const auto& glyph : names)
                benchmark::DoNotOptimize(width_of(glyph));
    });
}

// The same search through each interface. The handles last as long as the program.
void add_interfaces(const std::string& directory, const Device& device,
                    const std::vector<std::string>& names) {
    ditfont_device* handle = nullptr;
    const ditfont_font* font = nullptr;
    ditfont_glyph* glyph = nullptr;
    if (ditfont_open(directory.c_str(), 0, &handle) != ditfont_ok ||
        ditfont_font_named(handle, "S", &font) != ditfont_ok ||
        ditfont_new_glyph(&glyph) != ditfont_ok)
        throw std::runtime_error(ditfont_message());
    add_lookup("search/c", names, [handle, font, glyph](std::string_view name) {
        return ditfont_find(handle, font, name.data(), name.size(), glyph) == ditfont_ok;
    });
    add_lookup("search/c++", names, [&device, own = &device.font("S")](std::string_view name) {
        return device.find(*own, name).has_value();
    });
}

void add_name_lookups(const Places& places) {
    const std::string directory = places.shared / "expected/solaris-post.dwb.little";
    static const auto device = Device::open(directory);
    const auto* font = &device.font("S");
    const auto& charset = device.special_names();

    // As in DESC.out: one table of names, and each name's offset in it.
    std::string table;
    std::vector<std::uint16_t> offsets;
    std::vector<int> widths;
    std::unordered_map<std::string_view, int> map;
    std::vector<std::string> names;
    for (const auto name : charset) {
        const auto glyph = font->find(name);
        offsets.push_back(static_cast<std::uint16_t>(table.size()));
        table.append(name) += '\0';
        widths.push_back(glyph ? glyph->width() : 0);
        if (glyph) {
            map.emplace(name, widths.back());
            names.insert(names.end(), 8, std::string(name));
        }
    }
    std::shuffle(names.begin(), names.end(), std::mt19937(1));

    add_interfaces(directory, device, names);
    add_lookup("find/ours", names, [font](std::string_view name) {
        const auto glyph = font->find(name);
        return glyph ? glyph->width() : 0;
    });
    add_lookup("find/scan", names, [table, offsets, widths](const std::string& name) {
        for (std::size_t i = 0; i < offsets.size(); ++i)
            if (std::strcmp(&table[offsets[i]], name.c_str()) == 0)
                return widths[i];
        return 0;
    });
    add_lookup("find/map", names, [map](std::string_view name) {
        const auto found = map.find(name);
        return found != map.end() ? found->second : 0;
    });
}

void add_opening(const Places& places) {
    const std::string directory = places.scratch / "65000";
    make_large_device(directory, 65'000, false);
    benchmark::RegisterBenchmark("open/table", [directory](benchmark::State& state) {
        while (state.KeepRunning())
            benchmark::DoNotOptimize(Device::open(directory).font("F").find("g54321").has_value());
    })->UseRealTime();
    // A look-up in a mapped table must touch at least its header, its index and a record.
    benchmark::RegisterBenchmark("open/floor", [directory](benchmark::State& state) {
        while (state.KeepRunning()) {
            const auto file = ditfont::io::map_file(directory + "/F.out");
            const auto bytes = file.view();
            benchmark::DoNotOptimize(bytes.front() + bytes[bytes.size() / 2] + bytes.back());
        }
    })->UseRealTime();
    benchmark::RegisterBenchmark("open/source", [directory](benchmark::State& state) {
        while (state.KeepRunning()) {
            ditfont::fault::Diagnostics diagnostics;
            if (auto device = ditfont::compile::read_desc(directory + "/DESC", diagnostics))
                benchmark::DoNotOptimize(
                    ditfont::compile::Compiler(std::move(*device), directory, {}, diagnostics)
                        .parse("F", diagnostics)
                        .has_value());
        }
    })->UseRealTime();
}

} // namespace

void add_lookups(const Places& places) {
    add_name_lookups(places);
    add_opening(places);
}

} // namespace bench
