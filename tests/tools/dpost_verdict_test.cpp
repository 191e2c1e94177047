// Seeded changes to Sun's devpost, judged by `check` and by Solaris troff with dpost.
//
// The verdicts of those programs are recorded in testdata/originals, whose README says how.
#include "support/support.hpp"

#include <cstdlib>
#include <random>
#include <set>

using namespace test;

namespace {
namespace devpost {

constexpr unsigned recorded_seeds = 600;
const char* const verdicts_file = "originals/devpost.verdicts";
const char* const font_list = "R I B BI CW H HB HX S1 S PA PB PI CO GR ZD";

// `check` fails on these, though the specimen prints well. In seed 412 the two copies of I disagree
// on a glyph, and dpost finds one as wide in R. In the others a table was built for another count
// of special names, which does no harm only because the new names come last.
const std::set<unsigned long> stricter_seeds{38, 64, 190, 285, 289, 412, 413};

Need needs_dpost() {
    return {"Solaris troff and dpost, whose paths DITFONT_SOLARIS_TROFF and DITFONT_DPOST give",
            !environment("DITFONT_SOLARIS_TROFF").empty() && !environment("DITFONT_DPOST").empty()};
}

std::string without_comments(const std::string& text) {
    std::string kept;
    for (const auto& line : split(text, '\n'))
        if (!kept.empty() || (!line.empty() && !line.starts_with('#')))
            kept += line + '\n';
    return kept;
}

// dpost only copies its prologue and charlib's files, so a line stands for each.
Files sound_install() {
    const Scratch dir;
    std::string prologue;
    for (const auto& name : split(font_list, ' ') + Words{"DESC"})
        write(dir / name, without_comments(read(shared("devices/solaris-post/" + name))));
    compile(dir.path());
    auto files = dir.files();
    for (const auto& name : split(font_list, ' ')) {
        files[name + ".name"] = "Face-" + name + '\n';
        prologue += '/' + name + " /Face def\n";
    }
    for (const auto& name :
         split("12 14 34 Fi Fl L1 LH Lb Sl bx ci ff lc lf lh ob rc rf rh sq ~=", ' '))
        files["charlib/" + name] = "% " + name + '\n';
    files["dpost.ps"] = prologue;
    return files;
}

// A copy of the install in ROOT/devpost, with the changes of one seed.
class Trial {
public:
    Trial(const Files& files, unsigned seed) : random_(seed) {
        for (const auto& [name, bytes] : files)
            write(path(name), bytes);
        if (seed == 0)
            return;
        if (const auto kind = below(10); kind < 3)
            change_file();
        else
            run_makedev(kind < 7 ? edit_font() : edit_desc());
    }

    [[nodiscard]] const std::string& root() const { return root_.path(); }
    [[nodiscard]] std::string path(const std::string& name) const {
        return root_ / "devpost/" + name;
    }
    [[nodiscard]] Result check() const { return tool({"check", "-L", path("dpost.ps"), path("")}); }

    std::string story;
    /// The edit is one that a user may want, so what the new sources print is right too.
    bool is_meant = true;

private:
    std::size_t below(std::size_t end) { return random_() % end; }
    std::string pick(const std::string& choices, char separator = ' ') {
        const auto list = split(choices, separator);
        return list[below(list.size())];
    }

    void change_file() {
        // Each of these has widths of its own.
        const auto first = pick("R I B H S PA PB PI ZD");
        const auto table = path(first + ".out");
        const auto second = pick("R I BI HB S1 PA PB GR");
        const auto bytes = read(table);
        const auto kind = below(8);
        story = "file change " + std::to_string(kind) + " of " + first + " and " + second;
        is_meant = false;
        if (kind <= 1)
            write(table, read(path(second + ".out")));
        if (kind == 1)
            write(path(second + ".out"), bytes);
        else if (kind == 2 || kind == 3)
            std::filesystem::remove(table);
        else if (kind == 4)
            write(table, bytes.substr(0, 24 + below(300)));
        else if (kind == 5)
            std::filesystem::remove(path("charlib/" + pick("12 34 ff sq bx lh ob")));
        else if (kind >= 6)
            std::filesystem::remove(path(kind == 6 ? first + ".name" : pick("DESC.out DESC R PA")));
    }

    // Replaces what stands from `from` to the end of its line.
    void set_line(const std::string& file, const std::string& from, const std::string& to) {
        auto text = '\n' + read(path(file));
        const auto start = text.find('\n' + from);
        REQUIRE(start != std::string::npos);
        text.replace(start + 1, text.find('\n', start + 1) - start - 1, to);
        write(path(file), text.substr(1));
        story = file + ": '" + from + "' becomes '" + to + "'";
    }

    std::string edit_font() {
        auto font = pick("R I B H PA PB PI");
        const auto letter = pick("a e m T");
        const auto code = std::to_string(letter.front());
        const auto kind = below(8);
        is_meant = kind < 5;
        if (kind <= 1)
            set_line(font, letter + '\t', letter + ' ' + pick("10 120 255") + " 0 " + code);
        else if (kind == 2)
            set_line(font, letter + '\t', pick("|" + letter + " 50 0 90", '|'));
        else if (kind == 3)
            set_line(font, "internalname", "internalname " + pick("0 2 77 300 x"));
        else if (kind == 4)
            set_line(font, "charset", pick("spacewidth 40|# a remark", '|') + "\ncharset");
        else if (kind == 5)
            set_line(font, letter + '\t', letter + ' ' + pick("50 0 1|50 0 31|5O 0 97", '|'));
        else
            set_line(font, "name", "name " + pick("R BI PA PB ZZ"));
        return font;
    }

    std::string edit_desc() {
        const auto desc = read(path("DESC"));
        const auto change = [&](const std::string& from, const std::string& to) {
            write(path("DESC"), replaced(desc, from, to));
            story = "DESC: '" + from + "' becomes '" + to + "'";
        };
        const auto kind = below(7);
        if (kind == 0) {
            change("hy ct fi fl", pick("ct hy fi fl|hy ct fl fi|fi ct hy fl", '|'));
        } else if (kind == 1) {
            std::string names;
            for (int i = std::stoi(pick("1 12 13 14 30 220")); i > 0; --i)
                names += {' ', static_cast<char>('1' + i / 26), static_cast<char>('A' + i % 26)};
            change("ob vr", "ob vr" + names);
        } else if (kind == 2) {
            set_line("DESC", "fonts",
                     pick("fonts 11 R I B BI CW H HB HX PA S1 S|fonts 5 R I B S1 S|"
                          "fonts 6 PA PI PB CO S1 S|fonts 10 I R B BI CO H HB PB S1 S|fonts 0",
                          '|'));
        } else if (kind == 3) {
            set_line("DESC", "biggestfont", "biggestfont " + pick("190 199 201 208 209 230"));
        } else if (kind == 4) {
            is_meant = false;
            change("sizes 4 5", pick("sizes 4 4 5|sizes 3 4 5|sizes 4 40 5|sizes 72 4 5", '|'));
        } else if (kind == 5) {
            const auto keyword = pick("hor vert unitwidth res");
            set_line("DESC", keyword, pick("|" + keyword + " 0", '|'));
        } else {
            change("res 720", "res 720\npaperwidth " + pick("6120 7000"));
        }
        return "PA";
    }

    // It may fail, and leave the tables as they were.
    void run_makedev(const std::string& font) {
        const auto command = pick("|" + font + '|' + font +
                                      "|DESC|DESC|--all|--all|--dialect=solaris DESC|"
                                      "--dialect=solaris --all",
                                  '|');
        story += "; makedev " + command;
        if (!command.empty())
            makedev(split(command, ' '), {path("")});
    }

    Scratch root_;
    std::mt19937 random_;
};

// Every glyph of the font and some that it lacks, on two pages, by `.ft` and by `.fp`.
std::string specimen(const std::string& font, const std::string& source) {
    std::string glyphs = "\\(*a#x\n";
    for (const auto& line : split(source.substr(source.find("charset\n") + 8), '\n'))
        if (const auto name = line.substr(0, line.find_first_of(" \t"));
            !name.empty() && name.size() <= 2 && !has(name, "\\"))
            glyphs += (name.size() == 1 ? "\\&" : "\\(") + name + "x\n";
    if (font == "S") // troff never makes it the current font, but finds its glyphs from any.
        return ".nf\n.lg 0\n.ps 36\n" + glyphs;
    return ".nf\n.lg 0\n.ps 36\n.ft " + font + '\n' + glyphs + ".bp\n.ps 10\name T\n.fp 2 " + font +
           "\n.ft 2\name T\n";
}

// The PostScript without its comments; nothing if troff or dpost complains.
std::string printed(const Trial& trial, const std::string& document) {
    const Words limited{"sh", "-c", R"(ulimit -t 5; ulimit -c 0; ulimit -f 9999; exec "$0" "$@")"};
    const auto set =
        run(limited + Words{environment("DITFONT_SOLARIS_TROFF"), "-Tpost", "-F" + trial.root()},
            {trial.root(), document});
    if (set.status != 0 || !set.err.empty())
        return "";
    const auto page = run(limited + Words{environment("DITFONT_DPOST"), "-F" + trial.root(),
                                          "-L" + trial.path("dpost.ps")},
                          {trial.root(), set.out});
    if (page.status != 0 || !page.err.empty())
        return "";
    std::string kept;
    for (const auto& line : split(page.out, '\n'))
        if (!line.starts_with("%%"))
            kept += line + '\n';
    return kept;
}

// Each font that has a table must print as it did, or as its new sources do when all are compiled.
bool programs_fail(const Files& original, const Files& pages, unsigned seed) {
    const Trial trial(original, seed);
    const Trial renewed(original, seed);
    makedev({"--all"}, {renewed.path("")});
    for (const auto& [font, before] : pages) {
        const auto document = specimen(font, original.at(font));
        const bool has_table = std::filesystem::exists(trial.path(font + ".out"));
        // With no table, a font can still be on a position of DESC.out.
        const auto page = printed(trial, has_table ? document : specimen("R", original.at("R")));
        if (page.empty() || (has_table && page != before &&
                             !(trial.is_meant && page == printed(renewed, document))))
            return true;
        if (!has_table && has(original.at("DESC"), ' ' + font + (font == "S" ? '\n' : ' '))) {
            const auto by_position = document.substr(0, document.find(".fp"));
            if (printed(trial, by_position) != printed(Trial(original, 0), by_position))
                return true;
        }
    }
    return false;
}

} // namespace devpost
} // namespace

TEST_CASE("the recorded verdicts are those of Solaris troff and dpost" *
          (devpost::needs_dpost() & needs_shared())) {
    using namespace devpost;
    const auto original = sound_install();
    Files pages;
    for (const auto& font : split(font_list, ' ')) {
        pages[font] = printed(Trial(original, 0), specimen(font, original.at(font)));
        REQUIRE_MESSAGE(!pages[font].empty(), font);
    }
    std::string lines;
    for (unsigned seed = 0; seed < recorded_seeds; ++seed)
        lines += (programs_fail(original, pages, seed) ? "1" : "0") +
                 std::string(seed % 50 == 49 ? "\n" : "");
    if (!environment("DITFONT_RECORD").empty())
        write(testdata(verdicts_file), lines);
    CHECK(read(testdata(verdicts_file)) == lines);
}

TEST_CASE("check fails when Solaris troff and dpost do" * needs_shared()) {
    using namespace devpost;
    const auto original = sound_install();
    auto verdicts = read(testdata(verdicts_file));
    std::erase(verdicts, '\n');
    REQUIRE(verdicts.size() == recorded_seeds);
    const auto first = std::stoul(environment("DITFONT_SEED", "0"));
    const auto end = first + std::stoul(environment("DITFONT_CHANGES", "60"));
    for (auto seed = first; seed < end && seed < recorded_seeds; ++seed) {
        const Trial trial(original, static_cast<unsigned>(seed));
        const auto ours = trial.check();
        CHECK_MESSAGE(ours.status == (stricter_seeds.contains(seed) ? 1 : verdicts[seed] - '0'),
                      "seed ", seed, ": ", trial.story, "\n", ours.err);
    }
}
