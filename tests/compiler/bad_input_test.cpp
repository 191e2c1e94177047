// Untidy and faulty sources. Each row changes the clean pair.
#include "support/support.hpp"

using namespace test;
using namespace std::string_literals;

namespace {

struct Change {
    std::string file;
    std::string from;
    std::string to;
    Words messages = {};
    int status = 0;
};

Files clean_but_for(const Change& change) {
    auto files = clean_device();
    files[change.file] = replaced(files[change.file], change.from, change.to);
    return files;
}

std::string compiled_bytes(const Files& files) {
    const Scratch dir(files);
    compile(dir.path(), {"--strict", "DESC"});
    return read(dir / "DESC.out") + read(dir / "R.out");
}

std::string each_byte(const std::string& text, const std::function<std::string(char)>& change) {
    std::string result;
    for (const char c : text)
        result += change(c);
    return result;
}

std::string many_glyph_lines(int count) {
    std::string lines;
    for (int i = 0; i < count; ++i)
        lines += "--- 1 0 1\n";
    return lines;
}

} // namespace

TEST_CASE("files saved in other ways give the same bytes") {
    const auto line_ends = [](const std::string& end) {
        return [end](const std::string& text) {
            return each_byte(text, [&](char c) { return c == '\n' ? end : std::string{c}; });
        };
    };
    const std::vector<std::function<std::string(const std::string&)>> ways{
        line_ends("\r\n"),
        line_ends("\r"),
        line_ends(" \t\n\n  "),
        line_ends("\n# note\n"),
        [](const auto& text) { return text.substr(0, text.size() - 1); },
        [](const auto& text) { return text + "\x1a"; },
        [](const auto& text) { return text + "# the end"; },
        [](const auto& text) { return "\xef\xbb\xbf" + text; },
        [](const auto& text) {
            return "\xff\xfe" + each_byte(text, [](char c) { return c + "\0"s; });
        },
        [](const auto& text) {
            return "\xfe\xff" + each_byte(text, [](char c) { return "\0"s + c; });
        }};
    const auto expected = compiled_bytes(clean_device());
    for (const auto& save : ways) {
        auto files = clean_device();
        for (auto& [name, text] : files)
            text = save(text);
        INFO(files["R"]);
        CHECK(compiled_bytes(files) == expected);
    }
}

TEST_CASE("other spellings give the same bytes") {
    const auto expected = compiled_bytes(clean_device());
    for (const auto& change :
         std::vector<Change>{{"DESC", "res 720", "Res 720 # dots"},
                             {"DESC", "res 720\nhor 1\n", "res\n720 hor 1 "},
                             {"DESC", "10 12 0", "10\n# note 11\n12 # big\n0"},
                             {"DESC", "1 R\n", "1\n# note\nR "},
                             {"DESC", "charset\nem hy", "CHARSET em\n# note\nhy # some dashes"},
                             {"DESC", "res", "PDL PostScript\nEncoding Latin1\nres"},
                             {"R", "name R\n", "fontname Times-Roman\nnamed in prologue\nNAME R "},
                             {"R", "name R", "name\nR"},
                             {"R", "97", "0x61"},
                             {"R", "97", "0141 the letter a"},
                             {"R", "a 44", "# 2 glyphs follow\n#a 1 2 3\na 44"}}) {
        INFO(change.to);
        CHECK(compiled_bytes(clean_but_for(change)) == expected);
    }
    CHECK(compiled_bytes(clean_but_for({"R", "charset", "ligatures fi fl\ncharset"})) ==
          compiled_bytes(clean_but_for({"R", "charset", "ligatures fi\nfl 0\ncharset"})));
}

TEST_CASE("an error names its place and cause, and changes no file") {
    for (const auto& change : std::vector<Change>{
             {"R", "100", "300", {"R:5:4: error: width 300 of 'em'", "255", "--wide"}, 2},
             {"R", "100", "-1", {"R:5:4: error: width -1", "--wide"}, 2},
             {"R", "208", "300", {"R:5:10: error: code 300", "255", "--wide"}, 2},
             {"R", "charset", "spacewidth 256\ncharset", {"R:3:12: error: spacewidth 256"}, 2},
             {"DESC", "720", "72000", {"DESC:1:5: error: res 72000", "32767", "--wide"}, 1},
             {"DESC", "10 12", "10 40000", {"DESC:5:10: error: size 40000"}, 1},
             {"DESC", "res", "biggestfont 255\nres", {"DESC:1:13: error", "at most 254"}, 1},
             {"DESC", "720", "7200", {"the default spacewidth 333"}, 2},
             {"R", "a 44", many_glyph_lines(253) + "a 44", {"255 glyphs", "254", "--wide"}, 2},
             {"R", "name R", "name Baskerville", {"R:1:6: error", "11 bytes", "10", "--wide"}, 2},
             {"R", "44", "4x4", {"R:4:3: error: expected a width, found '4x4'"}, 2},
             {"R", "44", "44.5", {"R:4:3: error: expected a width, found '44.5'"}, 2},
             {"R",
              "44",
              "2147483648",
              {"R:4:3: error: width 2147483648 is out of range", "to 2147483647"},
              2},
             {"R", "97", "0x100000000", {"R:4:8: error: code 0x100000000 is out of range"}, 2},
             {"DESC", "720", "9999999999", {"DESC:1:5: error: res 9999999999 is out of range"}, 1},
             {"R", "44 0 97", "44", {"R:4:5: error: expected a kern, found the end"}, 2},
             {"R", "44", "44,10", {"R:4:1: error", "--wide"}, 2},
             {"R", "97", "098", {"R:4:8: error: expected a code, found '098'", "octal"}, 2},
             {"R", "97", "\"ab", {"R:4:8: error", "must close"}, 2},
             {"DESC", "720", "-720", {"DESC:1:5: error: res -720"}, 1},
             {"DESC", "720", "", {"DESC:1:5: error: expected a whole number for 'res'"}, 1},
             {"DESC", "unitwidth 10", "unitwidth 0", {"DESC:4:11: error: unitwidth 0"}, 1},
             {"DESC", "hor 1", "hor 0", {"DESC:2:5: error: hor 0"}, 1},
             {"DESC", "10 12", "10 10.5", {"DESC:5:10: error: expected a size"}, 1},
             {"DESC", "res 720\n", "", {"no 'res' line"}, 1},
             {"DESC", "unitwidth 10\n", "", {"no 'unitwidth' line"}, 1},
             {"DESC", "sizes 10 12 0\n", "", {"no 'sizes' line"}, 1},
             {"DESC", "fonts 1 R\n", "", {"no 'fonts' line"}, 1},
             {"DESC", "1 R", "2 R", {"DESC:6:7: error: the count in 'fonts' is 2"}, 1},
             {"DESC", "1 R", "1 R R", {"DESC:6:7: error: the count in 'fonts' is 1"}, 1},
             {"DESC", "1 R", "3 R N V", {"font N: No such file", "font V: No such file"}, 2},
             {"DESC", "1 R", "1 ../R", {"DESC:6:9: error: font name '../R'"}, 1},
             {"DESC", "res", "#: dialect sun\nres", {"DESC:1:12: error: bad directive"}, 1},
             {"DESC", "res", "tcommand\nres", {"--wide", "ditfont convert"}, 1},
             {"R", "a 44 0 97", "a \"", {"R:4:1: error", "no glyph before it to share"}, 2},
             {"R", "charset\n", "", {"R:3:1: error", "no 'charset' line"}, 2},
             {"R", "name R", "\3\0\0\0R"s, {"compiled table", "ditfont dump"}, 2}}) {
        const Scratch dir(clean_device());
        compile(dir.path());
        write(dir / change.file, clean_but_for(change)[change.file]);
        const auto before = dir.files();
        const auto result = makedev({"DESC"}, {dir.path()});
        INFO(change.to, "\n", result.err);
        CHECK(result.status == change.status);
        for (const auto& message : change.messages)
            CHECK(result.err == Has(message));
        CHECK(dir.files() == before);
    }
}

TEST_CASE("a warning lets the tables be written, unless --strict is given") {
    for (const auto& change : std::vector<Change>{
             {"R", "em 100", "mh 70", {"R:5:1: warning", "'mh'", "charset"}, 2},
             {"DESC", "vert 1", "vert 1\nver 1", {"did you mean 'vert'?"}, 1},
             {"R", "charset", "spacewith 25\ncharset", {"did you mean 'spacewidth'?"}, 2},
             {"R", "name R", "name R oman", {"R:1:8: warning: 'oman' is not a keyword"}, 2},
             {"R", "name R\n", "", {"no 'name' line"}, 2},
             {"R", "charset", "ligatures fj 0\ncharset", {"'fj' is not a ligature"}, 2},
             {"DESC", "hor 1\n", "", {"gets 0", "'hor 1' is probably meant"}, 1},
             {"DESC", "12 0", "12", {"does not end with 0"}, 1},
             {"R", " 97\nem 100 0 208", "\nem 100 0", {"no code on 2 glyph lines"}, 2},
             {"R",
              "em 100",
              "b 300 0 98\nc 10 0 \"x\"\nem 100",
              {"R:5:1: warning: classic troff loses 1 glyph: 'b'"},
              2},
             {"R",
              "charset",
              "spacewidth 300\ncharset\nX1 5",
              {"classic troff loses the whole table"},
              2},
             {"R", "a 44", "#: wide\na 44", {"move it above"}, 2},
             {"DESC", "res", "biggestfont 1\nres", {"needs 'biggestfont 2'"}, 2}}) {
        const Scratch dir(clean_but_for(change));
        INFO(change.to);
        CHECK(makedev({"--strict", "DESC"}, {dir.path()}).status == change.status);
        CHECK(dir.files().size() == 2);
        const auto result = makedev({"DESC"}, {dir.path()});
        CHECK(result.status == 0);
        CHECK(dir.files().size() == 4);
        for (const auto& message : change.messages)
            CHECK(result.err == Has(message));
    }
}

TEST_CASE("one run reports every fault, in order") {
    CHECK(makedev({"DESC"}, {testdata("faulty")}).err ==
          read(testdata("faulty/expected-messages")));
}

TEST_CASE("one font's error hides no warning about another") {
    auto files = clean_device();
    files["A"] = files["R"] + "b x\n";
    files["B"] = files["R"] + "kernpairs\na Q -5\n";
    const auto result = makedev({"--wide", "A", "B"}, {Scratch(files).path()});
    CHECK(result.err == Has("A:6:3: error"));
    CHECK(result.err == Has("B:7:3: warning: 1 kern pair"));
}

TEST_CASE("an output directory that cannot be made is exit 1, whatever its name") {
    const Scratch dir(clean_device());
    for (const auto* name : {"R/plain", "R/caf\xe9", "R/\x1b"})
        CHECK(makedev({"-o", name, "R"}, {dir.path()}).status == 1);
}

TEST_CASE("errors stop at the cap, and a message never carries a control character") {
    std::string lines;
    for (int i = 0; i < 500; ++i)
        lines += "b \x1b[2J 0 1\n";
    const Scratch dir(clean_but_for({"R", "em", lines + "em"}));
    const auto result = makedev({"DESC"}, {dir.path()});
    CHECK(result.err == Has("stopped after 100"));
    CHECK(split(result.err, '\n').size() == 401);
    CHECK_FALSE(has(result.err, "\x1b"));
}
