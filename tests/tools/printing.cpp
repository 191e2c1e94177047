#include "tools/printing.hpp"

#include <algorithm>
#include <cstdlib>
#include <regex>
#include <sstream>

#include <nlohmann/json.hpp>

namespace test {
namespace {

// The dark pixels of a binary PGM, from the top left of their box.
std::set<std::pair<int, int>> ink_of(const std::string& picture) {
    std::istringstream header(picture);
    std::string kind;
    int width = 0;
    int height = 0;
    header >> kind >> width >> height;
    REQUIRE(kind == "P5");
    const int count = width * height;
    const auto pixels = picture.substr(picture.size() - count);
    std::vector<std::pair<int, int>> dark;
    int left = width;
    for (int i = 0; i < count; ++i)
        if (static_cast<unsigned char>(pixels[i]) < 160)
            left = std::min(left, dark.emplace_back(i % width, i / width).first);
    REQUIRE_FALSE(dark.empty());
    std::set<std::pair<int, int>> ink;
    for (const auto& [x, y] : dark)
        ink.emplace(x - left, y - dark[0].second);
    return ink;
}

// The share of one picture's ink that is over two pixels from all of the other's.
double stray_share(const std::set<std::pair<int, int>>& ink,
                   const std::set<std::pair<int, int>>& other) {
    const auto stray = std::ranges::count_if(ink, [&](const auto& pixel) {
        for (int x = pixel.first - 2; x <= pixel.first + 2; ++x)
            if (const auto near = other.lower_bound({x, pixel.second - 2});
                near != other.end() && *near <= std::pair(x, pixel.second + 2))
                return false;
        return true;
    });
    return static_cast<double>(stray) / static_cast<double>(ink.size());
}

} // namespace

Need Groff::need() const {
    return {release == 23   ? "groff 1.23, whose prefix DITFONT_GROFF_123 gives"
            : release == 24 ? "groff 1.24, whose prefix DITFONT_GROFF_124 gives"
                            : "groff 1.25, whose prefix DITFONT_GROFF_125 gives",
            !prefix.empty()};
}

Words Groff::operator()(const Words& command) const {
    return prefix.empty()
               ? command
               : Words{"env", "PATH=" + prefix + "/bin:" + environment("PATH")} + command;
}

Groff groff_123() {
    return {23, environment("DITFONT_GROFF_123")};
}

Groff groff_124() {
    return {24, environment("DITFONT_GROFF_124")};
}

Groff groff_125() {
    return {25, environment("DITFONT_GROFF_125")};
}

Result add(const Scratch& dir, const Words& arguments) {
    return tool(Words{"add", "-T", "ps", "-o", dir / "site"} + arguments);
}

FontLines added(const Scratch& dir, const Words& arguments) {
    const auto result = add(dir, Words{"--force", "--name", "Q"} + arguments);
    REQUIRE_MESSAGE(result.status == 0, result.err);
    return FontLines(read(dir / "site/devps/Q"));
}

Files all_files(const Scratch& dir) {
    Files files;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(dir.path()))
        files[entry.path()] = entry.is_directory() ? "" : read(entry.path());
    return files;
}

std::string quietly(const Words& command, const std::string& input) {
    const Scratch empty(Files{{"fonts.conf", "<fontconfig/>\n"}});
    const auto result =
        run(Words{"env", "FONTCONFIG_FILE=" + empty / "fonts.conf"} + command, {".", input});
    CHECK_MESSAGE(result.status == 0, command[0]);
    // Of a large font Ghostscript says that it embeds a subset, which is no fault.
    static const std::regex remarks(".*embedding a subset.\n");
    CHECK_MESSAGE(std::regex_replace(result.err, remarks, "") == "", command[0]);
    return result.out;
}

std::string print_pdf(const Scratch& dir, const Printing& how, const std::string& document) {
    const auto page =
        quietly(how.groff(Words{"groff", "-ww", "-Kutf8", "-F", dir / "site", "-T" + how.device}) +
                    how.options,
                document);
    auto pdf = dir / "page.pdf";
    write(dir / ("page." + how.device), page);
    if (how.device == "ps")
        CHECK(quietly({"gs", "-q", "-dSAFER", "-sDEVICE=pdfwrite", "-o", pdf, "-"}, page) == "");
    return pdf;
}

std::string without_blanks(std::string text) {
    std::erase_if(text, [](char c) { return c == ' ' || c == '\n' || c == '\f'; });
    return text;
}

std::string text_in(const std::string& pdf) {
    return without_blanks(quietly({"pdftotext", "-raw", pdf, "-"}));
}

void check_prints(const Scratch& dir, const std::string& font, const Printing& how,
                  const std::string& text) {
    INFO(font, " on ", how.device);
    const auto name = FontLines(read(dir / ("site/devps/" + font))).header["internalname"];
    const auto pdf = print_pdf(dir, how, ".nf\n.lg 0\n.ft " + font + '\n' + text + '\n');
    if (how.device == "ps")
        CHECK(has(read(dir / "page.ps"), "%%BeginResource: font " + name + '\n'));
    auto fonts = split(quietly({"pdffonts", pdf}), '\n');
    // gropdf lists the font that groff starts in, though nothing is set in it.
    std::erase_if(
        fonts, [&](const auto& line) { return how.device == "pdf" && has(line, "Times-Roman "); });
    REQUIRE(fonts.size() > 2);
    for (const auto& line : Words(fonts.begin() + 2, fonts.end())) {
        CHECK(line == Has(name));
        CHECK(line.substr(line.size() - (fonts[0].size() - fonts[0].find("emb")), 3) == "yes");
    }
    CHECK(text_in(pdf) == without_blanks(text));
}

void check_looks(const Scratch& dir, const std::string& font, const Printing& how,
                 const std::string& word, const Words& file) {
    INFO(word, " in ", font, " on ", how.device);
    const auto pdf = print_pdf(dir, how, ".nf\n.ps 36\n.vs 72\n.ft " + font + '\n' + word + '\n');
    const auto ours = ink_of(quietly({"pdftoppm", "-gray", "-r", "144", "-H", "220", pdf}));
    quietly(Words{"hb-view", "--font-size=72", "-o", dir / "word.png"} + file + Words{word});
    const auto theirs = ink_of(quietly({"ppmtopgm"}, quietly({"pngtopnm", dir / "word.png"})));
    CHECK(stray_share(ours, theirs) < 0.01);
    CHECK(stray_share(theirs, ours) < 0.01);
}

std::vector<Shaped> shaped(const Words& file, const Words& texts) {
    std::string input;
    for (const auto& text : texts)
        input += text + '\n';
    const Words command{"hb-shape", "--output-format=json", "--font-size=1000000", "--text-file=-"};
    std::vector<Shaped> all;
    for (const auto& line : split(quietly(command + file, input), '\n')) {
        auto& [glyphs, width] = all.emplace_back();
        for (const auto& glyph : nlohmann::json::parse(line)) {
            glyphs.push_back(glyph.at("g"));
            width += glyph.at("ax").get<double>() / 1000;
        }
    }
    return all;
}

std::vector<int> groff_widths_in(const Scratch& dir, const std::string& font, const Words& texts,
                                 const Groff& groff) {
    auto input = ".ps 1\n.ft " + font + '\n';
    for (const auto& text : texts)
        input += ".nr w \\w@" + text + "@\n.tm \\nw\n";
    const auto command = groff({"groff", "-z", "-Wchar", "-Kutf8", "-Tps", "-F", dir / "site"});
    std::vector<int> widths;
    for (const auto& line : split(run(command, {".", input}).err, '\n'))
        widths.push_back(std::stoi(line));
    return widths;
}

} // namespace test
