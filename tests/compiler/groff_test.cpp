// groff's font files, with Debian's groff as the judge.
#include "support/support.hpp"

#include <ditfont/ditfont.hpp>

using namespace test;
using namespace std::string_literals;
namespace fs = std::filesystem;

TEST_CASE("all of Debian's groff devices compile with --wide, and round-trip" *
          (needs_groff() & needs_tools())) {
    std::size_t devices = 0;
    for (const auto& entry : fs::directory_iterator(fs::path(groff_device("ps")).parent_path())) {
        INFO(entry.path());
        const Scratch dir;
        compile(entry.path(), {"--strict", "--wide", "--all", "-o", dir / "tables"});
        CHECK(tool({"dump", "-o", dir / "dump", dir / "tables"}).all() == "");
        compile(dir / "dump");
        CHECK(tables_in(dir / "dump") == tables_in(dir / "tables"));
        CHECK(tool({"verify", "-C", entry.path(), dir / "tables"}).status == 0);
        CHECK(tool({"check", entry.path()}).status == 0);
        ++devices;
    }
    CHECK(devices == 14);
}

TEST_CASE("widths from the tables equal groff's, with and without kerning" *
          (needs_groff() & needs_tools())) {
    const Words texts{"AVATAR To Wave, yes.", "The quick brown fox: 0123456789",
                      "office affluent fifty", "\\(bu\\-\\(co\\(de \\['e]\\[ss]",
                      "#\"a\\|b\\^c\\0"};
    for (const std::string device : {"ps", "dvi", "lj4", "X100", "latin1", "utf8"}) {
        const Scratch tables;
        compile(groff_device(device), {"--wide", "--all", "-o", tables.path()});
        const auto fitting =
            device == "dvi" || device == "latin1" ? Words(texts.begin(), texts.begin() + 3) : texts;
        for (const auto* font : {"R", "I", "BI"}) {
            for (const std::string size : {"10", "7.25", "23"}) {
                for (const bool typeset : {false, true}) {
                    INFO(device, " ", font, " ", size, " ", typeset);
                    const auto setup =
                        ".ft "s + font + "\n.ps " + size + (typeset ? "\n" : "\n.kern 0\n.lg 0\n");
                    const auto options =
                        Words{"width", "-C", tables.path(), "-f", font, "-s", size} +
                        (typeset ? Words{"--kern", "--ligatures"} : Words{});
                    CHECK(tool_output(options + fitting) ==
                          groff_widths({"-T" + device}, setup, fitting));
                }
            }
        }
    }
}

TEST_CASE("what groff's manual leaves unsaid is as groff behaves" *
          (needs_groff() & needs_tools())) {
    const Scratch dir(
        {{"devx/DESC",
          "res 1000\nhor 2\nhor 4\nvert 1\nunitwidth 4\nsizes 1-99 0\nfonts 1 R\ntcommand\n"},
         {"devx/R",
          "name R\ncharset\n# 30 0 1\na 10 0 2\nb \"\nchar99 -22 0 3\na 18 0 4\nkernpairs\n# a "
          "-10\nb b 6\nb b 14\ncharset\nd 6 0 5\ne \"\nkernpairs\nd d 40\n"}});
    compile(dir / "devx", {"--wide", "DESC"});
    const Words texts{"#a", "a", "bb", "c", "dd", "ee", "a a"};
    for (const std::string size : {"1", "3", "4", "5", "7"})
        CHECK(tool_output(Words{"width", "-C", dir / "devx", "-f", "R", "--kern", "-s", size} +
                          texts) ==
              groff_widths({"-F", dir.path(), "-Tx"}, ".ps " + size + '\n', texts));
}

TEST_CASE("a unicode device has every two-letter name that groff's has" *
          (needs_groff() & needs_tools())) {
    std::string input;
    for (char first = '!'; first <= '~'; ++first)
        for (char second = '!'; second <= '~'; ++second)
            if (const std::string name{first, second}; !has(name, "\\"))
                input += ".if c \\(" + name + " .tm " + name + '\n';
    const auto names = split(groff_widths({"-Tutf8"}, input, {}), '\n');
    CHECK(names.size() > 250);
    const auto shown = tool(Words{"show", "-T", "utf8", "--", "R"} + names);
    CHECK(shown.err == "");
    CHECK(split(shown.out, '\n').size() == names.size() + 1);
}

TEST_CASE("without --wide, a groff device gets one error") {
    const auto result = makedev({"--all", "-o", Scratch().path()}, {testdata("devgroff")});
    CHECK(result.status == 1);
    CHECK(split(result.err, '\n').size() == 4);
    CHECK(result.err == Has("--wide"));
    CHECK(result.err == Has("ditfont convert"));
}

TEST_CASE("papersize takes all its forms, and says when it depends on the machine") {
    struct Row {
        const char* value;
        int width;
        std::string message;
    };
    for (const auto& row :
         {Row{"Letter", 612'000, ""}, Row{"a5", 419'528, ""}, Row{"12c,144p", 144'000, ""},
          Row{"absent empty comment legal", 612'000, ""},
          Row{"paper a4", 792'000, "[machine-paper]"}, Row{"absent", 0, "[unknown-paper]"}}) {
        auto files = read_all(testdata("devgroff"));
        files.insert({{"empty", ""}, {"comment", "# a4\n"}, {"paper", "tabloid\n"}});
        files["DESC"] = replaced(files["DESC"], "papersize a4", "papersize "s + row.value);
        const Scratch dir(files);
        INFO(row.value);
        const auto result = makedev({"-q", "--wide", "DESC"}, {dir.path()});
        CHECK(result.status == 0);
        if (row.message.empty())
            CHECK(result.err == "");
        else
            CHECK(result.err == Has(row.message));
        CHECK(ditfont::Device::open(dir.path()).paper_width() == row.width);
    }
}

TEST_CASE("a kern pair of an absent glyph is a warning") {
    auto files = read_all(testdata("devgroff"));
    files["TB"] += "kernpairs\nA W -5\n";
    const auto result = makedev({"--wide", "TB"}, {Scratch(files).path()});
    CHECK(result.status == 0);
    CHECK(result.err == Has("TB:9:3: warning: 1 kern pair with a glyph that the font lacks: 'W'"));
}
