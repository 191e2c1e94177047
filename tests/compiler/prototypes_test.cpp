// What is said of AIX's prototypes, and of lines that look like them.
#include "support/support.hpp"

using namespace test;

namespace {

Files with(const std::string& codeset, const std::string& lines) {
    auto files = clean_device();
    files["DESC"].insert(0, "codeset " + codeset + '\n');
    files["R"] += lines;
    return files;
}

std::string warnings_of(const Files& files) {
    const Scratch dir(files);
    const auto result = makedev({"-q", "DESC"}, {dir.path()});
    CHECK(result.status == 0);
    return result.err;
}

} // namespace

TEST_CASE("any Xi is a prototype, and comes back in a dump" * needs_tools()) {
    const auto files = with("IBM-eucJP", "X0 12\nX5 40\nX2147483647 41\n");
    CHECK(warnings_of(files) == Has("prototype X5 matches no character"));
    const Scratch dir(files);
    compile(dir.path());
    CHECK(tool_output({"dump", dir / "R.out"}) == Has("X0\t12\nX5\t40\nX2147483647\t41\n"));
    CHECK(tool_output({"show", "--json", "-C", dir.path(), "R"}) == Has(R"("X5":40)"));
    write(dir / "R", replaced(files.at("R"), "X5 40", "X5 4"));
    CHECK(tool({"verify", dir.path()}).all() == Has("prototype X5 is 40"));
}

TEST_CASE("messages about a prototype with more fields speak of prototypes" * needs_tools()) {
    auto files = with("IBM-eucJP", "X0 12 letters and digits\n");
    CHECK(warnings_of(files) == Has("'letters and digits' follows the width of prototype X0"));
    CHECK(tool_output({"width", "-C", Scratch(files).path(), "-f", "R", "q"}) == "12\n");
    files["DESC"] += "X0\n"; // Now it is a glyph's name, and the kern is mistyped.
    CHECK(makedev({"DESC"}, {Scratch(files).path()}).err == Has("expected a kern"));

    files = with("IBM-eucJP", "X3 25 0 0\n");
    CHECK(warnings_of(files) == Has("read as a glyph and not as a prototype"));
    files["DESC"] += "X3\n";
    CHECK(warnings_of(files) == "");
}

TEST_CASE("prototypes that either of IBM's editions could mean draw a warning") {
    for (const auto& [codeset, lines] : {std::pair("IBM-eucJP", "X1 100\nX2 50\n"),
                                         {"IBM-932", "X2 100\n"},
                                         {"IBM-eucKR", "X1 100\n"}}) {
        auto files = with(codeset, lines);
        CHECK(warnings_of(files) == Has("but may mean character set"));
        files["R"].insert(0, "#: prototypes length\n");
        CHECK(warnings_of(files) == "");
    }
    for (const auto& [codeset, lines] : {std::pair("IBM-eucJP", "X0 50\nX1 100\n"),
                                         {"IBM-eucJP", "X3 100\n"},
                                         {"IBM-eucKR", "X1 50\nX2 100\n"},
                                         {"IBM-eucTW", "X2 100\nX4 100\n"},
                                         {"ISO8859-1", "X1 50\n"}})
        CHECK(warnings_of(with(codeset, lines)) == "");
}
