#include "support/support.hpp"

#include <sys/stat.h>
#include <unistd.h>

using namespace test;

TEST_CASE("DESC, in any position, writes the device and its mounted fonts") {
    const Scratch dir(read_all(testdata("devsample")));
    const auto result = makedev({"CW", "DESC"}, {dir.path()});
    CHECK(result.status == 0);
    CHECK(result.out.empty());
    CHECK(result.err == "  R: 104 chars, width  25, size 609\n  I: 104 chars, width  25, size 609\n"
                        "  B: 104 chars, width  28, size 609\n  S:  24 chars, width  33, size 609\n"
                        " CW:  99 chars, width  60, size 609\n");
    CHECK(dir.files().size() == 12);
}

TEST_CASE("a font alone writes only its own table, in a new directory if asked") {
    const Scratch dir;
    const auto result = makedev({"-q", "-C", testdata("devsample"), "-o", dir / "a/b", "CW"});
    CHECK(result.all().empty());
    CHECK(read_all(dir / "a/b").size() == 1);
    CHECK(read_all(dir / "a/b").contains("CW.out"));
}

TEST_CASE("--all passes over scripts, notes and backups") {
    auto files = clean_device();
    for (const auto* name : {"X", "R.wide", "R~", "R.bak", "R.orig", "#R#", ".R.swp"})
        files[name] = "# A font\n" + files["R"];
    files["build"] = "#!/bin/sh\nname R\n";
    files["NOTES"] = "special thanks to the print room\n";
    files["README"] = "name the fonts in DESC first\n";
    const Scratch dir(files);
    compile(dir.path());
    Words written;
    for (const auto& [name, bytes] : dir.files())
        if (!files.contains(name))
            written.push_back(name);
    CHECK(written == Words{"DESC.out", "R.out", "R.wide.out", "X.out"});
}

TEST_CASE("a copy of makedev, away from its build, still compiles a device with a code set") {
    const Scratch dir(read_all(testdata("deveucjp")));
    std::filesystem::copy_file(PROGRAM_DIR "/makedev", dir / "makedev");
    CHECK(run({"./makedev", "-q", "DESC"}, {dir.path()}).status == 0);
    compile(dir.path(), {"-o", "usual", "DESC"});
    CHECK(tables_in(dir.path()) == tables_in(dir / "usual"));
}

TEST_CASE("usage errors and a missing DESC exit 1") {
    const Scratch dir;
    for (const auto& arguments : {Words{}, Words{"--frob", "DESC"}, Words{"--dialect=sun", "DESC"},
                                  Words{"--byte-order=pdp", "DESC"}, Words{"DESC", "-o"}}) {
        const auto result = makedev(arguments, {dir.path()});
        CHECK(result.status == 1);
        CHECK(result.err == Has("usage: makedev"));
    }
    const auto result = makedev({"DESC"}, {dir.path()});
    CHECK(result.status == 1);
    CHECK(result.err == Has(dir.path()));
    CHECK(makedev({"--version"}).out == Has("makedev (ditfont) "));
}

TEST_CASE("a huge or endless source is refused unread") {
    const Scratch dir(clean_device());
    std::filesystem::create_symlink("/dev/zero", dir / "Z");
    ::mkfifo((dir / "P").c_str(), 0600);
    write(dir / "H", "name H\n");
    std::filesystem::resize_file(dir / "H", (64 << 20) + 1);
    for (const auto* font : {"Z", "P", "H"}) {
        const auto result = makedev({font}, {dir.path()});
        CHECK(result.status == 2);
        CHECK(result.err == Has("64 MiB"));
    }
}

TEST_CASE("messages are coloured on a terminal, unless NO_COLOR is set") {
    const auto on_terminal = [](const std::string& variables) {
        const auto command = "env TERM=xterm " + variables + " '" PROGRAM_DIR "/makedev' DESC";
        return run({"script", "-qec", command, "/dev/null"}, {testdata("faulty")}).out;
    };
    CHECK(on_terminal("NO_COLOR=") == Has("\033[1;31merror:"));
    CHECK(on_terminal("NO_COLOR=1") == Has("R:4:3: error:"));
}

TEST_CASE("makedev exits 2 if standard output cannot be written") {
    const auto close_output = [] { ::close(STDOUT_FILENO); };
    for (const std::string option : {"--help", "--version"}) {
        const auto result = makedev({option}, {.prepare = close_output});
        CHECK(result.status == 2);
        CHECK(result.err == Has("cannot write to standard output"));
    }
}
