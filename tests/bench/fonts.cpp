// Adding a font, and what an added family's pairs cost each run of groff.
#include "bench.hpp"

#include <fstream>

namespace bench {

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
}

} // namespace bench
