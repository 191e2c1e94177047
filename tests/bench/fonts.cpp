// Adding a font, and what an added family's pairs cost each run of groff.
#include "bench.hpp"

#include <fstream>

namespace bench {

void add_fonts(const Places& places) {
    using Words = std::vector<std::string>;
    const auto directory = places.scratch / "fonts";
    std::filesystem::create_directories(directory);
    const auto add = [](const std::string& site, const Words& rest) {
        Words command{"add", "-Tps", "-o", site};
        command.insert(command.end(), rest.begin(), rest.end());
        return command;
    };

    const std::string libertine = "/usr/share/fonts/opentype/linux-libertine/LinLibertine_R.otf";
    add_command("add/plain", directory, DITFONT, add("plain", {"--name=L", libertine}));
    add_command("add/features", directory, DITFONT,
                add("features", {"--name=L", "--features=smcp,onum", libertine}));

    std::ofstream(directory / "line") << ".fam V\nOne \\fIline \\fBin four \\f(BIstyles.\n";
    for (const std::string pairs : {"none", "everyday", "all"}) {
        auto command = add(pairs, {"--family=V", "--pairs=" + pairs,
                                   "/usr/share/fonts/truetype/inter-vf/Inter.var.ttf"});
        command.insert(command.begin(), DITFONT);
        spawn(directory, command);
        add_command("pairs/" + pairs, directory, "/usr/bin/groff", {"-F", pairs, "-Tps", "line"});
    }
}

} // namespace bench
