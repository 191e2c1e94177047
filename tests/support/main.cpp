#define DOCTEST_CONFIG_IMPLEMENT_WITH_MAIN
#include "support/support.hpp"

#include <cstdlib>

TEST_CASE("real data is there, or its tests are skipped") {
    const bool in_ci = std::getenv("CI") != nullptr;
    for (const auto& [what, absent] : {std::pair("../shared", test::needs_shared().data),
                                       std::pair("Debian's groff", test::needs_groff().data),
                                       std::pair("Debian's locales", test::needs_locales().data),
                                       std::pair("Debian's 9base", test::needs_plan9().data)}) {
        if (absent)
            MESSAGE("skipped: the tests that read ", std::string(what), ", which is absent");
        CHECK_FALSE((absent && in_ci));
    }
}
