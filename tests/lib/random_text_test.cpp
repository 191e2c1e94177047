// Seeded random texts, measured by us and by the real troffs.
#include "support/support.hpp"

#include <cstdlib>
#include <random>

using namespace test;

namespace {

// The names that some fonts list, other than those that a text cannot spell in `\(xx` or `\[...]`.
Words names_in(const std::string& device, const Words& fonts) {
    Words names;
    for (const auto& font : fonts) {
        const auto text = read(device + '/' + font);
        for (const auto& line : split(text.substr(text.rfind("charset\n") + 8), '\n')) {
            const auto name = line.substr(0, line.find_first_of(" \t"));
            if (name.size() > 1 && name != "---" && name.find_first_of("\\]") == std::string::npos)
                names.push_back(name);
        }
    }
    return names;
}

// A text is made of pieces from these lists, each list as likely as another.
Words random_texts(const std::vector<Words>& lists, const std::string& start, unsigned seed) {
    const char* wanted = std::getenv("DITFONT_TEXTS"); // NOLINT(concurrency-mt-unsafe)
    std::mt19937 random(seed);
    Words texts(wanted != nullptr ? std::stoul(wanted) : 120, start);
    for (auto& text : texts) {
        for (auto left = 1 + random() % 9; left > 0; --left) {
            const auto& list = lists[random() % lists.size()];
            text += list[random() % list.size()];
        }
    }
    return texts;
}

// Solaris's troff crashes on a large \N, and on any in a font that is not mounted.
std::vector<Words> common_pieces(int most_code, const std::string& before_code) {
    Words ascii;
    Words codes;
    for (char c = ' '; c <= '~'; ++c)
        if (c != '\\')
            ascii.emplace_back(1, c);
    for (int code = 0; code <= most_code; code += 3)
        codes.push_back(before_code + "\\N'" + std::to_string(code) + "'");
    return {ascii, codes, split("f f f ff fi ffi ffl i l", ' '),
            split("A V W T Y o a r y . , - AV To f", ' '),
            split(R"(\-_\e_\\_\._\'_\`_\|_\^_\0_\~_\&_\%_\%_\)_\:_\ _\(hy_\(em_\(ff_\(zz)", '_') +
                Words{"\\_"}};
}

void compare(const Words& options, const Words& texts, const std::string& theirs) {
    const auto ours = tool(Words{"width", "--kern", "--ligatures"} + options + Words{"--"} + texts);
    REQUIRE_MESSAGE(ours.status < 2, ours.err);
    const auto our_widths = split(ours.out, '\n');
    const auto their_widths = split(theirs, '\n');
    REQUIRE(our_widths.size() == texts.size());
    REQUIRE_MESSAGE(their_widths.size() == texts.size(), theirs);
    for (std::size_t i = 0; i < texts.size(); ++i)
        CHECK_MESSAGE(our_widths[i] == their_widths[i], texts[i]);
}

const Words classic_sizes{"10", "7", "37", "41", "200"};

enum class Repertoire { ascii, latin1, unicode };

// `fonts` are those that texts change to. A text first goes through all of them, so that it finds
// them mounted however many texts came before.
Words classic_texts(const std::string& sources, const Words& fonts, Repertoire repertoire,
                    unsigned seed) {
    const bool has_unicode = repertoire == Repertoire::unicode;
    auto lists =
        repertoire != Repertoire::ascii ? common_pieces(270, "") : common_pieces(150, "\\f2");
    Words changes{"\\fP", "\\f1", "\\f2"};
    std::string start;
    for (const auto& font : fonts) {
        changes.push_back((font.size() == 1 ? "\\f" : "\\f(") + font);
        start = changes.back() + start;
    }
    lists.push_back(changes);
    lists.emplace_back();
    for (const auto& name : names_in(sources, fonts))
        if (const bool is_ascii = name[0] > 0 && name[0] < '\x7f';
            is_ascii ? name.size() == 2 : has_unicode)
            lists.back().push_back(is_ascii ? "\\(" + name : name);
    if (has_unicode)
        lists.push_back({"é", "►", "一", "Ж", "\\C'em'", "\\C'nothing'"});
    if (repertoire == Repertoire::latin1) {
        lists.push_back({"\\C'em'", "\\C'nothing'"});
        for (char32_t code = 0xa0; code <= 0xff; ++code)
            lists.back().push_back(
                {static_cast<char>(0xc0 | code >> 6), static_cast<char>(0x80 | (code & 0x3f))});
    }
    return random_texts(lists, start, seed);
}

std::string in_latin1(const std::string& utf8) {
    return run({"iconv", "-f", "UTF-8", "-t", "ISO-8859-1"}, {".", utf8}).out;
}

// A line for each text. `troff` is a command.
std::string classic_widths(const Words& troff, const std::string& size, const Words& texts,
                           Repertoire repertoire) {
    auto input = ".ps " + size + '\n';
    // The page offset holds the result, since `.nr` would turn ligatures off.
    for (const auto& text : texts)
        input += ".po \\w\a" + text + "\au\n.tm \\n(.o\n";
    return run(Words{"env", "LC_ALL=C.UTF-8", "timeout", "20"} + troff,
               {".", repertoire == Repertoire::latin1 ? in_latin1(input) : input})
        .err;
}

void compare_classic(const Words& troff, const std::string& sources, const Words& ours,
                     const Words& fonts, Repertoire repertoire) {
    unsigned seed = 0;
    for (const auto& size : classic_sizes) {
        INFO(sources, " at ", size);
        const auto texts = classic_texts(sources, fonts, repertoire, ++seed);
        compare(ours + Words{"-f", fonts[0], "-s", size}, texts,
                classic_widths(troff, size, texts, repertoire));
    }
}

// No package has this troff.
const char* const solaris_troff = std::getenv("DITFONT_SOLARIS_TROFF"); // NOLINT(*-mt-unsafe)

Need needs_solaris_troff() {
    return {"Solaris's troff, whose path DITFONT_SOLARIS_TROFF gives", solaris_troff != nullptr};
}

const char* const dwb_troff = std::getenv("DITFONT_DWB_TROFF"); // NOLINT(*-mt-unsafe)

Need needs_dwb_troff() {
    return {"DWB's troff, whose path DITFONT_DWB_TROFF gives", dwb_troff != nullptr};
}

// A device of ours, and the texts that a real troff measured on it.
struct Recording {
    std::string device; ///< In testdata/.
    Words fonts;
    std::string file; ///< A line for each text: points, width and text, with tabs between.

    /// `ours` are the options of `ditfont width`.
    void hold_us_to_it(const Words& ours) const {
        std::map<std::string, Words> texts;
        std::map<std::string, std::string> widths;
        for (const auto& line : split(read(testdata(file)), '\n')) {
            const auto fields = split(line, '\t');
            widths[fields.at(0)] += fields.at(1) + '\n';
            texts[fields.at(0)].push_back(fields.at(2));
        }
        for (const auto& size : classic_sizes) {
            REQUIRE_FALSE(texts[size].empty());
            INFO(ours[1], " at ", size);
            compare(ours + Words{"-f", fonts[0], "-s", size}, texts[size], widths[size]);
        }
    }

    /// `troff` is a command.
    void hold_it_to(const Words& troff, Repertoire repertoire) const {
        std::string lines;
        unsigned seed = 0;
        for (const auto& size : classic_sizes) {
            const auto texts = classic_texts(testdata(device), fonts, repertoire, ++seed);
            const auto widths = split(classic_widths(troff, size, texts, repertoire), '\n');
            REQUIRE(widths.size() == texts.size());
            for (std::size_t i = 0; i < texts.size(); ++i)
                lines += size + '\t' + widths[i] + '\t' + texts[i] + '\n';
        }
        if (std::getenv("DITFONT_RECORD") != nullptr) // NOLINT(*-mt-unsafe)
            write(testdata(file), lines);
        CHECK_MESSAGE((read(testdata(file)) == lines), file);
    }
};

const std::vector<Recording> solaris_recordings{
    {"devsample", {"R", "I", "B", "CW", "S"}, "originals/devsample.widths"},
    {"originals/devcoarse", {"R", "LI", "U", "S", "X"}, "originals/devcoarse.widths"}};

const Recording dwb_recording{
    "originals/devlatin", {"R", "I", "U", "S"}, "originals/devlatin.widths"};

} // namespace

TEST_CASE("random texts have groff's widths" * (needs_groff() & needs_unicode())) {
    struct Row {
        std::string device;
        Words fonts;
    };
    unsigned seed = 0;
    for (const auto& [device, fonts] :
         {Row{"ps", {"TR", "TI", "HB", "PR", "S", "ZD"}}, Row{"pdf", {"NR", "TBI", "S"}},
          Row{"dvi", {"TI", "TR", "TREC", "MI", "CW", "SA", "SB"}}, Row{"lj4", {"TR", "UR", "S"}},
          Row{"lbp", {"HB", "TR", "CR"}}, Row{"X75", {"TR", "NI", "S"}}, Row{"latin1", {"R", "B"}},
          Row{"utf8", {"R", "I"}}, Row{"html", {"R", "CR", "S"}}}) {
        auto lists = common_pieces(270, "");
        Words changes{"\\fP", "\\f[]", "\\f1", "\\f3", "\\fI"};
        std::string start;
        for (const auto& font : fonts) {
            changes.push_back("\\f[" + font + ']');
            start = changes.back() + start;
        }
        lists.push_back(changes);
        lists.emplace_back();
        for (const auto& name : names_in(groff_device(device), fonts))
            lists.back().push_back(lists.back().size() % 5 == 0 && !has(name, "'")
                                       ? "\\C'" + name + '\''
                                       : "\\[" + name + ']');
        lists.emplace_back();
        for (const auto& name : split(
                 "u00E9 u0065_0301 u2126 u00D7 u00AC u21B5 u220B u304C u2212 u0027 u005E u005F "
                 "u007C u007E u221A u222B u2234 u2248 u23AA u0041 u0439 u0104 u4E00 uAC00 uFB01 "
                 "u0066_0069 u2260 u226A u212B u212A u1F71 uF900 u00A0 u00e9 - e f char65 char102",
                 ' '))
            lists.back().push_back("\\[" + name + ']');
        const Scratch tables;
        auto used = fonts;
        for (const auto* style : {"R", "I", "B"})
            if (const auto file = std::string("T") + style;
                std::filesystem::exists(groff_device(device) + '/' + file))
                used.push_back(file);
        compile(groff_device(device), Words{"--wide", "-o", tables.path(), "DESC"} + used);
        for (const std::string size : {"10", "6.75", "31"}) {
            INFO(device, " at ", size);
            const auto texts = random_texts(lists, "\\fB\\fI\\fR" + start, ++seed);
            compare({"-C", tables.path(), "-f", "R", "-s", size}, texts,
                    groff_widths({"-Ww", "-T" + device}, ".ps " + size + '\n', texts));
        }
    }
}

TEST_CASE("random texts have the widths of Plan 9's troff" * (needs_plan9() & needs_tools())) {
    for (const auto& fonts : {Words{"R", "I", "HB", "S", "S1"}, Words{"PA", "CW", "ZD", "GR"}})
        compare_classic({plan9_troff}, plan9_device, {"-C", plan9_device}, fonts,
                        Repertoire::unicode);
}

TEST_CASE("random texts have the widths that were recorded from Solaris's troff" *
          doctest::test_suite("portable") * needs_tools()) {
    for (const auto& recording : solaris_recordings) {
        const Scratch tables;
        compile(testdata(recording.device), {"--dialect=solaris", "--all", "-o", tables.path()});
        for (const auto& place : {tables.path(), testdata(recording.device)})
            recording.hold_us_to_it({"-C", place});
    }
}

TEST_CASE("the recorded widths are what Solaris's troff gives" * needs_solaris_troff()) {
    for (const auto& recording : solaris_recordings) {
        const Scratch dir;
        compile(testdata(recording.device), {"--dialect=solaris", "--all", "-o", dir / "devx"});
        recording.hold_it_to({solaris_troff, "-F" + dir.path(), "-Tx"}, Repertoire::ascii);
    }
}

TEST_CASE("random texts have the widths that were recorded from DWB's troff" *
          (needs_tools() & needs_locales())) {
    const Scratch dir(read_all(testdata(dwb_recording.device)));
    dwb_recording.hold_us_to_it({"-C", dir.path(), "--for", "dwb"});
    // Classic tables lack the numbered bytes, and that troff does not read them.
    compile(dir.path(), {"DESC"});
    dwb_recording.hold_us_to_it({"-C", dir.path(), "--for", "dwb"});
    write(dir / "DESC", "#: troff dwb\n" + read(dir / "DESC"));
    compile(dir.path(), {"DESC"});
    dwb_recording.hold_us_to_it({"-C", dir.path()});
    compile(dir.path(), {"--wide", "--all", "-o", dir / "tables"});
    dwb_recording.hold_us_to_it({"-C", dir / "tables"});
}

TEST_CASE("the recorded widths are what DWB's troff gives" * needs_dwb_troff()) {
    dwb_recording.hold_it_to({dwb_troff, "-F" + testdata("originals"), "-Tlatin"},
                             Repertoire::latin1);
}

TEST_CASE("random texts have the widths of DWB's troff on real devices" *
          (needs_dwb_troff() & needs_shared() & needs_tools())) {
    for (const auto* device : {"dwb-post", "dwb-latin1"})
        for (const auto& fonts : {Words{"R", "I", "PA", "CW", "ZD", "S", "S1"},
                                  Words{"HB", "GR", "C", "NR", "ZI", "Hb"}}) {
            const auto sources = shared(std::string("devices/") + device);
            const Scratch dir;
            std::filesystem::create_directory_symlink(std::filesystem::absolute(sources),
                                                      dir / "devx");
            compare_classic({dwb_troff, "-F" + dir.path(), "-Tx"}, sources,
                            {"-C", sources, "--for", "dwb"}, fonts, Repertoire::latin1);
        }
}

TEST_CASE("random texts have the widths of Solaris's troff on real devices" *
          (needs_solaris_troff() & needs_shared() & needs_tools())) {
    for (const auto& [device, fonts] :
         std::map<std::string, Words>{{"solaris-post", {"R", "I", "PA", "CW", "ZD", "S", "S1"}},
                                      {"solaris-aps", {"R", "B", "HI", "CW", "S"}},
                                      {"v8-202", {"R", "I", "PA", "H", "S"}}}) {
        const Scratch dir;
        const auto sources = shared("devices/" + device);
        compile(sources, Words{"--dialect=solaris", "-o", dir / "devx", "DESC"} + fonts);
        for (const auto& place : {dir / "devx", sources})
            compare_classic({solaris_troff, "-F" + dir.path(), "-Tx"}, sources, {"-C", place},
                            fonts, Repertoire::ascii);
    }
}
