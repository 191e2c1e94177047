// How both programs read a command line.
#include "program/command.hpp"
#include "support/support.hpp"

namespace test {
namespace {

ditfont::program::Arguments parsed(const Words& words) {
    static constexpr auto options = std::to_array<ditfont::program::Option>({
        {'C', nullptr, "DIR", ""},
        {'q', "quiet", "", ""},
        {0, "res", "N", ""},
        {0, "result", "FILE", ""},
        {0, "faithful", "", ""},
        {.letter = 0, .name = "for", .value = "TROFF", .help = "", .release = 1},
    });
    return {words, options};
}

} // namespace

TEST_CASE("options may follow operands, share a word, and be abbreviated" *
          doctest::test_suite("portable")) {
    const auto given = parsed({"DESC", "-qCone", "-", "--resu", "--x", "--res=7", "-C", "-q", "R",
                               "--", "--quiet", "--"});
    CHECK(given.operands() == Words{"DESC", "-", "R", "--quiet", "--"});
    CHECK(given.values("C") == Words{"one", "-q"});
    CHECK(given.values("quiet").size() == 1);
    CHECK(given.values("result") == Words{"--x"});
    CHECK(given.values("res") == Words{"7"});
    CHECK(parsed({"--res=", "R"}).values("res") == Words{""});
    CHECK(parsed({"--h"}).has("help"));
}

TEST_CASE("a new option takes no abbreviation from an older one") {
    CHECK(parsed({"--f"}).has("faithful"));
    CHECK(parsed({"--fo=aix"}).values("for") == Words{"aix"});
}

TEST_CASE("a faulty option is named") {
    CHECK_THROWS_WITH(parsed({"-qz"}), "unknown option '-z'");
    CHECK_THROWS_WITH(parsed({"--quieter"}), "unknown option '--quieter'");
    CHECK_THROWS_WITH(parsed({"--re=7"}), "option '--re' may be --res or --result");
    CHECK_THROWS_WITH(parsed({"--qu=yes"}), "option '--quiet' takes no value");
    CHECK_THROWS_WITH(parsed({"R", "-C"}), "option '-C' needs a value");
    CHECK_THROWS_WITH(parsed({"--res"}), "option '--res' needs a value");
}

} // namespace test
