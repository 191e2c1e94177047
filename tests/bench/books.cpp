// A book, as troff sets it, read by `ditfont proof` and by the real drivers.
#include "bench.hpp"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <fstream>
#include <iterator>

#include <sys/resource.h>

namespace bench {
namespace {

// The words of a manual, over and over, in paragraphs and with some in italics.
void write_book(const Places& places, const std::filesystem::path& path) {
    constexpr std::size_t size = 1'800'000;
    std::ifstream manual(places.shared / "reference/groff_font-1.22.txt");
    std::vector<std::string> words(std::istream_iterator<std::string>(manual), {});
    std::erase_if(words, [](const std::string& word) {
        return word[0] < 'A' || word.find('\\') != std::string::npos ||
               std::ranges::any_of(word, [](char c) { return c < '!' || c > 'z'; });
    });
    if (words.empty())
        throw std::runtime_error("the manual that the book is made of is missing");
    std::string text;
    for (std::size_t i = 1; text.size() < size; ++i) {
        const auto& word = words[i % words.size()];
        text += i % 37 == 0 ? "\\fI" + word + "\\fP" : word;
        text += i % 100 == 0 ? "\n\n" : i % 10 == 0 ? "\n" : " ";
    }
    std::ofstream(path) << text << '\n';
}

double processor_seconds_of_children() {
    rusage usage{};
    ::getrusage(RUSAGE_CHILDREN, &usage);
    return static_cast<double>(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
           static_cast<double>(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
}

void add_reader(const char* name, const std::filesystem::path& directory,
                const std::vector<std::string>& command) {
    spawn(directory, command);
    benchmark::RegisterBenchmark(name, [directory, command](benchmark::State& state) {
        while (state.KeepRunning()) {
            const double before = processor_seconds_of_children();
            spawn(directory, command);
            state.SetIterationTime(processor_seconds_of_children() - before);
        }
    })->UseManualTime();
}

} // namespace

void add_books(const Places& places) {
    const auto directory = places.scratch / "book";
    std::filesystem::create_directories(directory);
    write_book(places, directory / "text");

    spawn(directory, {"/bin/sh", "-c", "groff -Z -Tps text >groff.out"});
    add_reader("book/grops", directory, {"/usr/bin/grops", "groff.out"});
    add_reader("book/groff", directory, {DITFONT, "proof", "groff.out"});

    if (places.troff.empty() || places.dpost.empty())
        return;
    std::filesystem::create_directory_symlink(places.shared / "expected/solaris-post.dwb.little",
                                              directory / "devpost");
    spawn(directory, {"/bin/sh", "-c", "\"$0\" -F. -Tpost text >classic.out", places.troff});
    add_reader("book/dpost", directory, {places.dpost, "-F.", "-Tpost", "classic.out"});
    add_reader("book/classic", directory, {DITFONT, "proof", "-F.", "classic.out"});
    add_reader("book/listed", directory, {DITFONT, "proof", "-F.", "--glyphs", "classic.out"});
}

} // namespace bench
