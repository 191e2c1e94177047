// Seeded changes to groff's own PostScript device, judged by `check` and by groff 1.23 with grops.
#include "tools/printing.hpp"

#include <algorithm>
#include <cstdlib>
#include <random>

using namespace test;

namespace {

// The first lines of each section, so that a change is as likely to hit a header as a glyph.
std::string shortened(const std::string& text) {
    std::string kept;
    int left = 16;
    for (const auto& line : split(text, '\n')) {
        if (line == "charset" || line == "kernpairs")
            left = 7;
        if ((kept.empty() || !line.starts_with('#')) && left-- > 0)
            kept += line + '\n';
    }
    return kept;
}

Files small_devps() {
    const auto stock = groff_123().prefix + "/share/groff/current/font/devps/";
    Files files;
    for (const auto* name : {"DESC", "download", "prologue", "symbolsl.pfa"})
        files[name] = read(stock + name);
    for (const auto* name : {"TR", "TI", "HR", "S", "SS", "text.enc"})
        files[name] = shortened(read(stock + name));
    files["DESC"] =
        replaced(replaced(files["DESC"], "9 0 0 0 0 0 SS S ZD ZDR", "3 0 SS S"), "R I B BI", "R I");
    return files;
}

class Mutator {
public:
    explicit Mutator(unsigned seed) : random_(seed) {}

    /// Returns the name of the file that it changed.
    std::string change(Files& files) {
        static const auto names = split(
            "DESC DESC DESC DESC TR TR HR HR SS text.enc download symbolsl.pfa prologue", ' ');
        auto name = pick(names);
        if (name != "DESC" && below(25) == 0)
            files.erase(name);
        else if (name == "prologue" || name.ends_with(".pfa"))
            files[name] += "% " + pick(bytes()) + '\n';
        else if (files.contains(name))
            files[name] = change_lines(split(files[name], '\n'));
        return name;
    }

private:
    static const Words& bytes() {
        static const Words all{"\r", "\t", "\f", "\v", "\x01", "\x1b", "\x7f", "\x85", "\xe9",
                               " ",  "#",  "x",  "-",  ",",    ".",    "\n",   "\""};
        return all;
    }

    static const Words& words() {
        static const auto all = split(
            "0 1 2 -1 255 256 72 1000 144000 0x41 09 +5 1.5 12pt 5-3 0-4 1,2,3 90 -89.5 \" --- # x "
            "R I T S TR HR fi ffl a4 Letter 11i,8.5i 11i text.enc symbolsl.pfa Times-Roman name "
            "internalname spacewidth slant ligatures special encoding charset kernpairs Charset "
            "res hor vert sizescale unitwidth sizes fonts styles family papersize paperwidth "
            "paperlength unicode tcommand broken print defaultwidth codeset X1",
            ' ');
        return all;
    }

    std::size_t below(std::size_t end) { return random_() % end; }
    std::string pick(const Words& list) { return list[below(list.size())]; }

    std::string change_words(std::string line) {
        std::ranges::replace(line, '\t', ' ');
        auto fields = split(line, ' ');
        std::erase(fields, "");
        const auto at = fields.begin() + static_cast<long>(below(fields.size() + 1));
        if (const auto kind = below(4); at == fields.end() || kind == 0)
            fields.insert(at, pick(words()));
        else if (kind == 1)
            fields.erase(at);
        else
            *at = pick(words());
        line.clear();
        for (const auto& field : fields)
            line += (line.empty() ? "" : " ") + field;
        return line;
    }

    std::string change_lines(Words lines) {
        lines.resize(std::max<std::size_t>(lines.size(), 1));
        const auto index = below(lines.size());
        const auto at = lines.begin() + static_cast<long>(index);
        switch (below(12)) {
        case 0:
            lines.erase(at);
            break;
        case 1:
            std::swap(*at, lines[below(lines.size())]);
            break;
        case 2:
            lines.resize(index);
            break;
        case 3:
            *at += " # a remark";
            break;
        case 4: {
            const auto byte = pick(bytes());
            at->insert(below(at->size() + 1), byte);
            break;
        }
        case 5:
        case 6:
            lines.insert(at, change_words(pick(words())));
            break;
        default:
            *at = change_words(*at);
        }
        std::string text;
        for (const auto& line : lines)
            text += line + '\n';
        return text;
    }

    std::mt19937 random_;
};

// The document prints in every font. groff has failed if it stops, cannot mount a font, or reports
// an error other than the one about `spacewidth`, which loses nothing.
bool groff_fails(const Scratch& root, const Files& files, std::string& said) {
    std::string glyphs;
    for (int code = 0; code < 256; ++code)
        glyphs += "\\z\\N'" + std::to_string(code) + "'";
    std::string document;
    for (const auto* font : {"TR", "TI", "HR", "S", "SS"})
        if (files.contains(font))
            document.append(".fp 99 ").append(font).append("\n.ft 99\n" + glyphs + "\n.br\n");
    // groff's start-up macros have faults of their own on odd sizes.
    write(root / "troffrc", "");
    write(root / "troffrc-end", "");
    const Words groff{"env", "PATH=" + groff_123().prefix + "/bin", "groff", "-F.", "-M.", "-Tx"};
    auto result = run(groff + Words{"-wfont", "-Wchar"}, {root.path(), document});
    // With no driver, or one that is not installed, only troff can be asked.
    if (has(result.err, "missing 'postpro'") || has(result.err, "couldn't exec"))
        result = run(groff + Words{"-wfont", "-Wchar", "-z"}, {root.path(), document});
    said = result.err;
    return result.status != 0 || std::ranges::any_of(split(said, '\n'), [](const auto& line) {
               return (has(line, "error") && !has(line, "'spacewidth' directive missing")) ||
                      has(line, "cannot mount");
           });
}

} // namespace

TEST_CASE("groff 1.23 is there, or its tests are skipped, which CI does not allow") {
    CHECK((environment("CI", "").empty() ||
           std::filesystem::exists(groff_123().prefix + "/bin/grops")));
}

TEST_CASE("check fails exactly when groff 1.23 and grops do" * groff_123().need()) {
    const auto original = small_devps();
    const auto first = std::stoul(environment("DITFONT_SEED", "0"));
    const auto count = std::stoul(environment("DITFONT_CHANGES", "120"));
    std::size_t failures = 0;
    for (auto seed = first; seed < first + count; ++seed) {
        auto files = original;
        Mutator mutator(static_cast<unsigned>(seed));
        std::string changed;
        for (auto left = seed == 0 ? 0 : 1 + seed % 4 / 3; left > 0; --left) {
            const auto name = mutator.change(files);
            changed += "--- " + name + '\n';
            changed += files.contains(name) ? files[name].substr(0, 1500) : "";
        }
        // A file that nothing mounts, and that is only comments, is no longer a font.
        if (!has(files["HR"], "\n") ||
            (files["HR"].starts_with('#') && split(files["HR"], '\n').size() == 1))
            files.erase("HR");
        const Scratch root;
        for (const auto& [name, text] : files)
            write(root / "devx/" + name, text);
        std::string said;
        const bool fails = groff_fails(root, files, said);
        const auto ours = tool({"check", "--for=groff", "devx"}, {root.path()});
        CHECK_MESSAGE(ours.status == (fails ? 1 : 0), "seed ", seed, "\n", changed, said, ours.err);
        failures += fails ? 1 : 0;
    }
    CHECK(failures > count / 5);
    CHECK(failures < count * 4 / 5);
}

TEST_CASE("check passes each device of groff 1.23" * groff_123().need()) {
    for (const auto& entry :
         std::filesystem::directory_iterator(groff_123().prefix + "/share/groff/current/font")) {
        const auto result = tool({"check", entry.path()});
        CHECK_MESSAGE(result.status == 0, result.err);
    }
}

TEST_CASE("check has little to say of a clean groff 1.25" * groff_125().need()) {
    for (const auto* device : {"ps", "pdf", "utf8", "html", "dvi"}) {
        const auto result = run(groff_125()({ditfont_path, "check", "-T", device}));
        CHECK(result.status == 0);
        CHECK(result.err == "");
    }
}
