// A book, as troff sets it, read by `ditfont proof` and by the real drivers.
#include "bench.hpp"

#include <algorithm>
#include <fstream>
#include <iterator>

namespace bench {
namespace {

// The words of a manual, over and over, in paragraphs and with some in italics.
void write_book(const Places& places, const std::filesystem::path& path, std::size_t size) {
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

} // namespace

void time_books(const Places& places, Samples& samples) {
    for (const auto& [name, size] : {std::pair<std::string, std::size_t>{"book", 1'800'000},
                                     {"chapter", 200'000},
                                     {"letter", 20'000}}) {
        const auto directory = places.scratch / name;
        std::filesystem::create_directories(directory);
        write_book(places, directory / "text", size);
        spawn(directory, {"/bin/sh", "-c", "groff -Z -Tps text >groff.out"});
        std::vector<Command> readers{{name + "/grops", directory, {"/usr/bin/grops", "groff.out"}},
                                     {name + "/groff", directory, {DITFONT, "proof", "groff.out"}}};
        if (!places.troff.empty() && !places.dpost.empty()) {
            std::filesystem::create_directory_symlink(
                places.shared / "expected/solaris-post.dwb.little", directory / "devpost");
            spawn(directory,
                  {"/bin/sh", "-c", "\"$0\" -F. -Tpost text >classic.out", places.troff});
            readers.push_back(
                {name + "/dpost", directory, {places.dpost, "-F.", "-Tpost", "classic.out"}});
            readers.push_back(
                {name + "/classic", directory, {DITFONT, "proof", "-F.", "classic.out"}});
            readers.push_back({name + "/listed",
                               directory,
                               {DITFONT, "proof", "-F.", "--glyphs", "classic.out"}});
        }
        time_together(readers, samples);
    }
}

void time_papers(const Places& places, Samples& samples) {
    const auto device = (places.shared / "devices/dwb-post").string();
    const auto pdf = (places.scratch / "paper.pdf").string();
    for (const auto* paper : {"sam/sam.out", "tbl.out"}) {
        const auto path = places.shared / "documents" / paper;
        const auto name = path.stem().string();
        std::vector<Command> drivers{
            {name + "/ours",
             path.parent_path(),
             {DITFONT, "proof", "-C", device, "--pdf", pdf, path.string()}}};
        if (!places.dwb_dpost.empty())
            drivers.push_back({name + "/peer",
                               path.parent_path(),
                               {"/bin/sh", "-c", R"("$0" "$1" | ps2pdf - "$2")", places.dwb_dpost,
                                path.string(), pdf}});
        time_together(drivers, samples);
    }
    time_together(
        {{"pdf/book", places.scratch / "book", {DITFONT, "proof", "--pdf", pdf, "groff.out"}},
         {"pdf/chapter",
          places.scratch / "chapter",
          {DITFONT, "proof", "--pdf", pdf, "groff.out"}}},
        samples);
}

} // namespace bench
