// The short cut for plain glyph lines, with the grammar as the judge.
#include "support/support.hpp"

#include "syntax/parser.hpp"

using namespace test;

namespace ditfont {

namespace {

struct Parsed {
    model::Font font;
    test::Words faults;
};

Parsed parse(const std::string& header, const std::string& lines) {
    const model::Device device;
    const NameIndex names;
    Diagnostics diagnostics;
    Parsed parsed{
        syntax::parse_font({"F", header + "charset\n" + lines}, {device, names}, diagnostics), {}};
    for (const auto& fault : diagnostics.all())
        parsed.faults.push_back(fmt::format("{}: {}", fault.line, join(fault.values, "|")));
    return parsed;
}

// A line that begins with a blank always goes to the grammar.
void check_alike(const std::string& header, const std::string& line) {
    INFO(header, line);
    const auto direct = parse(header, "z 1 2 3\n" + line);
    const auto indented = parse(header, " z 1 2 3\n " + line);
    CHECK((direct.font.glyphs == indented.font.glyphs));
    CHECK((direct.font.aliases == indented.font.aliases));
    CHECK(direct.faults == indented.faults);
}

} // namespace

TEST_CASE("a plain glyph line gives its numbers, and a code may be octal") {
    const auto parsed = parse("", "a\t010 2  97 \nb 999999999 0 0142\nc 1 0 0\n");
    CHECK(parsed.faults.empty());
    CHECK((parsed.font.glyphs ==
           std::vector<model::Glyph>{{"a", {10}, 2, 97}, {"b", {999'999'999}, 0, 98}, {"c", {1}}}));
}

TEST_CASE("the short cut and the grammar read any one odd field alike") {
    const test::Words odd{"",        "0",     "08",        "017",        "0x1f",       "-1",
                          "+1",      "1,2",   "999999999", "2147483647", "2147483648", "4294967297",
                          "1a",      "\"",    "#",         "#x",         "---",        "X1",
                          "charset", "\"a\"", "\xe9",      "a\1",        "1\f",        "1 2"};
    for (const std::string header : {"", "#: wide\n", "#: dialect cwi-unpadded\nfonttab\n"}) {
        for (std::size_t field = 0; field < 5; ++field) {
            for (const auto& word : odd) {
                test::Words fields{"a", "10", "2", "97", ""};
                fields[field] = word;
                check_alike(header, join(fields, "\t"));
                check_alike(header, join(fields, " ") + "\nb 4 5 6\n");
            }
        }
    }
}

} // namespace ditfont
