// Look-ups that go through an index keep the order and the ties of the source.
#include "support/support.hpp"

#include <algorithm>

using namespace test;

TEST_CASE("the nearest size is found among sizes in any order, and ranges that overlap" *
          needs_tools()) {
    const Scratch dir({{"DESC", "res 72\nhor 1\nvert 1\nunitwidth 1\n"
                                "sizes 40 10-20 12-14 6 18-24 6 30 0\nfonts 1 R\n"},
                       {"R", "name R\ncharset\na 1 0 97\n"}});
    for (const auto& [size, nearest] : std::vector<std::pair<int, int>>{
             {1, 6}, {8, 6}, {9, 10}, {16, 16}, {24, 24}, {27, 24}, {28, 30}, {35, 30}, {99, 40}})
        CHECK(tool({"width", "-f", "R", "-s", std::to_string(size), "a"}, {dir.path()}).out ==
              std::to_string(nearest) + '\n');
}

TEST_CASE("a repeated key stands once in JSON, in its first place and with its last value" *
          needs_tools()) {
    auto files = clean_device();
    files["R"] = "zeta 1\nalpha 2\nzeta 3\n" + files["R"];
    const Scratch dir(files);
    CHECK(tool_output({"show", "--json", "-C", dir.path(), "R"}) ==
          Has(R"("keys":{"zeta":"3","alpha":"2"})"));
}

TEST_CASE("width names each missing glyph once, in the order of the text" * needs_tools()) {
    const Scratch dir(clean_device());
    const auto result = tool({"width", "-f", "R", R"(\(zz\(yy\(zz\N'7'\N'7')"}, {dir.path()});
    CHECK(std::ranges::count(result.err, '\n') == 3);
    CHECK(result.err.find("'zz'") < result.err.find("'yy'"));
}
