// Seeded devices, each with one known mishap. `verify` must name that one, perhaps among others.
#include "support/support.hpp"

#include <algorithm>
#include <random>
#include <utility>

using namespace test;

namespace {
namespace mishaps {

const Words dialects =
    split("dwb solaris 1981 aps berkeley-1983 berkeley-1984 berkeley cwi-unpadded cwi", ' ');

class Device {
public:
    explicit Device(unsigned seed) : random_(seed) {
        names_ = one_of({0, 1, 5, 9, 12, 13, 20, 150});
        const auto glyphs = one_of({1, 3, 9, 11, 12, 14, 40, 90});
        const bool has_own_codes = below(3) != 0;
        const auto widest = one_of({15, 60, 250});
        for (const std::string font : {"R", "I", "Uvwx"}) {
            const bool has_fonttab = below(3) == 0;
            auto text = "name " + font.substr(0, 1 + below(2)) + "\ninternalname " +
                        std::to_string(1 + below(20)) + '\n' +
                        (below(3) == 0 ? "ligatures ff fl ffi 0\n" : "") +
                        (has_fonttab ? "fonttab\n" : "") + "charset\n";
            const auto add = [&](const std::string& name, unsigned code) {
                text += name + ' ' + std::to_string(1 + below(widest)) + ' ' +
                        std::to_string(below(4)) + ' ' + std::to_string(code) + ' ' +
                        std::to_string(1 + below(14)) + '\n';
            };
            for (unsigned i = 0, first = '!' + below(90 - glyphs + 1); i < glyphs; ++i)
                add({static_cast<char>(first + i)}, has_own_codes ? first + i : 1 + below(127));
            for (unsigned i = 0; i < std::min(names_, 60U); ++i)
                if (below(3) == 0)
                    add(name(i), below(256));
            sources[font] = text;
        }
        head_ = "res " + std::to_string(one_of({200, 300, 720})) + "\nhor 1\nvert 1\nunitwidth " +
                std::to_string(one_of({6, 10, 13})) + '\n' +
                (below(2) == 0 ? "biggestfont 160\n" : "") +
                (below(2) == 0 ? "stipples 1 ug\n" : "") + "sizes" +
                (below(2) == 0 ? " 10" : " 6 7 8 9 10 11 12 13 14 16 18 20 24") +
                " 0\nfonts 2 R I\ncharset\n";
        sources["DESC"] = desc(names_);
        dialect = dialects[below(dialects.size())];
        order_ = below(2) == 0 ? "big" : "little";
    }

    unsigned below(std::size_t count) { return random_() % count; }
    unsigned one_of(const std::vector<unsigned>& values) { return values[below(values.size())]; }
    [[nodiscard]] unsigned names() const { return names_; }

    [[nodiscard]] Files tables(const std::string& in_dialect, unsigned names) const {
        const Scratch dir(sources);
        write(dir / "DESC", desc(names));
        compile(dir.path(), {"--dialect=" + in_dialect, "--byte-order=" + order_, "DESC", "Uvwx"});
        return tables_in(dir.path());
    }

    Files sources;
    std::string dialect;

private:
    static std::string name(unsigned number) {
        return {static_cast<char>('a' + number / 10), static_cast<char>('0' + number % 10)};
    }
    [[nodiscard]] std::string desc(unsigned names) const {
        auto text = head_;
        for (unsigned i = 0; i < names; ++i)
            text += name(i) + '\n';
        return text;
    }

    std::mt19937 random_;
    unsigned names_;
    std::string head_;
    std::string order_;
};

struct Mishap {
    std::string file;
    std::string bytes;
    std::string cause;          ///< Words that name it.
    bool may_be_unseen = false; ///< Without a source, the table can look sound.
};

Mishap mishap_of(Device& device, const Files& tables) {
    const std::string font = device.below(2) == 0 ? "R.out" : "Uvwx.out";
    const auto any = device.below(2) == 0 ? font : "DESC.out";
    const auto& bytes = tables.at(any);
    switch (device.below(9)) {
    case 0:
    case 1: {
        const auto step = device.one_of({1, 1, 2, 13, 14, 16, 30});
        const auto names = device.below(2) == 0 && step <= device.names() ? device.names() - step
                                                                          : device.names() + step;
        return {font, device.tables(device.dialect, names).at(font),
                "built for " + std::to_string(names) + " special name"};
    }
    case 2:
    case 3:
        return {font,
                device.tables(dialects[device.below(dialects.size())], device.names()).at(font),
                "another dialect", true};
    case 4:
    case 5:
        return {any,
                bytes.substr(0, bytes.size() - 1 -
                                    device.below(device.below(2) == 0 ? 20 : bytes.size())),
                "cut short"};
    case 6: {
        // The compiler stopped at I, or at R, whose table begins with its own F.out's flags.
        auto start = tables.at("DESC.out");
        const auto name =
            start.rfind(std::string("I\0", 2), start.size() - tables.at("I.out").size() + 6);
        start.resize(name - (device.dialect.starts_with("cwi") ? 6 : 4));
        return {"DESC.out", start.replace(0, 2, 2, '\0'), "did not finish"};
    }
    default:
        const std::vector<std::pair<std::string, std::string>> changes{
            {"\n", "\r\n"}, {"\r\n", "\n"}, {"\r", ""}, {"\n", "\r"}, {"\r", "\n"}};
        const auto& [from, to] = changes[device.below(changes.size())];
        return {any, with_each(bytes, from, to), "text mode", from.size() == to.size()};
    }
}

// Its verdict and the lines under it.
std::string report_on(const std::string& file, const std::string& output) {
    std::string report;
    bool is_inside = false;
    for (const auto& line : split(output, '\n')) {
        is_inside = line.starts_with(' ') ? is_inside : line.starts_with(file + ": ");
        report += is_inside ? line + '\n' : "";
    }
    return report;
}

std::size_t causes_in(const std::string& report) {
    const Words causes{"built for", "built in",       "cut short",
                       "text mode", "did not finish", "unknown layout"};
    return std::ranges::count_if(causes, [&](const auto& cause) { return has(report, cause); });
}

TEST_CASE("verify names the mishap that a table has met, and never only a wrong one") {
    const auto first = std::stoul(environment("DITFONT_SEED", "0"));
    const auto count = std::stoul(environment("DITFONT_CHANGES", "400"));
    std::size_t verdicts = 0;
    std::size_t single_causes = 0;
    for (auto seed = first; seed < first + count; ++seed) {
        Device device(seed);
        auto tables = device.tables(device.dialect, device.names());
        const auto [file, bytes, cause, may_be_unseen] = mishap_of(device, tables);
        if (std::exchange(tables[file], bytes) == bytes)
            continue;
        for (const bool has_sources : {false, true}) {
            const Scratch dir(tables);
            for (const auto& [name, text] : has_sources ? device.sources : Files{})
                write(dir / name, text);
            const auto result = tool({"verify", dir.path()});
            const auto report = report_on(file, result.out);
            INFO("seed ", seed, ", ", device.dialect, ", sources: ", has_sources, "\n",
                 result.all());
            const bool is_sound = has(report, "identical") || has(report, "equivalent");
            if (causes_in(report) == 0 && may_be_unseen && (!has_sources || is_sound))
                continue;
            CHECK(report == Has(cause));
            CHECK(causes_in(report) <= 3);
            ++verdicts;
            single_causes += causes_in(report) == 1 ? 1 : 0;
        }
    }
    // Naming every cause each time would pass the rest.
    CHECK(4 * single_causes >= 3 * verdicts);
}

} // namespace mishaps
} // namespace
