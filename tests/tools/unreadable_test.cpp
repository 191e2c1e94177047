// Files and folders that a command meets, and cannot read.
#include "support/support.hpp"

#include <unistd.h>

using namespace test;
namespace fs = std::filesystem;

namespace {

// Root may read anything, so another user runs copies of the programs.
class OrdinaryUser {
public:
    OrdinaryUser() {
        fs::permissions(home_.path(), fs::perms::all);
        for (const std::string program : {"makedev", "ditfont"})
            fs::copy_file(PROGRAM_DIR "/" + program, home_ / program);
    }

    [[nodiscard]] const Scratch& home() const { return home_; }

    [[nodiscard]] Result run(Words command) const {
        const auto become_nobody = [] {
            discard_coverage();
            if (::geteuid() == 0 && ::setuid(65534) != 0)
                ::_exit(99);
        };
        command[0] = home_ / command[0];
        return test::run(command, {.directory = home_.path(), .prepare = become_nobody});
    }

    void add_device(const std::string& folder, const Files& files) const {
        fs::create_directories(home_ / folder);
        for (const auto& [name, text] : files)
            write(home_ / folder + '/' + name, text);
    }

    void check_names(const Words& command, const std::string& file, int status) const {
        const auto result = run(command);
        const auto told = command[0] + ' ' + command[1] + ": " + result.all();
        CHECK_MESSAGE(result.status == status, told);
        CHECK_MESSAGE(has(result.all(), file), told);
    }

private:
    Scratch home_;
};

constexpr auto compressed_bytes = "\x1f\x9d\x90 and so on";

} // namespace

TEST_CASE("a font that cannot be read is named, and changes the exit status") {
    const OrdinaryUser user;
    const auto& home = user.home();
    std::function<void(const std::string&)> make_font;
    SUBCASE("closed") {
        make_font = [](const std::string& path) {
            write(path, "name XX\ncharset\na 1 0 97\n");
            fs::permissions(path, fs::perms::none);
        };
    }
    SUBCASE("compressed") {
        make_font = [](const std::string& path) { write(path + ".Z", compressed_bytes); };
    }
    SUBCASE("a link to nothing") {
        make_font = [](const std::string& path) { fs::create_symlink("gone", path); };
    }
    for (const std::string device : {"devsample", "devgroff"}) {
        user.add_device(device, read_all(testdata(device)));
        compile(home / device, {"--wide", "DESC"});
        const auto font = device + "/XX";
        make_font(home / font);
        const std::string form = device == "devsample" ? "groff" : "ditroff";
        user.check_names({"makedev", "--all", "--wide", "-C", device, "-o", "tables"}, font, 2);
        user.check_names({"ditfont", "convert", "--to", form, device, "new" + form}, font, 1);
        user.check_names({"ditfont", "check", device}, font, 1);
        user.check_names({"ditfont", "verify", device}, font, 1);
        user.check_names({"ditfont", "diff", device, device}, font, 2);
    }
}

TEST_CASE("a compressed font is one error for each troff") {
    auto files = clean_device();
    files["XX.Z"] = compressed_bytes;
    const Scratch dir(files);
    for (const auto* troff : {"solaris", "plan9"}) {
        const auto result = tool({"check", "--for", troff, dir.path()});
        CHECK(result.err == Has("XX.Z: error: this may be a font"));
        CHECK(result.last_line() == Has("1 error,"));
    }
}

TEST_CASE("a compressed file or a link to nothing is no font if its name says so") {
    auto files = clean_device();
    files["README.Z"] = files["fonts.tar.Z"] = compressed_bytes;
    const Scratch dir(files);
    fs::create_symlink("gone", dir / "text.enc");
    const auto result = makedev({"--all", "--strict", "-q"}, {dir.path()});
    CHECK(result.status == 0);
    CHECK(result.err.empty());
    CHECK(tool({"check", dir.path()}).status == 0);
}

TEST_CASE("a table that cannot be read is named by dump") {
    const Scratch dir(clean_device());
    compile(dir.path());
    write(dir / "XX.out.Z", compressed_bytes);
    fs::create_symlink("gone", dir / "YY.out");
    const auto result = tool({"dump", dir.path()});
    CHECK(result.status == 1);
    CHECK(result.err == Has("XX.out.Z: it is compressed"));
    CHECK(result.err == Has("YY.out: No such file"));
}

TEST_CASE("a folder of a tree that cannot be read is named, and is trouble") {
    const OrdinaryUser user;
    const auto& home = user.home();
    user.add_device("tree/devx", clean_device());
    compile(home / "tree/devx");
    user.add_device("tree/more", {{"notes", "words\n"}});
    fs::create_symlink("gone", home / "tree/notes");
    CHECK(user.run({"ditfont", "check", "tree"}).status == 0);
    std::string name = "tree/more";
    SUBCASE("closed") {
        fs::permissions(home / name, fs::perms::none);
    }
    SUBCASE("listed, but not searched") {
        fs::permissions(home / name, static_cast<fs::perms>(0444));
    }
    SUBCASE("a link to nothing") {
        name = "tree/devgone";
        fs::create_symlink("gone", home / name);
    }
    user.check_names({"ditfont", "check", "tree"}, name + ": not checked", 2);
    user.check_names({"ditfont", "verify", "tree"}, name + ": not verified", 2);
    fs::permissions(home / "tree/more", fs::perms::owner_all);
}
