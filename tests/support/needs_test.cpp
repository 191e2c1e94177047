#include "support/support.hpp"
#include "tools/fonts.hpp"

#include <cstdlib>

TEST_CASE("what tests need is there, or they are skipped, which CI does not allow") {
    const bool in_ci = std::getenv("CI") != nullptr;
    for (const auto& need :
         {test::needs_shared(), test::needs_groff(), test::needs_locales(), test::needs_fonts(),
          test::needs_plan9(), test::needs_chromium(), test::needs_mounts()})
        CHECK_MESSAGE((need.is_met || !in_ci), std::string(need.what));
}

// Without the tools that folder is not compiled, so this test is skipped in its name.
TEST_CASE("ditfont runs, for the tests of tests/tools" * test::needs_tools()) {
    CHECK(test::tool({"--version"}).status == 0);
}
