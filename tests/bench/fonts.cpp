// Adding a font, and what an added family's pairs cost each run of groff.
#include "bench.hpp"

#include <fstream>

namespace bench {
namespace {

// ttf2pk draws a font's first 256 glyphs, and writes one file. We draw 256 too, and also write the
// source, the table and the record.
void time_bitmaps(const std::filesystem::path& directory, Samples& samples) {
    const std::string font = "/usr/share/fonts/truetype/dejavu/DejaVuSerif.ttf";
    const auto add_to = [&](const std::string& device, const std::string& sizes) {
        std::filesystem::create_directories(directory / device);
        std::ofstream(directory / device / "DESC")
            << "res 600\nhor 1\nvert 1\nunitwidth 10\nfonts 1 R\ncodeset UTF-8\nsizes " << sizes
            << " 0\ncharset\nem\n";
        std::ofstream(directory / device / "R") << "name R\ninternalname 1\ncharset\na 40 0 97\n";
        spawn(directory / device, {MAKEDEV, "DESC"});
        return std::vector<std::string>{
            DITFONT, "add", "-C", device, "--name=DV", "--bitmaps=pk", "--characters=20-138", font};
    };
    const auto one = add_to("devone", "10");
    const auto five = add_to("devfive", "8 9 10 11 12");
    std::filesystem::create_symlink(font, directory / "serif.ttf");
    std::ofstream(directory / "ttfonts.map") << "serif serif.ttf\n";
    spawn(directory, {"/usr/bin/ttf2tfm", "serif.ttf", "-q", "serif.tfm"});
    time_together({{"pk/peer", directory, {"/usr/bin/ttf2pk", "-q", "serif", "600"}},
                   {"pk/ours", directory, one},
                   {"pk5/peer",
                    directory,
                    {"/bin/sh", "-c",
                     "for dpi in 480 540 600 660 720; do /usr/bin/ttf2pk -q serif $dpi; done"}},
                   {"pk5/ours", directory, five}},
                  samples);
}

} // namespace

void time_fonts(const Places& places, Samples& samples) {
    using Words = std::vector<std::string>;
    const auto directory = places.scratch / "fonts";
    std::filesystem::create_directories(directory);
    const auto add = [](const std::string& site, const Words& rest) {
        Words command{DITFONT, "add", "-Tps", "-o", site};
        command.insert(command.end(), rest.begin(), rest.end());
        return command;
    };

    const std::string libertine = "/usr/share/fonts/opentype/linux-libertine/LinLibertine_R.otf";
    time_together({{"add/plain", directory, add("plain", {"--name=L", libertine})},
                   {"add/features", directory,
                    add("features", {"--name=L", "--features=smcp,onum", libertine})}},
                  samples);

    std::ofstream(directory / "line") << ".fam V\nOne \\fIline \\fBin four \\f(BIstyles.\n";
    std::vector<Command> runs;
    for (const std::string pairs : {"none", "everyday", "all"}) {
        spawn(directory, add(pairs, {"--family=V", "--pairs=" + pairs,
                                     "/usr/share/fonts/truetype/inter-vf/Inter.var.ttf"}));
        runs.push_back(
            {"pairs/" + pairs, directory, {"/usr/bin/groff", "-F", pairs, "-Tps", "line"}});
    }
    time_together(runs, samples);
    time_bitmaps(places.scratch / "bitmaps", samples);
}

} // namespace bench
