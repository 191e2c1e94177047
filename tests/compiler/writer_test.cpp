// Nothing is lost: links, attributes, closed folders, full disks and races.
#include "support/support.hpp"
#include "system_features.hpp"

#include <ditfont/ditfont.hpp>

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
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
    files["DESC"] = replaced(files["DESC"], "charset", "biggestfont 20\ncharset");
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

struct stat status_of(const std::string& path) {
    struct stat status {};
    REQUIRE(::stat(path.c_str(), &status) == 0);
    return status;
}

constexpr uid_t nobody = 65534;

// Runs a copy, since only root may be able to reach the build.
Result makedev_as_nobody(const Scratch& dir, const Words& arguments) {
    const Scratch bin;
    fs::permissions(bin.path(), static_cast<fs::perms>(0755));
    fs::copy_file(PROGRAM_DIR "/makedev", bin / "makedev");
    const auto become_nobody = [] {
        discard_coverage();
        if (::setgid(nobody) != 0 || ::setuid(nobody) != 0)
            ::_exit(99);
    };
    return run(Words{bin / "makedev"} + arguments,
               {.directory = dir.path(), .prepare = become_nobody});
}

int width_of_a(const std::string& table) {
    return read(table).at(25);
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
            discard_coverage();
            const rlimit limit{900, 900};
            ::setrlimit(RLIMIT_FSIZE, &limit);
        };
        reason = "File too large";
    }
    const auto before = dir.files();
    const auto result = makedev({"--all"}, setting);
    CHECK(result.status == status_for(result.err));
    CHECK(result.err == Has(reason));
    CHECK(dir.files() == before);
}

TEST_CASE("an output is known by its directory and name, and the last wins") {
    const Scratch dir(clean_device());
    compile(dir.path());
    widen(dir);
    fs::create_directory_symlink(".", dir / "here");
    compile(dir.path(), {"DESC", dir / "R", "here/R"});
    CHECK(width_of_a(dir / "R.out") == 55);

    write(dir / "other/R", clean_device()["R"]);
    compile(dir.path(), {"-o", "out", "R", "other/R"});
    CHECK(width_of_a(dir / "out/R.out") == 44);
    compile(dir.path(), {"-o", "out", "R", "other/R", "R"});
    CHECK(width_of_a(dir / "out/R.out") == 55);
}

TEST_CASE("tables that differ in their internal name do not share a file") {
    const Scratch dir(clean_device());
    compile(dir.path());
    write(dir / "X", replaced(read(dir / "R"), "internalname 1", "internalname 7"));
    fs::create_hard_link(dir / "R.out", dir / "X.out");
    const auto before = dir.files();
    CHECK(makedev({"--strict", "--all"}, {dir.path()}).err == Has("[link-split]"));
    CHECK(dir.files() == before);
    compile(dir.path());
    CHECK(read(dir / "R.out") == before.at("R.out"));
    CHECK(read(dir / "X.out")[14] == '7');
}

TEST_CASE("a font never overwrites another's table through a link, whichever is compiled") {
    for (const bool symbolic : {false, true}) {
        for (const std::string edited : {"H", "HL"}) {
            INFO(edited, symbolic ? ", symbolic" : ", hard");
            auto files = clean_device();
            files["H"] = files["HL"] = files["R"];
            const Scratch dir(files);
            compile(dir.path(), {"DESC", "H"});
            symbolic ? fs::create_symlink("H.out", dir / "HL.out")
                     : fs::create_hard_link(dir / "H.out", dir / "HL.out");
            compile(dir.path(), {"--strict", edited});
            CHECK(fs::equivalent(dir / "H.out", dir / "HL.out"));

            write(dir / edited, replaced(files["R"], "44", "55"));
            CHECK(makedev({edited}, {dir.path()}).err == Has("[link-split]"));
            CHECK(width_of_a(dir / "H.out") == (edited == "H" ? 55 : 44));
            CHECK(width_of_a(dir / "HL.out") == (edited == "HL" ? 55 : 44));
        }
    }
}

TEST_CASE(
    "links that disagree leave the file that they lead to alone, and so does one to a source") {
    auto files = clean_device();
    files["B"] = replaced(files["R"], "44", "55");
    files["I"] = replaced(files["R"], "44", "66");
    files["ro/I.out"] = "old";
    const Scratch dir(files);
    fs::create_symlink("ro/I.out", dir / "B.out");
    fs::create_symlink("ro/I.out", dir / "I.out");
    fs::create_symlink("R", dir / "R.out");
    compile(dir.path());
    CHECK(read(dir / "ro/I.out") == "old");
    CHECK(read(dir / "R") == files["R"]);
    CHECK(width_of_a(dir / "B.out") == 55);
    CHECK(width_of_a(dir / "I.out") == 66);
    CHECK(width_of_a(dir / "R.out") == 44);
}

TEST_CASE("a table that would not change keeps its file, and gets a new time") {
    auto files = clean_device();
    files["U"] = files["R"];
    const Scratch dir(files);
    compile(dir.path());
    const std::array<timespec, 2> long_ago{{{1000, 0}, {1000, 0}}};
    REQUIRE(::utimensat(AT_FDCWD, (dir / "U.out").c_str(), long_ago.data(), 0) == 0);
    const auto before = status_of(dir / "U.out");
    widen(dir);
    compile(dir.path());
    CHECK(status_of(dir / "U.out").st_ino == before.st_ino);
    CHECK(status_of(dir / "U.out").st_mtime >= status_of(dir / "R").st_mtime);
}

TEST_CASE("a replaced table keeps its owner, group, ACL and attributes" * needs_mounts()) {
    const Scratch dir(clean_device());
    compile(dir.path());
    const auto table = dir / "R.out";
    REQUIRE(::chown(table.c_str(), 1234, 0) == 0);
    REQUIRE(::chown(dir.path().c_str(), 0, 4321) == 0);
    fs::permissions(dir.path(), static_cast<fs::perms>(02755));
    REQUIRE(run({"setfacl", "-m", "u:77:rw,g::r", table}).status == 0);
    REQUIRE(run({"setfacl", "-d", "-m", "u:88:rwx", dir.path()}).status == 0);
    const bool has_user_attributes = set_attribute(table, "user.origin", "tape");
    const auto permissions = [&] {
        return run({"getfacl", "-n", "R.out", "DESC.out"}, {dir.path()}).out;
    };
    const auto before = permissions();
    CHECK(before == Has("user:77:rw-"));
    widen(dir);
    compile(dir.path(), {"--strict", "DESC"});
    CHECK(width_of_a(table) == 55);
    if (HAVE_XATTR == 0) { // POSIX has no calls for the rest.
        CHECK(permissions() == Has("# owner: 1234\n# group: 0\n"));
        return;
    }
    CHECK(permissions() == before);
    CHECK(attribute(table, "user.origin") == (has_user_attributes ? "tape" : ""));
}

TEST_CASE("a picture and a dump keep the mode of the file that they replace" * needs_tools()) {
    const Scratch dir(clean_device());
    compile(dir.path());
    write(dir / "chart.svg", "old");
    for (const auto* file : {"chart.svg", "R"})
        fs::permissions(dir / file, static_cast<fs::perms>(0600));
    tool_output({"show", "-C", dir.path(), "--svg", dir / "chart.svg", "R"});
    tool_output({"dump", "--force", "-o", dir.path(), dir.path()});
    CHECK(read(dir / "chart.svg") == Has("</svg>"));
    CHECK(read(dir / "R") == Has("a\t44"));
    for (const auto* file : {"chart.svg", "R"})
        CHECK((status_of(dir / file).st_mode & 0777) == 0600);
}

TEST_CASE("writable tables in a closed or sticky folder are rewritten in place" * needs_mounts()) {
    for (const int folder_mode : {0755, 01777, 0777}) {
        INFO(folder_mode);
        const Scratch dir(clean_device());
        compile(dir.path());
        fs::permissions(dir.path(), static_cast<fs::perms>(folder_mode));
        fs::permissions(dir / "DESC.out", static_cast<fs::perms>(0666));
        widen(dir);
        if (const auto before = dir.files(); folder_mode != 0777) {
            CHECK(makedev_as_nobody(dir, {"DESC"}).err == Has("R.out: error: cannot write"));
            CHECK(dir.files() == before);
        }
        fs::permissions(dir / "R.out", static_cast<fs::perms>(0666));
        CHECK(makedev_as_nobody(dir, {"-q", "DESC"}).all() == "");
        CHECK(width_of_a(dir / "R.out") == 55);
        CHECK(status_of(dir / "R.out").st_uid == 0);
        CHECK(dir.files().size() == 4);
    }
}

TEST_CASE("a full disk leaves every table as it was" * needs_mounts()) {
    const Scratch old(compiled(large_device("44")));
    const Scratch sources(large_device("55"));
    const Scratch disk;
    const auto script = "cp " + old.path() +
                        "/*.out . && ! '" PROGRAM_DIR "/makedev' --all -o . -C " + sources.path() +
                        " && test $(ls -A | wc -l) = 152 && for f in *; do cmp $f " + old.path() +
                        "/$f || exit; done";
    const auto result =
        run({"sh", "-c", script}, {.prepare = [&] {
                if (!mount_small_disk(disk.path(), 200) || ::chdir(disk.path().c_str()) != 0)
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
    const auto result = makedev({"DESC"}, {.directory = dir.path(), .prepare = [&] {
                                               // A mount point cannot be replaced.
                                               if (!mount_on_itself(dir / "R.out"))
                                                   ::_exit(99);
                                           }});
    CHECK(result.status == 2);
    CHECK(result.err == Has("R.out"));
    CHECK(result.err == Has("busy"));
    CHECK(dir.files() == before);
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
