// The probe device of docs/aix.md.
#include "support/support.hpp"

#include <algorithm>
#include <set>

namespace test {

TEST_CASE("the probe for AIX keeps to IBM's manual, and no two of its values are alike" *
          needs_tools()) {
    const auto probe = source_path("docs/examples/devprobe");
    const auto checked = tool({"check", "--for=aix", probe});
    CHECK_MESSAGE(!has(checked.err, "[not-aix]"), checked.err);
    CHECK_MESSAGE(!has(checked.err, "aix-manual]"), checked.err);

    std::multiset<std::string> values;
    for (auto [name, text] : read_all(probe)) {
        std::ranges::replace(text, '\t', ' ');
        for (const auto& line : split(text, '\n'))
            for (const auto& word : split(line, ' '))
                if (word.size() > 1 && word.find_first_not_of("0123456789") == std::string::npos)
                    values.insert(word);
    }
    CHECK(values.size() > 30);
    CHECK(std::set(values.begin(), values.end()).size() == values.size());

    const Scratch tables;
    compile(probe, {"-o", tables.path(), "DESC", "W"});
    CHECK(tool_output({"width", "-C", tables.path(), "-f", "R", "-s", "23", "\\[b4c1]",
                       "\\[b4c2]"}) == "160\n176\n");
}

} // namespace test
