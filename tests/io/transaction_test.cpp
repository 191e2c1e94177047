// Nothing is lost: links, modes, failed writes, kills and races.
#include "io/transaction.hpp"
#include "support/support.hpp"

#include <ditfont/ditfont.hpp>

#include <csignal>

#include <sys/mount.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

using namespace test;
namespace fs = std::filesystem;

namespace {

void widen(const Scratch& dir) {
    write(dir / "R", replaced(read(dir / "R"), "a 44", "a 55"));
}

// Many fonts, so that a run lasts long enough to be interrupted.
Files large_device(const std::string& width) {
    auto files = clean_device();
    files["R"] = replaced(files["R"], "44", width);
    for (int i = 0; i < 150; ++i)
        files["F" + std::to_string(i)] = files["R"];
    return files;
}

Files compiled(const Files& sources) {
    const Scratch dir(sources);
    compile(dir.path());
    return dir.files();
}

// Sends the signal while makedev has temporary files, the awaited one among them. False if the
// run was over first.
bool interrupt(const Scratch& dir, const std::string& awaited, int signal) {
    bool caught = false;
    const auto watch = [&](int child) {
        siginfo_t state{};
        while (state.si_pid == 0 && !fs::exists(dir / awaited))
            ::waitid(P_PID, child, &state, WEXITED | WNOHANG | WNOWAIT);
        ::kill(child, SIGSTOP);
        ::waitid(P_PID, child, &state, WEXITED | WSTOPPED | WNOWAIT);
        caught = state.si_code == CLD_STOPPED && fs::exists(dir / awaited);
        if (caught)
            ::kill(child, signal);
        ::kill(child, SIGCONT);
    };
    // On a busy machine, a low priority keeps the run from ending before the watcher has a turn.
    const auto yield = [] { ::setpriority(PRIO_PROCESS, 0, 19); };
    const auto result = makedev({"--all"}, {dir.path(), "", yield, watch});
    CHECK(result.status == (caught ? 128 + signal : 0));
    return caught;
}

} // namespace

TEST_CASE("a replaced table keeps its mode, and its links show the new table") {
    const Scratch dir(clean_device());
    const Scratch elsewhere;
    compile(dir.path());
    fs::permissions(dir / "R.out", static_cast<fs::perms>(0460));
    fs::create_hard_link(dir / "R.out", dir / "G.out");
    fs::create_hard_link(dir / "R.out", elsewhere / "R.out");
    fs::create_symlink("R.out", dir / "H.out");
    const auto old = read(dir / "R.out");
    widen(dir);
    const auto result = makedev({"DESC"}, {dir.path()});
    CHECK(result.err == Has("1 hard link elsewhere"));
    CHECK(read(dir / "R.out") != old);
    CHECK(read(elsewhere / "R.out") == old);
    CHECK(fs::equivalent(dir / "R.out", dir / "G.out"));
    CHECK(fs::is_symlink(dir / "H.out"));
    CHECK(fs::status(dir / "R.out").permissions() == static_cast<fs::perms>(0460));
    CHECK(dir.files().size() == 6);
}

TEST_CASE("a symbolic link is followed, even to a file that is not there yet") {
    const Scratch dir(clean_device());
    fs::create_directory(dir / "real");
    fs::create_symlink("real/roman", dir / "R.out");
    compile(dir.path());
    CHECK(fs::is_symlink(dir / "R.out"));
    CHECK(read(dir / "real/roman").size() == 885);
}

TEST_CASE("linked tables stay one file while their sources agree") {
    for (const bool symbolic : {false, true}) {
        const Scratch dir(clean_device());
        compile(dir.path());
        write(dir / "X", read(dir / "R"));
        if (symbolic)
            fs::create_symlink("R.out", dir / "X.out");
        else
            fs::create_hard_link(dir / "R.out", dir / "X.out");
        compile(dir.path(), {"--strict", "--all"});
        CHECK(fs::equivalent(dir / "R.out", dir / "X.out"));

        widen(dir);
        CHECK(makedev({"--all"}, {dir.path()}).err == Has("different tables"));
        CHECK(read(dir / "R.out")[25] == 55);
        CHECK(read(dir / "X.out")[25] == 44);
    }
}

TEST_CASE("a table that cannot be written leaves every file as it was") {
    const Scratch dir(clean_device());
    compile(dir.path());
    widen(dir);
    write(dir / "X", read(dir / "R"));
    Setting setting{dir.path()};
    std::string reason;
    SUBCASE("a directory is in the way") {
        fs::create_directory(dir / "X.out");
        reason = "Is a directory";
    }
    SUBCASE("a link leads to itself") {
        fs::create_symlink("X.out", dir / "X.out");
        reason = "symbolic links";
    }
    SUBCASE("the file-size limit is reached") {
        setting.prepare = [] {
            const rlimit limit{900, 900};
            ::setrlimit(RLIMIT_FSIZE, &limit);
        };
        reason = "File too large";
    }
    const auto before = dir.files();
    const auto result = makedev({"--all"}, setting);
    CHECK(result.status != 0);
    CHECK(result.err == Has(reason));
    CHECK(dir.files() == before);
}

TEST_CASE("a read-only directory is reported") {
    const Scratch dir(Files{{"R.out", "old"}});
    fs::permissions(dir.path(), static_cast<fs::perms>(0555));
    const bool is_root = ::geteuid() == 0;
    constexpr uid_t nobody = 65534;
    REQUIRE((!is_root || ::seteuid(nobody) == 0));
    ditfont::Diagnostics diagnostics;
    const bool written =
        ditfont::io::write_files(dir.path(), {{dir / "R.out", "new"}}, nullptr, diagnostics);
    REQUIRE((!is_root || ::seteuid(0) == 0));
    CHECK_FALSE(written);
    CHECK(diagnostics.first_error()->values.front() == Has("Permission denied"));
    CHECK(dir.files() == Files{{"R.out", "old"}});
}

TEST_CASE("a full disk leaves every table as it was" * needs_mounts()) {
    const Scratch old(compiled(large_device("44")));
    const Scratch sources(large_device("55"));
    const Scratch disk;
    const auto script = "cp " + old.path() +
                        "/*.out . && ! '" PROGRAM_DIR "/makedev' --all -o . -C " + sources.path() +
                        " && test $(ls -A | wc -l) = 152 && for f in *; do cmp $f " + old.path() +
                        "/$f || exit; done";
    const auto result = run({"sh", "-c", script}, {.prepare = [&] {
                                const auto* path = disk.path().c_str();
                                const auto size = "nr_blocks=200";
                                if (!own_mounts() || ::mount("none", path, "tmpfs", 0, size) != 0 ||
                                    ::chdir(path) != 0)
                                    ::_exit(99);
                            }});
    CHECK(result.err == Has("No space left on device"));
    CHECK(result.status == 0);
}

TEST_CASE("a swap that fails undoes the swaps before it" * needs_mounts()) {
    const Scratch dir(clean_device());
    compile(dir.path());
    widen(dir);
    const auto before = dir.files();
    const auto result = makedev(
        {"DESC"}, {.directory = dir.path(), .prepare = [&] {
                       const auto table = dir / "R.out"; // A mount point cannot be replaced.
                       if (!own_mounts() ||
                           ::mount(table.c_str(), table.c_str(), nullptr, MS_BIND, nullptr) != 0)
                           ::_exit(99);
                   }});
    CHECK(result.status == 2);
    CHECK(result.err == Has("R.out"));
    CHECK(result.err == Has("busy"));
    CHECK(dir.files() == before);
}

TEST_CASE("a kill leaves each table whole, and the next run clears up") {
    const auto old = compiled(large_device("44"));
    const auto fresh = compiled(large_device("55"));
    for (const int signal : {SIGKILL, SIGTERM}) {
        for (const auto* awaited : {".makedev-DESC.out", ".makedev-F5.out", ".makedev-F99.out"}) {
            auto files = large_device("55");
            files.insert(old.begin(), old.end());
            const Scratch dir;
            bool interrupted = false;
            for (int attempt = 0; attempt < 200 && !interrupted; ++attempt) {
                for (const auto& [name, bytes] : files)
                    write(dir / name, bytes);
                interrupted = interrupt(dir, awaited, signal);
            }
            REQUIRE(interrupted);
            auto left = dir.files();
            CHECK((left.size() > fresh.size()) == (signal == SIGKILL)); // Its temporary files.
            for (const auto& [name, bytes] : fresh)
                CHECK((left[name] == bytes || left[name] == old.at(name)));
            compile(dir.path());
            CHECK(dir.files() == fresh);
        }
    }
}

TEST_CASE("runs at the same time all succeed, and keep the links") {
    const Scratch dir(large_device("44"));
    compile(dir.path());
    fs::create_hard_link(dir / "R.out", dir / "G.out");
    const auto expected = dir.files();
    const auto result =
        run({"sh", "-c", "seq 8 | xargs -P 4 -I N '" PROGRAM_DIR "/makedev' -q --strict --all"},
            {dir.path()});
    CHECK(result.status == 0);
    CHECK(result.err == "");
    CHECK(dir.files() == expected);
    CHECK(fs::equivalent(dir / "R.out", dir / "G.out"));
}

TEST_CASE("a reader keeps the table that it opened while it is replaced") {
    const Scratch dir(clean_device());
    std::string many;
    for (int i = 0; i < 2000; ++i)
        many += "g" + std::to_string(i) + " 7 0 1\n";
    write(dir / "R", read(dir / "R") + many);
    compile(dir.path(), {"--wide", "DESC"});
    const auto device = ditfont::Device::open(dir.path());
    write(dir / "R", replaced(clean_device()["R"], "44", "55"));
    compile(dir.path(), {"--wide", "DESC"});
    CHECK(device.font("R").find("a").value().width() == 44);
    CHECK(device.font("R").find("g1999").value().width() == 7);
    CHECK(device.checksum_is_valid());
    CHECK(ditfont::Device::open(dir.path()).font("R").find("a").value().width() == 55);
}
