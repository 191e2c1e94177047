// The widths and limits of the troffs of Berkeley, CWI and Research Unix.
#include "support/support.hpp"

#include <ditfont/ditfont.hpp>

using namespace test;

namespace {

// Each font's `a` and space tell which font was taken. U is not mounted.
Files four_fonts() {
    return {
        {"DESC", "res 600\nhor 1\nvert 1\nunitwidth 12\nsizes 6 12 24 0\nfonts 4 R S I Z\n"
                 "charset\n\\| \\^ em bu\n"},
        {"R", "name R\ninternalname 1\nspacewidth 20\ncharset\na 30 0 97\nb 31 0 200\n"
              "\\| 7 0 0\nN 40 0 78\n"},
        {"S", "name S\ninternalname 2\nspecial\nspacewidth 21\ncharset\na 50 0 97\nem 51 0 1\n"},
        {"I", "name I\ninternalname 3\nspacewidth 22\ncharset\na 60 0 97\n"},
        {"Z", "name Z\ninternalname 4\nspacewidth 23\ncharset\nem 71 0 1\nbu 72 0 2\n"},
        {"U", "name U\ninternalname 5\nspacewidth 24\ncharset\na 80 0 97\n"}};
}

std::string width_for(const std::string& place, const std::string& troff, const std::string& font,
                      const std::string& text, const std::string& size = "12") {
    const auto result = tool({"width", "-C", place, "--for", troff, "-f", font, "-s", size, text});
    return result.out.substr(0, result.out.find('\n')) + (result.status == 1 ? "!" : "");
}

std::string names_for_charset(int count) {
    std::string names;
    for (int i = 0; i < count; ++i)
        names += {static_cast<char>('A' + i / 26), static_cast<char>('a' + i % 26), '\n'};
    return names;
}

std::string fonts_line(int count) {
    auto line = "fonts " + std::to_string(count);
    while (count-- > 0)
        line += " R";
    return line;
}

} // namespace

TEST_CASE("each troff searches, sizes and reads escapes in its own way" * needs_tools()) {
    const Scratch dir(four_fonts());
    compile(dir.path(), {"--dialect=1981", "--all", "-o", "tables"});
    struct Row {
        std::string font, text, size;
        Words widths; // A `!` marks a finding.
    };
    const Words troffs{"solaris", "v8", "v10", "berkeley", "cwi"};
    for (const auto& [font, text, size, widths] :
         std::vector<Row>{{"I", "\\(em", "12", {"51", "51", "51", "71", "51"}},
                          {"U", "\\(bu", "12", {"72", "72", "72", "24!", "72"}},
                          {"R", "a", "13", {"30", "30", "60", "60", "30"}},
                          {"R", "a", "30", {"60", "60", "60", "60", "60"}},
                          {"I", "\\|", "12", {"16", "16", "7", "7", "16"}},
                          {"R", "\\^", "12", {"8", "8", "20!", "20!", "8"}},
                          {"R", "\\N'97'", "12", {"30", "30", "120!", "120!", "30"}},
                          {"R", "\\N'200'", "12", {"20!", "20!", "140!", "140!", "20!"}},
                          {"R", "\\C'a'", "12", {"30", "30", "90!", "90!", "90!"}},
                          {"R", "\\fSa", "12", {"30", "30", "30", "50", "30"}},
                          {"R", "\\f3a", "12", {"30!", "30!", "30!", "60", "60"}},
                          {"I", "\\f1a", "12", {"30", "30", "30", "30", "30"}}})
        for (std::size_t i = 0; i < troffs.size(); ++i)
            for (const auto& place : {dir.path(), dir / "tables"})
                CHECK_MESSAGE(width_for(place, troffs[i], font, text, size) == widths[i], troffs[i],
                              ": ", text);
}

TEST_CASE("show seeks a glyph as the troff that is named" * needs_tools()) {
    const Scratch dir(four_fonts());
    CHECK(tool_output({"show", "-C", dir.path(), "I", "em"}) == Has("special font S"));
    CHECK(tool_output({"show", "-C", dir.path(), "--for=berkeley", "I", "em"}) == Has("font Z"));
}

TEST_CASE("Berkeley's search begins at the position, for a font that is mounted twice" *
          needs_tools()) {
    auto files = four_fonts();
    files["DESC"] = replaced(files["DESC"], "4 R S I Z", "4 R S R Z");
    const Scratch dir(files);
    compile(dir.path(), {"--dialect=1981", "--all", "-o", "tables"});
    for (const auto& place : {dir.path(), dir / "tables"}) {
        CHECK(width_for(place, "berkeley", "I", "\\f1\\(em") == "51");
        CHECK(width_for(place, "berkeley", "I", "\\f3\\(em") == "71");
    }
}

TEST_CASE("Solaris's troff takes no position without a special font, and sizes as listed" *
          needs_tools()) {
    auto files = four_fonts();
    files["S"] = replaced(files["S"], "special\n", "");
    files["DESC"] = replaced(files["DESC"], "6 12 24", "12 24 18");
    const Scratch dir(files);
    CHECK(width_for(dir.path(), "solaris", "I", "\\f1a") == "60!");
    CHECK(width_for(dir.path(), "solaris", "R", "a", "18") == "60");
}

TEST_CASE("the library follows the dialect, and the DESC beside classic tables") {
    const auto width_of_em = [](const Scratch& dir) {
        const auto device = ditfont::Device::open(dir.path());
        const auto glyph = device.find(device.font("I"), "em");
        return glyph ? device.width(*glyph, 13) : 0;
    };
    const Scratch dir(four_fonts());
    const auto desc = read(dir / "DESC");
    compile(dir.path(), {"--dialect=berkeley-1983", "--all"});
    CHECK(width_of_em(dir) == 142);
    compile(dir.path(), {"--dialect=1981", "--all"});
    CHECK(width_of_em(dir) == 51);
    write(dir / "DESC", "# Old.\r\n #:  troff v10 # of 1981\r\n" + desc);
    CHECK(width_of_em(dir) == 102);
    write(dir / "DESC", "# #: troff v10\n" + desc);
    CHECK(width_of_em(dir) == 51);
}

TEST_CASE("makedev holds a device to the limits of its own troff") {
    struct Row {
        Words flags;
        int fonts, names;
    };
    for (const auto& [flags, fonts, names] :
         std::vector<Row>{{{"--dialect=berkeley", "--for=berkeley"}, 60, 222},
                          {{"--dialect=berkeley-1984"}, 60, 222},
                          {{"--dialect=1981", "--for=v10"}, 10, 222},
                          {{"--dialect=1981", "--for=v8"}, 10, 384},
                          {{"--dialect=cwi"}, 10, 384},
                          {{"--dialect=berkeley", "--for=cwi"}, 65, 384}}) {
        CAPTURE(flags.back());
        const auto says = [&options = flags](int font_count, int name_count) {
            auto files = four_fonts();
            files["DESC"] = replaced(files["DESC"], "fonts 4 R S I Z", fonts_line(font_count)) +
                            names_for_charset(name_count - 4);
            const Scratch dir(files);
            return makedev(options + Words{"-q", "DESC"}, {dir.path()}).err;
        };
        CHECK(says(fonts, names) == "");
        CHECK(says(fonts + 1, names) == Has("takes " + std::to_string(fonts) + " [troff-limit]"));
        CHECK(says(fonts, names + 1) == Has("takes " + std::to_string(names) + " [troff-limit]"));
    }
    const Scratch dir(four_fonts());
    CHECK(makedev({"--dialect=cwi", "--for=solaris", "DESC"}, {dir.path()}).err ==
          Has("cannot read tables of dialect cwi"));
}

TEST_CASE("every width that the older troffs gave is ours" * (needs_shared() & needs_tools())) {
    struct Row {
        std::string device, dialect;
        Words options;
    };
    for (const auto& [device, dialect, options] :
         std::vector<Row>{{"berkeley", "berkeley", {}},
                          {"berkeley", "berkeley-1984", {}},
                          {"cwi", "cwi", {}},
                          {"v8", "dwb", {"--for=v8"}},
                          {"v8", "dwb", {}},
                          {"v10", "1981", {"--for=v10"}}}) {
        const Scratch dir;
        const auto sources = shared("older/" + device);
        CHECK(makedev(options +
                      Words{"-q", "--dialect=" + dialect, "--all", "-C", sources, "-o", dir.path()})
                  .err == "");
        CHECK(tool(Words{"check", dir.path()} + options).status == 0);
        std::map<Words, std::pair<Words, std::string>> by_style; // The texts, and their widths.
        for (const auto& line : split(read(sources + "/widths.tsv"), '\n')) {
            const auto fields = split(line, '\t');
            auto& [texts, widths] = by_style[{"-f", fields.at(0), "-s", fields.at(1)}];
            texts.push_back(fields.at(2));
            widths += fields.at(3) + '\n';
        }
        REQUIRE_FALSE(by_style.empty());
        for (const auto& entry : by_style) {
            INFO(dialect, ' ', entry.first[1], ' ', entry.first[3]);
            CHECK(tool(Words{"width", "-C", dir.path()} + options + entry.first + Words{"--"} +
                       entry.second.first)
                      .out == entry.second.second);
        }
    }
}
