// Every command of ditfont, when its standard output fails.
#include "support/support.hpp"

#include <array>
#include <cerrno>
#include <cstring>

#include <fcntl.h>
#include <unistd.h>

using namespace test;

namespace {

// Runs each command, with and without findings, after `spoil` has changed its standard output.
// `reason` is 0 if the failure should go unmentioned.
void check_commands(const std::function<void()>& spoil, int reason) {
    const Scratch dir(clean_device());
    compile(dir.path());
    const std::string page = "x T x\nx init\np1\ns10\nf1\nca\n";
    write(dir / "page", page + "x stop\n");
    write(dir / "faulty-page", page + "Czz\nx stop\n");
    const Scratch faulty(dir.files());
    write(faulty / "R", "name R\ncharset\na wide 0 97\n");
    const Scratch out;
    for (const auto& [command, status] : std::vector<std::pair<Words, int>>{
             {{"--help"}, 0},
             {{"--version"}, 0},
             {{"show", "--help"}, 0},
             {{"show"}, 0},
             {{"show", "--json", "R"}, 0},
             {{"show", "R", "a", "zz"}, 1},
             {{"width", "-f", "R", "a"}, 0},
             {{"width", "-f", "R", "\\(zz"}, 1},
             {{"dump", "."}, 0},
             {{"dump", "--json", "."}, 0},
             {{"verify"}, 0},
             {{"verify", "--json", faulty.path()}, 1},
             {{"check"}, 0},
             {{"check", "--strict", faulty.path()}, 1},
             {{"list"}, 0},
             {{"convert", "--to", "groff", "--force", ".", out / "groff"}, 0},
             {{"import", testdata("bitmaps/T-10.pk")}, 0},
             {{"proof", "-C", ".", "page"}, 0},
             {{"proof", "-C", ".", "--glyphs", "faulty-page"}, 1}}) {
        INFO(command.front(), " ... ", command.back());
        const auto plain = tool(command, {dir.path()});
        CHECK(plain.status == status);
        const auto failed = tool(command, {dir.path(), "", spoil});
        CHECK(failed.status == 2);
        if (reason == 0)
            CHECK(failed.err == plain.err);
        else
            CHECK(failed.err ==
                  Has(std::string("cannot write to standard output: ") + std::strerror(reason)));
    }
}

} // namespace

TEST_CASE("a full standard output is exit 2, with the reason" *
          Need("/dev/full", ::access("/dev/full", W_OK) == 0)) {
    check_commands([] { ::dup2(::open("/dev/full", O_WRONLY), STDOUT_FILENO); }, ENOSPC);
}

TEST_CASE("a closed standard output is exit 2, with the reason") {
    check_commands([] { ::close(STDOUT_FILENO); }, EBADF);
}

TEST_CASE("a pipe with no reader is a silent exit 2") {
    check_commands(
        [] {
            std::array<int, 2> ends{};
            if (::pipe(ends.data()) == 0 && ::close(ends[0]) == 0)
                ::dup2(ends[1], STDOUT_FILENO);
        },
        0);
}
