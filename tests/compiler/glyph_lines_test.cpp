// The values that the font grammar gives for the fields of a glyph line.
#include "support/support.hpp"

#include "syntax/parser.hpp"

using namespace test;

namespace ditfont {

namespace {

struct ParsedLines {
    model::Font font;
    test::Words faults;
};

ParsedLines parse_glyphs(const std::string& lines) {
    const model::Device device;
    const NameIndex names;
    fault::Diagnostics diagnostics;
    ParsedLines parsed{syntax::parse_font({"F", "charset\n" + lines}, {device, names}, diagnostics),
                       {}};
    for (const auto& fault : diagnostics.all())
        parsed.faults.push_back(fmt::format("{}: {}", fault.line, join(fault.values, "|")));
    return parsed;
}

} // namespace

TEST_CASE("a glyph line gives its numbers, and only a code may be octal or hexadecimal") {
    const std::vector<std::pair<std::string, model::Glyph>> rows{
        {"a\t010 2  97 ", {"a", {10}, 2, 97}},
        {" \fa\v1\f010\t0142", {"a", {1}, 10, 98}},
        {"a 1 0 0", {"a", {1}}},
        {"a 1 0 0x1f", {"a", {1}, 0, 31}},
        {"a -1 -2 -017", {"a", {-1}, -2, -15}},
        {"a +1 +2 +3", {"a", {1}, 2, 3}},
        {"a 000000000000000000001 0 000000000000000000007", {"a", {1}, 0, 7}},
        {"a 2147483647 -2147483648 017777777777", {"a", {INT32_MAX}, INT32_MIN, INT32_MAX}},
        {"a 1 2 3 4 remarks", {"a", {1}, 2, 3}},
        {"# 1 2 3", {"#", {1}, 2, 3}},
        {"\" 1 2 3", {"\"", {1}, 2, 3}},
        {"--- 1 2 3", {"---", {1}, 2, 3}}};
    for (const auto& row : rows) {
        for (const char* ending : {"", "\n"}) {
            INFO(row.first, ending);
            const auto parsed = parse_glyphs(row.first + ending);
            CHECK(parsed.faults.empty());
            CHECK((parsed.font.glyphs == std::vector{row.second}));
        }
    }
}

TEST_CASE("a field that is no number of 32 bits is told, and the next line is still read") {
    for (std::size_t field = 1; field <= 3; ++field) {
        for (const std::string word : {"1a", "-", "+", "--1", "1.5", "2147483648", "-2147483649",
                                       "4294967297", "18446744073709551617"}) {
            test::Words fields{"a", "10", "2", "97"};
            fields[field] = word;
            INFO(join(fields, " "));
            const auto parsed = parse_glyphs(join(fields, " ") + "\nb 4 5 6\n");
            REQUIRE(parsed.faults.size() == 1);
            CHECK(parsed.faults[0].starts_with("2: "));
            CHECK(parsed.faults[0] == Has(word));
            CHECK((parsed.font.glyphs == std::vector<model::Glyph>{{"b", {4}, 5, 6}}));
        }
    }
    CHECK(parse_glyphs("a 1 2 08\n").font.glyphs.empty());
}

} // namespace ditfont
