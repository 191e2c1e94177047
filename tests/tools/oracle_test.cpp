// `ditfont import` of Debian's fonts, held to afmtodit, tfmtodit and hb-shape.
#include "tools/fonts.hpp"

#include <cmath>

using namespace test;

namespace {

// The kern that hb-shape gives each line of two characters, in thousandths of an em.
std::vector<int> shaped_kerns(const Words& font, const std::string& lines, double units_per_em) {
    std::vector<double> sums;
    for (const std::string kern : {"kern", "-kern"}) {
        const auto shaped = run(Words{"hb-shape", "--no-glyph-names", "--no-clusters",
                                      "--text-file=-", "--features=-liga,-calt,-ccmp," + kern} +
                                    font,
                                {".", lines});
        for (const auto& line : split(shaped.out, '\n')) {
            sums.push_back(0);
            for (const auto& glyph : split(line, '|'))
                sums.back() += std::stoi(glyph.substr(glyph.rfind('+') + 1));
        }
    }
    std::vector<int> kerns(sums.size() / 2);
    for (std::size_t i = 0; i < kerns.size(); ++i)
        kerns[i] =
            static_cast<int>(std::lround((sums[i] - sums[kerns.size() + i]) * 1000 / units_per_em));
    return kerns;
}

} // namespace

TEST_CASE("an AFM's metrics, kinds and pairs are afmtodit's" * needs_fonts()) {
    for (const auto& [name, flags] : std::map<std::string, Words>{
             {"NimbusRoman-Regular", {"-i0", "-m"}}, {"P052-BoldItalic", {"-i50"}}}) {
        const Scratch dir;
        const auto afm = urw_type1 + name + ".afm";
        REQUIRE(run(Words{"afmtodit", "-e", "text.enc"} + flags + Words{afm, "textmap", "F"},
                    {dir.path()})
                    .status == 0);
        FontLines theirs(read(dir / "F"));
        auto ours = imported({"-T", "ps", "--name", "F", afm});
        for (const auto* key : {"name", "internalname", "spacewidth", "slant", "encoding"})
            CHECK(ours.header[key] == theirs.header[key]);
        // afmtodit gives a few names to another glyph than groff means by them.
        std::size_t alike = 0;
        for (const auto& [glyph, fields] : theirs.glyphs) {
            if (auto& own = ours.glyphs[glyph]; !own.empty() && own[3] == fields[3]) {
                CHECK_MESSAGE(own[0] + ' ' + own[1] == fields[0] + ' ' + fields[1], glyph);
                ++alike;
            }
        }
        CHECK(alike > theirs.glyphs.size() * 97 / 100);
        std::size_t pairs = 0;
        for (const auto& [pair, amount] : theirs.pairs) {
            const auto is_alike = [&](const std::string& glyph) {
                return !theirs.repeated.contains(glyph) && !ours.glyphs[glyph].empty() &&
                       ours.glyphs[glyph][3] == theirs.glyphs[glyph][3];
            };
            if (const auto both = split(pair, ' '); is_alike(both[0]) && is_alike(both[1]))
                pairs += ours.pairs[pair] == amount ? 1 : 0;
            else
                ++pairs;
        }
        CHECK(pairs == theirs.pairs.size());
        CHECK(pairs > 1000);
    }
}

TEST_CASE("a TFM's font is tfmtodit's" * needs_fonts()) {
    for (const auto& [name, map] : Files{{"ec-lmri10", "ec.map"},
                                         {"rm-lmr10", "texr.map"},
                                         {"rm-lmtt10", "textt.map"},
                                         {"lmmi10", "texmi.map"},
                                         {"lmsy10", "texsy.map"}}) {
        INFO(name);
        const Scratch dir;
        const auto tfm = tex_fonts + "tfm/public/lm/" + name + ".tfm";
        REQUIRE(run({"tfmtodit", tfm, groff_device("dvi") + "/generate/" + map, "F"}, {dir.path()})
                    .status == 0);
        FontLines theirs(read(dir / "F"));
        auto ours = imported({"-T", "dvi", "--name", "F", "--map", map, tfm});
        for (auto& [glyph, fields] : theirs.glyphs)
            fields[2] = std::to_string(std::stoi(fields[2], nullptr, 8));
        ours.header.erase(theirs.header.contains("spacewidth") ? "" : "spacewidth");
        CHECK(ours.header == theirs.header);
        CHECK(ours.glyphs == theirs.glyphs);
        CHECK(ours.pairs == theirs.pairs);
    }
}

TEST_CASE("OpenType pairs are hb-shape's, from GPOS, kern and an instance" * needs_fonts()) {
    struct Row {
        Words ours, theirs;
        double units_per_em;
    };
    const Words latin = split("A V W T Y L P F a o r y v w e f k . , -", ' ');
    const std::vector<std::pair<std::string, std::string>> others{
        {"é", "'e"},    {"Á", "'A"},    {"Г", "u0413"}, {"А", "u0410"},
        {"Т", "u0422"}, {"о", "u043E"}, {"Α", "*A"},    {"Τ", "*T"}};
    auto letters = others;
    for (const auto& letter : latin)
        letters.emplace_back(letter, letter);
    std::string lines;
    for (const auto& left : letters)
        for (const auto& right : letters)
            lines += left.first + right.first + '\n';
    const auto palatino = urw_opentype + "P052-Roman.otf";
    for (const auto& [ours, theirs, units_per_em] :
         {Row{{dejavu + ".ttf"}, {dejavu + ".ttf"}, 2048}, Row{{palatino}, {palatino}, 1000},
          Row{{"--face", "Bold", inter}, {"--variations=wght=700", inter}, 2816}}) {
        INFO(ours.back());
        auto font =
            imported(Words{"-T", "ps", "--characters", "20-7E,C0-FF,391-3A9,410-44F"} + ours);
        CHECK(font.pairs["A V"] < 0);
        const auto kerns = shaped_kerns(theirs, lines, units_per_em);
        REQUIRE(kerns.size() == letters.size() * letters.size());
        for (std::size_t i = 0; i < kerns.size(); ++i) {
            const auto pair =
                letters[i / letters.size()].second + ' ' + letters[i % letters.size()].second;
            CHECK_MESSAGE(font.pairs[pair] == kerns[i], pair);
        }
    }
}

TEST_CASE("a Type 1 font in any form gives the metrics and pairs of its AFM" * needs_fonts()) {
    const auto stem = tex_fonts + "type1/public/lm/lmr10";
    const auto afm = imported({"-T", "ps", tex_fonts + "afm/public/lm/lmr10.afm"});
    auto pfb = imported({"-T", "ps", stem + ".pfb"});
    CHECK(pfb.pairs == afm.pairs);
    CHECK(pfb.glyphs["A"] == afm.glyphs.at("A"));
    const Scratch dir({{"font", run({"pfbtops", stem + ".pfb"}).out}});
    const auto pfa = tool({"import", "-T", "ps", dir / "font"});
    CHECK(FontLines(pfa.out).glyphs == pfb.glyphs);
    CHECK(pfa.err == Has("no kern pairs"));
}

TEST_CASE("a Japanese font is a few hundred lines of prototypes and exceptions" * needs_fonts()) {
    const Scratch dir(read_all(testdata("deveucjp")));
    const auto result = tool({"import", "-C", dir.path(), "--name", "JP", ipa_gothic});
    REQUIRE(result.status == 0);
    CHECK(result.out == Has("\nX0\t63\nX1\t100\nX2\t50\nX3\t100\n"));
    CHECK(result.err == Has("the prototypes also give a width to"));
    CHECK(split(result.out, '\n').size() < 700);
    write(dir / "JP", result.out);
    const auto check = tool({"check", "--for", "aix", dir.path()});
    CHECK(check.status == 0);
    CHECK(check.last_line() == "0 errors, 0 warnings\n");
    auto full = imported({"-T", "ps", "--characters", "41,3042,30A4,6F22,FF71,E9", ipa_gothic});
    for (const auto& [text, name] : Files{{"A", "A"},
                                          {"あ", "u3042"},
                                          {"イ", "u30A4"},
                                          {"漢", "u6F22"},
                                          {"ｱ", "uFF71"},
                                          {"é", "'e"}})
        CHECK(std::stoi(tool_output({"width", "-C", dir.path(), "-f", "JP", text})) ==
              (std::stoi(full.glyphs[name].at(0)) + 5) / 10);
}
