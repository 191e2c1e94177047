// Each testdata/release-* holds a release's headers. release-1.0/answers is what old_client printed
// with the first release's library.
#include "support/support.hpp"

using namespace test;

TEST_CASE("a program built against the headers of each release runs unchanged") {
    const Scratch fonts;
    compile(testdata("devsample"), {"--all", "-o", fonts / "devsample"});
    for (const std::string release : {"release-1.0", "release-a90e82e", "release-b8ef8b5"}) {
        INFO(release);
        const auto result =
            run({CLIENT_DIR "/client-of-" + release, testdata("block-v1"), fonts.path()});
        CHECK(result.status == 0);
        CHECK(result.err == "");
        CHECK(result.out == read(testdata("release-1.0/answers")));
    }
}
