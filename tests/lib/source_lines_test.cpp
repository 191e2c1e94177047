// The glance at a source, which must agree with the parser.
#include "model/source_lines.hpp"
#include "support/support.hpp"

#include <regex>

using namespace test;

TEST_CASE("a header's value is found as the parser finds it") {
    const std::string font =
        "# name X\nspecial NAME Y # name Z\n\tName R internalname 1\ncharset\nname 1 0 1\n";
    for (const auto* end : {"\n", "\r\n", "\r"})
        for (const std::string mark : {"", "\xef\xbb\xbf"}) {
            const auto text = mark + std::regex_replace(font, std::regex("\n"), end);
            CHECK(ditfont::model::header_value(text, "name") == "R");
            CHECK(ditfont::model::header_value(text, "internalname") == "1");
            CHECK(ditfont::model::header_value(text, "encoding").empty());
        }
}
