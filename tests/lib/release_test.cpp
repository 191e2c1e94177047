// testdata/release-1.0 holds that release's headers, and what old_client printed with its library.
#include "support/support.hpp"

using namespace test;

TEST_CASE("a program built against the headers of release 1.0 runs unchanged") {
    const Scratch fonts;
    compile(testdata("devsample"), {"--all", "-o", fonts / "devsample"});
    const auto result = run({OLD_CLIENT, testdata("block-v1"), fonts.path()});
    CHECK(result.status == 0);
    CHECK(result.err == "");
    CHECK(result.out == read(testdata("release-1.0/answers")));
}
