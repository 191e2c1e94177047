// `import` for Plan 9's troff, by TeX's rarer numberings, and from damaged files.
#include "support/support.hpp"

using namespace test;

namespace {

// A file of testdata/, with the bytes from `offset` on replaced.
std::string with_bytes(const std::string& file, std::size_t offset, const std::string& bytes) {
    return read(testdata(file)).replace(offset, bytes.size(), bytes);
}

} // namespace

TEST_CASE("Plan 9's troff gives an imported font the widths of its AFM" *
          (needs_plan9() & needs_glyph_names())) {
    const Scratch dir;
    std::filesystem::copy(plan9_device, dir / "devutf", std::filesystem::copy_options::recursive);
    write(dir / "devutf/QQ",
          tool_output({"import", "-C", plan9_device, "--name=QQ", testdata("faces/T.afm")}));
    std::string input = ".ft QQ\n";
    for (const std::string text : {"A", "\\(hy", "\u2019", "\ufb01", "\u0439"})
        input += ".nr w \\w\a" + text + "\a\n.tm \\nw\n";
    CHECK(run({plan9_troff, "-F" + dir.path(), "-Tutf"}, {".", input}).err ==
          "61\n33\n33\n50\n60\n");
}

TEST_CASE("a Computer Modern font's name chooses its numbering") {
    constexpr std::size_t first_glyphs_code = 25;
    struct Row {
        std::string font;
        char code;
        std::string name;
    };
    for (const auto& [font, code, name] :
         {Row{"cmti10", 11, "ff"}, Row{"cmti10", 36, "Po"}, Row{"cmtt10", 11, "ua"},
          Row{"cmtt10", 36, "$"}, Row{"cmitt10", 36, "Po"}, Row{"cmcsc10", 60, "<"},
          Row{"cmmi10", 11, "*a"}, Row{"cmmi10", 64, "pd"}}) {
        const auto file = font + ".200pk";
        const Scratch dir(Files{{file, with_bytes("bitmaps/T-10.pk", first_glyphs_code, {code})}});
        CHECK(tool_output({"import", dir / file}) ==
              Has('\n' + name + "\t7\t2\t" + std::to_string(code) + '\n'));
    }
}

TEST_CASE("a damaged PK file is refused with the cause") {
    const std::string pk = "bitmaps/T-10.pk";
    for (const auto& [bytes, cause] : std::map<std::string, std::string>{
             {with_bytes(pk, 7, std::string(4, '\0')),
              "the size or the resolution is not positive"},
             {with_bytes(pk, 23, "\xfa"), "byte 250 is not a command here"}}) {
        const Scratch dir({{"T-10.pk", bytes}});
        const auto result = tool({"import", dir / "T-10.pk"});
        CHECK(result.status == 2);
        CHECK(result.out == "");
        CHECK(result.err == Has("T-10.pk"));
        CHECK(result.err == Has(cause));
    }
}

TEST_CASE("an AFM that can give no font is refused with the cause") {
    const auto afm = read(testdata("faces/T.afm"));
    for (const auto& [text, cause] : std::map<std::string, std::string>{
             {replaced(afm, "ItalicAngle -15", "ItalicAngle 90"), "89 degrees or more"},
             {afm.substr(0, afm.find("StartCharMetrics")) +
                  "StartCharMetrics 0\nEndCharMetrics\nEndFontMetrics\n",
              "it has no glyphs"}}) {
        const Scratch dir({{"T.afm", text}});
        const auto result = tool({"import", "-C", testdata("devgroff"), dir / "T.afm"});
        CHECK(result.status == 2);
        CHECK(result.out == "");
        CHECK(result.err == Has(cause));
    }
}
