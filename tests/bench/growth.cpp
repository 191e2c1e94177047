// Runs each command on inputs of two sizes, and prints how its time and memory grow.
//
//     growth MAKEDEV DITFONT SCRATCH-DIR [SHAPE...]
//
// The exit status is 1 if anything grows more than `most_growth` times.
#include <algorithm>
#include <array>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <sstream>
#include <string>
#include <vector>

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

namespace {

namespace fs = std::filesystem;
using Words = std::vector<std::string>;

constexpr int step = 10;
constexpr double most_growth = 12;
constexpr int most_tries = 3;

// How many of each thing a device, and a document for it, have.
struct Counts {
    int glyphs = 1;
    int aliases = 0;
    int pairs = 0;
    int fonts = 1;
    int mounted = 1;
    int links = 0; ///< Fonts whose source and table also have a name outside the device.
    int keys = 0;
    int font_keys = 0;
    int sizes = 1;
    int pages = 1;
    int missing = 0;
};

struct Shape {
    std::string name;
    int small;                         ///< The larger input has `step` times as many
    std::vector<int Counts::*> counts; ///< of each of these.
    std::string only = {};             ///< If not empty, the one command that reads them.
};

std::vector<Shape> shapes() {
    return {{"glyphs", 2000, {&Counts::glyphs}},
            {"aliases", 2000, {&Counts::aliases}},
            {"pairs", 2000, {&Counts::glyphs, &Counts::pairs}},
            {"fonts", 90, {&Counts::fonts}}, // Two bytes name fewer than 1,000 in `convert`.
            {"mounted", 90, {&Counts::fonts, &Counts::mounted}},
            {"links", 90, {&Counts::fonts, &Counts::links}},
            {"keys", 1000, {&Counts::keys}},
            {"font-keys", 1000, {&Counts::font_keys}},
            {"sizes", 1000, {&Counts::sizes}},
            {"fonts+keys", 90, {&Counts::fonts, &Counts::keys, &Counts::sizes}},
            {"pages", 200, {&Counts::pages}, "proof"},
            {"missing", 1000, {&Counts::missing}, "width"}};
}

// They run in this order, in a directory that holds `dev`, `tables` and `document`.
constexpr auto commands = std::to_array<const char*>({
    "makedev --wide -C dev --all",
    "makedev --wide -C dev --all -o tables",
    "show -C dev",
    "show -C dev --json",
    "show -C dev F0",
    "show -C dev --json F0",
    "show -C dev --svg out/chart.svg F0",
    "width -C dev -f F0 --kern TEXT",
    "dump dev -o out",
    "dump --json dev",
    "verify dev",
    "verify tables",
    "check dev",
    "diff dev/DESC tables",
    "convert --to groff dev out",
    "convert --to ditroff dev out",
    "proof -C dev --glyphs document",
    "proof -C dev --svg out document",
});

void write_keys(std::ostream& file, int count) {
    for (int i = 0; i < count; ++i)
        file << "key" << i << " value\n";
}

void write_desc(const Counts& counts) {
    std::ofstream desc("dev/DESC");
    desc << "res 720\nhor 1\nvert 1\nunitwidth 10\nsizes";
    for (int i = 1; i <= counts.sizes; ++i)
        desc << ' ' << i;
    desc << " 0\nfonts " << counts.mounted;
    for (int i = 0; i < counts.mounted; ++i)
        desc << " F" << i;
    desc << '\n';
    write_keys(desc, counts.keys);
    desc << "charset\nhy\n";
}

void write_font(int number, const Counts& counts) {
    std::ofstream font("dev/F" + std::to_string(number));
    font << "name F" << number << '\n';
    write_keys(font, counts.font_keys);
    font << "charset\na 44 0 97\n";
    for (int i = 0; i < counts.aliases; ++i)
        font << "aka" << i << " \"\n";
    for (int i = 0; i < counts.glyphs; ++i)
        font << "glyph" << i << ' ' << 30 + i % 70 << " 0 " << i << '\n';
    font << (counts.pairs != 0 ? "kernpairs\n" : "");
    for (int i = 0; i < counts.pairs; ++i)
        font << "glyph" << i << " glyph" << i * 7919 % counts.glyphs << " -2\n";
}

// The document uses every font, size and glyph.
void write_document(const Counts& counts) {
    std::ofstream document("document");
    document << "x T x\nx res 720 1 1\nx init\np1\ns1\n";
    for (int i = counts.fonts; i-- > 0;)
        document << "x font " << i + 1 << " F" << i << "\nf" << i + 1 << "\nca\n";
    for (int i = 1; i <= counts.sizes; ++i)
        document << 's' << i << "\nca\n";
    for (int i = 0; i < counts.glyphs; ++i)
        document << "Cglyph" << i << '\n';
    for (int i = 2; i <= counts.pages; ++i)
        document << 'p' << i << "\nca\n";
    document << "x stop\n";
}

std::string text_for(const Counts& counts) {
    std::string text;
    for (int i = 0; i < std::min(counts.glyphs, 5000); ++i) // An argument's length is limited.
        text += "\\[glyph" + std::to_string(i) + ']';
    for (int i = 0; i < counts.missing; ++i)
        text += "\\[no" + std::to_string(i) + ']';
    return text;
}

struct Cost {
    double milliseconds = 1e300; ///< Of the processor, in the program and in the system.
    double memory = 1e300;
};

struct Programs {
    std::string makedev;
    std::string ditfont;
};

// One size of one shape, in a directory of its own.
class Input {
public:
    Input(const Programs& programs, fs::path directory, const Shape& shape, int count)
        : programs_(programs), directory_(std::move(directory)) {
        for (const auto field : shape.counts)
            counts_.*field = count;
        for (const auto* name : {"dev", "tables", "links"})
            fs::create_directories(directory_ / name);
        fs::current_path(directory_);
        write_desc(counts_);
        for (int i = 0; i < counts_.fonts; ++i)
            write_font(i, counts_);
        write_document(counts_);
        run(commands.front());
        for (int i = 0; i < counts_.links; ++i)
            for (const auto& name : {'F' + std::to_string(i), 'F' + std::to_string(i) + ".out"})
                fs::create_hard_link("dev/" + name, "links/" + name);
    }

    Cost run(const std::string& command) {
        fs::current_path(directory_);
        fs::remove_all("out");
        fs::create_directory("out");
        std::istringstream line(command);
        Words words(std::istream_iterator<std::string>(line), {});
        std::ranges::replace(words, std::string("TEXT"), text_for(counts_));
        if (words.front() == "makedev")
            words.front() = programs_.makedev;
        else
            words.insert(words.begin(), programs_.ditfont);
        std::vector<char*> argv(words.size() + 1);
        std::ranges::transform(words, argv.begin(), [](auto& word) { return word.data(); });

        const pid_t child = ::fork();
        if (child == 0) {
            ::dup2(::open("/dev/null", O_WRONLY), STDOUT_FILENO);
            ::dup2(::creat("errors", 0666), STDERR_FILENO);
            ::execv(argv[0], argv.data());
            ::_exit(127);
        }
        int status = 0;
        rusage usage{};
        // Status 1 from ditfont is a finding: the work was done.
        if (child < 0 || ::wait4(child, &status, 0, &usage) != child || !WIFEXITED(status) ||
            WEXITSTATUS(status) > (words.front() == programs_.ditfont ? 1 : 0))
            throw std::runtime_error(command + " failed: see " + (directory_ / "errors").string());
        const auto milliseconds = [](timeval time) {
            return static_cast<double>(time.tv_sec) * 1e3 + static_cast<double>(time.tv_usec) / 1e3;
        };
        return {milliseconds(usage.ru_utime) + milliseconds(usage.ru_stime),
                static_cast<double>(usage.ru_maxrss)};
    }

private:
    const Programs& programs_;
    fs::path directory_;
    Counts counts_;
};

// True if the command is linear. Noise only adds time, so a row that fails is measured again.
bool measure(const Shape& shape, const std::string& command, std::array<Input, 2>& inputs) {
    std::array<Cost, 2> least;
    Cost growth;
    const auto is_linear = [&] {
        return std::max(growth.milliseconds, growth.memory) <= most_growth;
    };
    for (int tries = 0; tries < most_tries && !is_linear(); ++tries) {
        for (std::size_t i = 0; i < inputs.size(); ++i) {
            const auto cost = inputs.at(i).run(command);
            least.at(i) = {std::min(least.at(i).milliseconds, cost.milliseconds),
                           std::min(least.at(i).memory, cost.memory)};
        }
        growth = {least[1].milliseconds / least[0].milliseconds, least[1].memory / least[0].memory};
    }
    std::printf("%-11s %-38s %8.1f %8.1f %6.1f %6.1f%s\n", shape.name.c_str(), command.c_str(),
                least[0].milliseconds, least[1].milliseconds, growth.milliseconds, growth.memory,
                is_linear() ? "" : "  TOO STEEP");
    std::fflush(stdout);
    return is_linear();
}

} // namespace

int main(int argc, char** argv) try {
    if (argc < 4)
        throw std::runtime_error("usage: growth MAKEDEV DITFONT SCRATCH-DIR [SHAPE...]");
    const Programs programs{fs::absolute(argv[1]), fs::absolute(argv[2])};
    const auto scratch = fs::absolute(argv[3]) / ("growth-" + std::to_string(::getpid()));
    const Words chosen(argv + 4, argv + argc);
    const auto all = shapes();
    for (const auto& name : chosen)
        if (std::ranges::count(all, name, &Shape::name) == 0)
            throw std::runtime_error("there is no shape " + name);
    std::printf("%-11s %-38s %8s %8s %6s %6s\n", "shape", "command", "1x, ms", "10x, ms", "time",
                "memory");
    bool linear = true;
    for (const auto& shape : all) {
        if (!chosen.empty() && std::ranges::count(chosen, shape.name) == 0)
            continue;
        std::array inputs{Input(programs, scratch / "small", shape, shape.small),
                          Input(programs, scratch / "large", shape, shape.small * step)};
        for (const std::string command : commands)
            if (command.starts_with(shape.only))
                linear = measure(shape, command, inputs) && linear;
        fs::current_path(scratch.parent_path());
        fs::remove_all(scratch);
    }
    return linear ? 0 : 1;
} catch (const std::exception& error) {
    std::fprintf(stderr, "growth: %s\n", error.what());
    return 2;
}
