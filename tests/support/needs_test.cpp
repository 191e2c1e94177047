
#include <cstdlib>

TEST_CASE("what tests need is there, or they are skipped, which CI does not allow") {
    const bool in_ci = std::getenv("CI") != nullptr;
    for (const auto& [what, absent] :
         {std::pair("../shared", test::needs_shared().data),
          std::pair("Debian's groff", test::needs_groff().data),
          std::pair("Debian's locales", test::needs_locales().data),
          std::pair("Debian's fonts, Ghostscript, poppler and hb-shape, and a build with outlines",
                    test::needs_fonts().data),
          std::pair("Debian's 9base", test::needs_plan9().data),
          std::pair("Debian's Chromium", test::needs_chromium().data),
          std::pair("the right to mount file systems", test::needs_mounts().data)}) {
        if (absent)
            MESSAGE("skipped: the tests that need ", std::string(what), ", which is absent");
        CHECK_FALSE_MESSAGE((absent && in_ci), std::string(what));
    }
}
