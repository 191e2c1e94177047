// AIX's code sets, quoted codes and prototypes; and --wide.
#include "support/support.hpp"
#include "text.hpp"

#include <ditfont/ditfont.hpp>

#include <set>

using namespace test;
using namespace std::string_literals;
using ditfont::Device;
using ditfont::Origin;

namespace {

Files in_codeset(const std::string& name, const std::string& glyphs) {
    auto files = clean_device();
    files["DESC"].insert(0, "codeset " + name + '\n');
    files["R"] += glyphs;
    return files;
}

// The characters beyond ASCII that a font lists once. Of two, Plan 9 takes the first.
Words wide_characters(const std::string& font) {
    std::map<std::string, int> counts;
    for (const auto& line : split(font, '\n'))
        ++counts[line.substr(0, line.find_first_of(" \t"))];
    Words characters;
    for (const auto& [name, count] : counts)
        if (count == 1 && name.size() > 1 && ditfont::decode_utf8(name).length == name.size())
            characters.push_back(name);
    return characters;
}

} // namespace

TEST_CASE("prototypes go by character set, and a listed glyph wins" * needs_tools()) {
    const Scratch dir(read_all(testdata("deveucjp")));
    compile(dir.path());
    const auto device = Device::open(dir.path());
    const auto& font = device.font("R");
    for (const auto& [code, width] :
         {std::pair(U'x', 50), std::pair(U'm', 82), std::pair(U'漢', 100), std::pair(U'。', 60),
          std::pair(U'ｱ', 50), std::pair(U'丂', 96)})
        CHECK(device.find_character(font, code).value().width() == width);
    const auto kanji = device.find_character(font, U'漢').value();
    CHECK(kanji.origin() == Origin::prototype);
    CHECK(kanji.code_bytes() == "\xb4\xc1");
    CHECK_FALSE(device.find_character(font, U'😀'));
    CHECK_FALSE(device.find(font, "\xb4"));
    CHECK(tool_output({"width", "-C", dir.path(), "-f", "R", "-s", "12", "漢字。m"}) == "410\n");
}

TEST_CASE("in IBM-932 a second byte can be a backslash" * needs_tools()) {
    const Scratch dir(read_all(testdata("dev932")));
    compile(dir.path());
    const auto device = Device::open(dir.path());
    const auto& font = device.font("R");
    CHECK(device.find_character(font, U'表').value().code_bytes() == "\x95\x5c");
    CHECK(device.find_character(font, U'ソ').value().code_bytes() == "\033K \x83\x5c\0"s);
    CHECK(device.find_character(font, U'ｱ').value().width() == 50);
    CHECK(device.find_character(font, U'漢').value().width() == 100);
    CHECK(tool_output({"width", "-C", dir.path(), "-f", "R", "表ソi"}) == "222\n");
}

TEST_CASE("text is converted from the locale's encoding to the code set" *
          (needs_locales() & needs_tools())) {
    const Scratch locales;
    REQUIRE(run({"localedef", "-f", "EUC-JP", "-i", "ja_JP", locales / "ja"}).status == 0);
    const Setting japanese{testdata("dev932"), "", [&] {
                               ::setenv("LOCPATH", locales.path().c_str(), 1);
                               ::setenv("LC_ALL", "ja", 1);
                           }};
    CHECK(tool({"width", "-f", "R", "\xc9\xbd", "\x8e\xb1"}, japanese).out == "104\n50\n");
    CHECK(tool({"show", "R", "\xc9\xbd"}, japanese).out == Has("\n\xc9\xbd  "));
    CHECK(tool({"width", "-f", "R", "\xc9"}, japanese).err ==
          Has("not valid in the locale's encoding"));
}

TEST_CASE("a directive chooses how prototypes class characters") {
    for (const auto& [how, width] : {std::pair("csid", 11), std::pair("length", 22)}) {
        auto files = in_codeset("IBM-eucJP", "X1 11\nX2 22\nX1 5 0 6\n");
        files["DESC"] += "X1\n";
        files["R"].insert(0, "#: prototypes "s + how + '\n');
        const Scratch dir(files);
        compile(dir.path());
        const auto device = Device::open(dir.path());
        CHECK(device.find(device.font("R"), "\xb4\xc1").value().width() == width);
        CHECK(device.find(device.font("R"), "X1").value().width() == 5);
    }
}

TEST_CASE("a quoted code takes every escape") {
    const Scratch dir(
        in_codeset("ISO8859-1", "\xe9 44 0 \"\\n\\r\\t\\b\\\"\\\\\\x41\\101 %\\q\"\n"));
    CHECK(makedev({"DESC"}, {dir.path()}).err == Has("unknown escape '\\q'"));
    const auto device = Device::open(dir.path());
    CHECK(device.find_character(device.font("R"), U'é').value().code_bytes() ==
          "\n\r\t\b\"\\AA %\\q");
}

TEST_CASE("AIX's names for code sets are known, and others are named in the error") {
    for (const auto* name : {"IBM-850", "IBM-858", "IBM-1252", "IBM-932", "IBM-943", "IBM-eucKR",
                             "IBM-eucTW", "IBM-eucCN", "UTF-8"})
        CHECK(makedev({"DESC"}, {Scratch(in_codeset(name, "")).path()}).status == 0);
    const auto unknown = makedev({"DESC"}, {Scratch(in_codeset("IBM-none", "")).path()});
    CHECK(unknown.status == 1);
    CHECK(unknown.err == Has("DESC:1:9: error: unknown code set 'IBM-none'"));
    const auto utf8 = makedev({"DESC"}, {Scratch(in_codeset("IBM-eucJP", "あ 100 0 1\n")).path()});
    CHECK(utf8.status == 2);
    CHECK(utf8.err == Has("R:6:1: error"));
    CHECK(utf8.err == Has("looks like UTF-8"));
}

TEST_CASE("a glyph that does not fit is absent from the classic bytes") {
    auto files = clean_device();
    files["R"] += "b 300 0 98\nlongname 1 0 1\n";
    const Scratch dir(files);
    CHECK(makedev({"--wide", "DESC"}, {dir.path()}).err ==
          Has("2 of 4 glyphs are only in the extension block"));
    CHECK(Device::open(dir.path()).font("R").find("b").value().width() == 300);
    const auto bytes = read(dir / "DESC.out");
    write(dir / "DESC.out", bytes.substr(0, bytes.find("\xff"
                                                       "ditfont")));
    const auto classic = Device::open(dir.path());
    CHECK(classic.font("R").find("a").value().width() == 44);
    CHECK_FALSE(classic.font("R").find("b"));
}

TEST_CASE(
    "Plan 9's device compiles, but for a font with no charset line, and gives its troff's widths" *
    (needs_plan9() & needs_tools())) {
    const Scratch out;
    const auto all = makedev({"--wide", "--all", "-q", "-o", out.path()}, {plan9_device});
    CHECK(all.status == 0);
    CHECK(all.err == Has("DejaVuMonoSansBold: warning: this is not a whole font"));
    CHECK(tables_in(out.path()).contains("Jp.out"));

    const Words fonts{"R", "I", "B", "CW", "H", "PA", "NR"};

    compile(plan9_device, Words{"--wide", "-o", out.path(), "DESC"} + fonts);
    CHECK(wide_characters(read(plan9_device + std::string("/R"))).size() > 50);
    for (const auto& font : fonts) {
        const auto texts =
            Words{"The quick brown dog.", "αβγ Ω ∞ →", R"(\(em\(bu\(*a \(dg)", R"(a\|b\^c\0)"} +
            wide_characters(read(plan9_device + ('/' + font)));
        for (const std::string size : {"7", "10", "24"}) {
            auto input = ".lg 0\n.fp 1 " + font + "\n.ft 1\n.ps " + size + '\n';
            for (const auto& text : texts)
                input += ".nr w \\w\"" + text + "\"\n.tm \\nw\n";
            INFO(font, " ", size);
            CHECK(tool_output(Words{"width", "-C", out.path(), "-f", font, "-s", size} + texts) ==
                  run({plan9_troff}, {".", input}).err);
        }
    }
}
