// ditfont.h. example_driver_test.cpp uses it from C.
#include "support/support.hpp"

#include <ditfont/ditfont.h>

#include <array>
#include <climits>
#include <thread>

using namespace test;

namespace {

struct Handles {
    explicit Handles(const std::string& directory) {
        REQUIRE(ditfont_open(directory.c_str(), ditfont_check | ditfont_copy, &device) == 0);
        REQUIRE(ditfont_font_on(device, 1, &font) == 0);
        REQUIRE(ditfont_new_glyph(&glyph) == 0);
    }
    Handles(const Handles&) = delete;
    Handles& operator=(const Handles&) = delete;
    ~Handles() {
        ditfont_free_glyph(glyph);
        ditfont_close(device);
    }

    [[nodiscard]] int find(std::string_view name) const {
        return ditfont_find(device, font, name.data(), name.size(), glyph);
    }

    ditfont_device* device = nullptr;
    const ditfont_font* font = nullptr;
    ditfont_glyph* glyph = nullptr;
};

std::string outcome(int status) {
    return std::to_string(status) + ": " + ditfont_message();
}

} // namespace

TEST_CASE("C lists sizes, fonts, names and glyphs" * doctest::test_suite("portable")) {
    const Scratch dir(
        {{"DESC", "res 72\nunitwidth 10\nsizes 8 10-12 0\nfonts 1 R\ncharset\nem hy\n"},
         {"R", "name R\ncharset\na 5 0 97\n--- 6 1 7\nhy 3 2 45\n- \"\n"}});
    compile(dir.path(), {"--wide", "DESC"});
    const Handles c(dir.path());
    std::string text;
    std::size_t length = 0;
    long low = 0;
    long high = 0;
    for (std::size_t i = 0; ditfont_size_at(c.device, i, &low, &high) == ditfont_ok; ++i)
        text += std::to_string(low) + '-' + std::to_string(high) + ' ';
    for (const auto list : {ditfont_mounted_at, ditfont_special_name_at})
        for (std::size_t i = 0; const char* name = list(c.device, i, &length); ++i)
            text.append(name, length) += ' ';
    for (std::size_t slot = 1; ditfont_glyph_at(c.font, slot, c.glyph) == ditfont_ok; ++slot) {
        const char* name = ditfont_glyph_name(c.glyph, &length);
        text.append(name, length) += ':' + std::to_string(ditfont_glyph_kern(c.glyph)) + ' ';
    }
    CHECK(text == "8-8 10-12 R em hy a:0 :1 hy:2 ");
    CHECK(ditfont_size_at(c.device, 2, &low, &high) == ditfont_not_found);
    CHECK(ditfont_size_at(nullptr, 0, &low, &high) == ditfont_invalid);
    CHECK(ditfont_glyph_at(c.font, SIZE_MAX, c.glyph) == ditfont_no_glyph);
    CHECK(ditfont_glyph_name(c.glyph, &length) == nullptr);
    CHECK(ditfont_mounted_at(nullptr, 0, &length) == nullptr);
}

TEST_CASE("C finds glyphs, and gives their codes and widths" * doctest::test_suite("portable")) {
    const Scratch dir;
    compile(testdata("devsample"), {"--all", "-o", dir.path()});
    Handles c(dir.path());
    CHECK(ditfont_number(c.device, "res") == 720);
    CHECK(ditfont_number(c.device, "sizescale") == 1);
    CHECK(ditfont_number(c.device, "colour") == 0);
    CHECK(ditfont_space_width(c.device, c.font, 24) == 60);

    CHECK(c.find("*a") == ditfont_ok);
    CHECK(std::string(ditfont_font_name(ditfont_glyph_font(c.glyph))) == "S");
    CHECK(ditfont_glyph_code(c.glyph) == 14);
    CHECK(ditfont_glyph_physical_font(c.glyph) == 4);
    CHECK(ditfont_glyph_width(c.glyph) == 62);
    CHECK(ditfont_width(c.device, c.glyph, 13) == 74);
    CHECK(ditfont_set_troff(c.device, "v10") == ditfont_ok);
    CHECK(ditfont_width(c.device, c.glyph, 13) == 87);

    CHECK(ditfont_find_character(c.device, c.font, 'A', c.glyph) == ditfont_ok);
    CHECK(ditfont_glyph_width(c.glyph) == 68);
    CHECK(ditfont_find_code(c.font, 0320, c.glyph) == ditfont_ok);
    CHECK(ditfont_glyph_width(c.glyph) == 100);
    CHECK(ditfont_find_code(c.font, LONG_MIN + 'A', c.glyph) == ditfont_no_glyph);
    CHECK(ditfont_find_character(c.device, c.font, ULONG_MAX / 2 + 1 + 'A', c.glyph) ==
          ditfont_no_glyph);
    CHECK(ditfont_glyph_font(c.glyph) == nullptr);
    CHECK(ditfont_width(c.device, c.glyph, 10) == 0);

    const ditfont_font* named = nullptr;
    CHECK(ditfont_mount(c.device, 7, "CW") == ditfont_ok);
    CHECK(ditfont_font_on(c.device, 7, &c.font) == ditfont_ok);
    CHECK(ditfont_font_named(c.device, "CW", &named) == ditfont_ok);
    CHECK(named == c.font);
    std::size_t length = 9;
    CHECK(ditfont_font_key(named, "slant", &length) == nullptr);
    CHECK(length == 0);
    const char* number = ditfont_font_key(named, "internalname", &length);
    CHECK(read(testdata("devsample/CW")) ==
          Has("internalname " + std::string(number, length) + '\n'));
}

TEST_CASE("C gets a prototype's bytes") {
    const Handles c(testdata("block-v1/eucjp"));
    REQUIRE(ditfont_find_character(c.device, c.font, 0x6f22, c.glyph) == ditfont_ok);
    std::size_t length = 0;
    const char* bytes = ditfont_glyph_bytes(c.glyph, &length);
    CHECK(std::string(bytes, length) == "\xb4\xc1");
    REQUIRE(c.find("i") == ditfont_ok); // It is listed, with a number.
    CHECK(ditfont_glyph_bytes(c.glyph, &length) == nullptr);
}

TEST_CASE("C gets a status and a message for each failure") {
    const Scratch dir;
    compile(testdata("devsample"), {"--all", "-o", dir / "devx"});
    const Handles c(dir / "devx");
    auto* device = c.device;
    CHECK(ditfont_open(dir.path().c_str(), 0, &device) == ditfont_not_found);
    CHECK(device == nullptr);
    CHECK(std::string(ditfont_message()) == Has(dir / "DESC.out"));
    CHECK(outcome(ditfont_open(".", 64, &device)) == Has("8: unknown flags"));
    const std::array<const char*, 2> places{dir.path().c_str(), nullptr};
    CHECK(ditfont_open_named("x", places.data(), 0, &device) == ditfont_ok);
    ditfont_close(device);
    CHECK(ditfont_open_named(std::string(9000, 'x').c_str(), nullptr, 0, &device) != ditfont_ok);
    CHECK(std::string(ditfont_message()).size() == 4095);

    write(dir / "devx/CW.out", read(dir / "devx/CW.out").substr(0, 100));
    CHECK(ditfont_mount(c.device, 1, "CW") == ditfont_damaged);
    CHECK(outcome(ditfont_set_troff(c.device, "tex")) == Has("8: there is no troff 'tex'"));
    const auto* font = c.font;
    CHECK(outcome(ditfont_font_on(c.device, 5, &font)) == "2: no font is on position 5");
    CHECK(font == nullptr);

    CHECK(c.find("a") == ditfont_ok);
    CHECK(outcome(ditfont_find(c.device, font, "a", 1, c.glyph)) == "8: an argument is NULL");
    CHECK(ditfont_glyph_code(c.glyph) == 0);
    CHECK(ditfont_find_code(c.font, 97, nullptr) == ditfont_invalid);
    CHECK(ditfont_open(nullptr, 0, nullptr) == ditfont_invalid);

    std::string other;
    std::thread([&] { other = outcome(c.find("zz")); }).join();
    CHECK(other == "1: there is no such glyph");
    CHECK(std::string(ditfont_message()) == "an argument is NULL");
}

TEST_CASE("no look-up from C allocates, not even the first" * needs_plain_build()) {
    const Scratch dir;
    compile(testdata("devsample"), {"--all", "-o", dir / "classic"});
    compile(testdata("devgroff"), {"--all", "--wide", "-o", dir / "groff"});
    for (const auto& place : {dir / "classic", dir / "groff", testdata("block-v1/eucjp")}) {
        for (const auto* troff : {"solaris", "berkeley", "plan9", "groff"}) {
            const Handles c(place);
            REQUIRE(ditfont_set_troff(c.device, troff) == ditfont_ok);
            REQUIRE(ditfont_mount(c.device, 9, ditfont_font_name(c.font)) == ditfont_ok);
            const auto before = allocated_bytes();
            long total = 0;
            const auto use = [&](int status) {
                total += status + ditfont_width(c.device, c.glyph, 12) +
                         ditfont_glyph_code(c.glyph) + ditfont_glyph_physical_font(c.glyph);
            };
            for (const auto* name :
                 {"a", "em", "*a", "zz", "\xb4\xc1", "u4E00", "a_long_missing_name"})
                use(c.find(name));
            for (const unsigned long character : {0x61, 0xe9, 0x3b1, 0x6f22, 0x1f600})
                use(ditfont_find_character(c.device, c.font, character, c.glyph));
            use(ditfont_find_code(c.font, 97, c.glyph));
            const auto used = allocated_bytes() - before;
            CHECK_MESSAGE(used == 0, place, " for ", std::string(troff));
            CHECK(total > 13);
        }
    }
}
