// The original compilers' bytes.
#include "support/support.hpp"

#include <ditfont/ditfont.hpp>

using namespace test;
using namespace std::string_literals;

TEST_SUITE_BEGIN("portable");

TEST_CASE("every real device compiles to the original's bytes, and reads back" * needs_shared()) {
    std::size_t compared = 0;
    for (const auto& entry : std::filesystem::directory_iterator(shared("expected"))) {
        if (!entry.is_directory())
            continue;
        const auto parts = split(entry.path().filename(), '.');
        const auto sources = shared("devices/" + parts[0]);
        const auto fonts = split(read(sources + "/FONTS"), '\n');
        const auto expected = read_all(entry.path());
        const Scratch by_name;
        const Scratch by_likeness;
        INFO(entry.path());
        compile(sources, Words{"-o", by_name.path(), "--dialect=" + parts[1],
                               "--byte-order=" + parts[2], "DESC"} +
                             fonts);
        compile(sources, {"-o", by_likeness.path(), "--like", entry.path() / "DESC.out", "--all"});
        CHECK(by_name.files() == expected);
        CHECK(by_likeness.files() == expected);
        compared += expected.size();

        const auto device = ditfont::Device::open(by_name.path());
        for (const auto& font : fonts)
            CHECK(device.font(font).glyph_count() > 0);
    }
    CHECK(compared == 454);
}

TEST_CASE("a font with no code column compiles, with one warning" * needs_shared()) {
    const Scratch out;
    const auto result = makedev({"-q", "-o", out.path(), "--all"}, {shared("devices/v8-cat")});
    CHECK(result.status == 0);
    CHECK(result.err == Has("CW:4:1: warning: no code on 104 glyph lines: 0 is used"));
    CHECK(ditfont::Device::open(out.path()).font("CW").find("!").value().code() == 0);
}

TEST_CASE("the clean pair gives the bytes that the format spells out") {
    auto index = std::string(96 + 3, '\0');
    index['a' - 32] = 1;
    index[96] = 2;
    const auto font = "\3\0\0\0R\0\0\0\0\0\0\0\0\0"s + "1\0\0\0\0\0\0\0\0\0"s + "\x21\x2c\x64" +
                      "\0\0\0"s + "\0\x61\xd0"s + index;
    std::string big;
    std::string little;
    for (const int value : {150, 720, 1, 1, 10, 1, 2, 0, 0, 0, 3, 6, 0, 0, 10, 12, 0, 0, 3, 0}) {
        big += {static_cast<char>(value >> 8), static_cast<char>(value)};
        little += {static_cast<char>(value), static_cast<char>(value >> 8)};
    }
    const auto rest = "em\0hy\0"s + font;
    for (const auto& [order, head] : {std::pair("big", big), std::pair("little", little)}) {
        const Scratch dir(clean_device());
        compile(dir.path(), {"--dialect=1981", "--byte-order", order, "DESC"});
        CHECK(read(dir / "R.out") == font);
        CHECK(read(dir / "DESC.out") == head + rest);
        const auto device = ditfont::Device::open(dir.path());
        CHECK(device.resolution() == 720);
        CHECK(device.font("R").find("em").value().code() == 208);
    }
}

TEST_CASE("each dialect has its own count of slots") {
    struct Row {
        const char* dialect;
        const char* line;
        int slots;
    };
    for (const Row& row : {Row{"dwb", "", 254}, Row{"dwb", "biggestfont 9\n", 10},
                           Row{"solaris", "", 3}, Row{"solaris", "biggestfont 9\n", 9},
                           Row{"aps", "biggestfont 9\n", 9}, Row{"1981", "biggestfont 9\n", 3}}) {
        auto files = clean_device();
        files["DESC"].insert(0, "#: dialect "s + row.dialect + '\n' + row.line);
        const Scratch dir(files);
        compile(dir.path());
        CHECK(static_cast<unsigned char>(read(dir / "R.out")[0]) == row.slots);
        compile(dir.path(), {"--dialect=1981", "DESC"});
        CHECK_MESSAGE(read(dir / "R.out")[0] == 3, "a flag wins over a directive");
    }
}

TEST_CASE("one header serves a whole run") {
    auto files = clean_device();
    files["DESC"] = replaced(files["DESC"], "1 R", "2 L R");
    files["L"] = "spare1 z\nname Long\ninternalname 123\ncharset\n";
    files["R"] = replaced(files["R"], "internalname 1\n", "");
    const Scratch dir(files);
    const auto result = makedev({"DESC"}, {dir.path()});
    CHECK(result.err == Has("inherits '123'"));
    CHECK(read(dir / "R.out").substr(3, 15) == "zR\0ng\0\0\0\0\0\0"s + "123\0"s);
    compile(dir.path(), {"R"});
    CHECK(read(dir / "R.out").substr(3, 15) == "\0R"s + std::string(13, '\0'));
}

TEST_CASE("a repeated name points to the later glyph, and `#` and `\"` are names") {
    auto files = clean_device();
    files["R"] += "# 50 2 35\n\" 41 2 34\n# a remark\na 45 0 1\nhy \"\n--- 7 0 9\n";
    const Scratch dir(files);
    compile(dir.path());
    const auto device = ditfont::Device::open(dir.path());
    const auto& font = device.font("R");
    CHECK(font.glyph_count() == 6);
    CHECK(font.find("#").value().width() == 50);
    CHECK(font.find("\"").value().width() == 41);
    CHECK(font.find("a").value().slot() == 5);
    CHECK(font.find("hy").value().slot() == 5);
    CHECK(font.at(6).value().name().empty());
}

TEST_SUITE_END();
