// Input past a limit is refused, under a cap on memory.
#include "support/support.hpp"

using namespace test;
using namespace std::string_literals;

namespace {

std::string repeated(const std::string& text, std::size_t count) {
    std::string all;
    all.reserve(text.size() * count);
    while (count-- > 0)
        all += text;
    return all;
}

} // namespace

TEST_CASE("a source past a limit is refused" * needs_plain_build()) {
    struct Row {
        const char* file;
        std::string head;
        std::string item;
        std::size_t limit;
        const char* noun;
    };
    const auto font = clean_device()["R"];
    const auto desc = clean_device()["DESC"];
    for (const auto& row : {Row{"R", font, "a 1 0 1\n", 1'200'000, "glyphs"},
                            Row{"R", font, "a \"\n", 1'200'000, "aliases"},
                            Row{"R", font + "kernpairs\n", "a a 1\n", 2'000'000, "kern pairs"},
                            Row{"R", "", "fontname x\n", 10'000, "postprocessor keys"},
                            Row{"R", "", "#: wide\n", 10'000, "directives"},
                            Row{"DESC", desc, "ab ", 1'200'000, "special names"},
                            Row{"DESC", "sizes ", "1 ", 10'000, "sizes"},
                            Row{"DESC", "fonts 2000000000 ", "R ", 1'000, "mounted fonts"}}) {
        auto files = clean_device();
        files[row.file] = row.head + repeated(row.item, (60U << 20) / row.item.size());
        const Scratch dir(files);
        const auto result = makedev({"--wide", "DESC"}, {dir.path(), "", cap_memory});
        CHECK(result.status == (row.file == "DESC"s ? 1 : 2));
        CHECK(result.err == Has("more than " + std::to_string(row.limit) + ' ' + row.noun));
        CHECK_FALSE(std::filesystem::exists(dir / "DESC.out"));
    }
}

TEST_CASE("a font of 1,200,000 glyphs compiles, and answers under the cap" *
          (needs_plain_build() & needs_tools())) {
    auto files = clean_device();
    auto& font = files["U"] = "name U\ncharset\n";
    for (int i = 0; i < 1'200'000; ++i)
        font +=
            'g' + std::to_string(i) + ' ' + std::to_string(i) + " 0 " + std::to_string(i) + '\n';
    const Scratch dir(files);
    compile(dir.path(), {"--wide", "--all"});
    CHECK(tool({"width", "-f", "U", "\\[g1199999]"}, {dir.path(), "", cap_memory}).out ==
          "1199999\n");
}

TEST_CASE("a size in a file never sizes an allocation" * (needs_plain_build() & needs_tools())) {
    const auto preamble = read(testdata("bitmaps/T-10.pk")).substr(0, 23);
    const auto glyph = [&](const std::string& side) {
        return preamble + "\x17\0\0\0\x1c\0\0\0A"s + std::string(12, '\0') + side + side +
               std::string(8, '\0');
    };
    const Scratch dir({{"huge.pk", glyph("\x7f\xff\xff\xff")},
                       {"large.pk", glyph("\0\0\x7f\xff"s)},
                       {"special.pk", preamble + "\xf3\xff\xff\xff\xff"}});
    const auto refusal = [&](const Words& arguments) {
        const auto result = tool(arguments, {dir.path(), "", cap_memory});
        CHECK((result.status == 1 || result.status == 2));
        return result.err;
    };
    CHECK(refusal({"import", "huge.pk"}) == Has("the limit is 32767 a side"));
    CHECK(refusal({"import", "large.pk"}) == Has("the font is too large"));
    CHECK(refusal({"import", "special.pk"}) == Has("at offset 28: cut short"));
    CHECK(refusal({"import", "/dev/zero"}) == Has("not a regular file"));
    CHECK(refusal({"proof", "/dev/zero"}) == Has("the line is too long"));
}

TEST_CASE("a document of any length is proofed in constant memory" *
          (needs_plain_build() & needs_tools())) {
    std::string document = "x T sample\np1\ns10\n";
    for (int i = 0; i < 1'000'000; ++i)
        document += "Cg" + std::to_string(i) + '\n';
    const auto small_cap = [] { cap_memory_at(32); };
    const auto result =
        tool({"proof", "-F", testdata("")}, {".", document + "x stop\n", small_cap});
    CHECK(result.status == 1);
    CHECK(result.out == Has("and 999000 more, beyond the first 1000 kinds"));
}
