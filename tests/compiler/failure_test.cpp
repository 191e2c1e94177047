// Fails, and then kills, a run at each of its file calls in turn.
#include "support/tracing.hpp"
#include "system_features.hpp"

using namespace test;
namespace fs = std::filesystem;

namespace {

// A rebuild with something of each kind: two tables that change, one of which has a second name,
// one that does not change, and one that is new.
class Rebuild {
public:
    Rebuild() {
        auto files = clean_device();
        files["DESC"] = replaced(files["DESC"], "charset", "biggestfont 20\ncharset");
        files["U"] = replaced(files["R"], "name R", "name U");
        const Scratch built(files);
        compile(built.path());
        before = built.files();
        before["N"] = replaced(files["R"], "name R", "name N");
        before["R"] = replaced(files["R"], "44", "55");
        before["G.out"] = before["R.out"];
        const auto dir = prepare();
        compile(dir->path());
        after = dir->files();
    }

    [[nodiscard]] std::unique_ptr<Scratch> prepare() const {
        auto dir = std::make_unique<Scratch>(before);
        fs::remove(*dir / "G.out");
        fs::create_hard_link(*dir / "R.out", *dir / "G.out");
        return dir;
    }

    Files before;
    Files after;
};

const Words makedev_all{PROGRAM_DIR "/makedev", "-q", "--all"};

Result traced_makedev(const Scratch& dir, const Words& injections) {
    return test::traced(makedev_all, dir.path(), injections);
}

std::vector<Call> calls_of(const Rebuild& rebuild, const Words& injections) {
    return file_calls(makedev_all, rebuild.prepare()->path(), injections, "DESC\"");
}

const std::vector<Words> file_systems{
    {}, {"renameat2:error=EINVAL"}, {"renameat2:error=EINVAL", "linkat:error=EPERM"}};

} // namespace

TEST_CASE("whichever file call fails, the directory is wholly old or wholly new" * needs_strace()) {
    const Rebuild rebuild;
    for (const auto& lacks : file_systems) {
        std::size_t refusals = 0;
        for (const auto& call : calls_of(rebuild, lacks)) {
            INFO(call.name, " ", call.number, " with ", lacks.size(), " calls lacking");
            const auto dir = rebuild.prepare();
            const auto result = traced_makedev(*dir, lacks + Words{call.with("error=EIO")});
            CHECK_MESSAGE(dir->files() == (result.status == 0 ? rebuild.after : rebuild.before),
                          result.err);
            CHECK((result.status == 0 || has(result.err, "Input/output error")));
            CHECK(result.status <= 2);
            refusals += result.status != 0 ? 1 : 0;
        }
        CHECK(refusals > 25);
    }
}

TEST_CASE("wherever a run is killed, each table is whole, and the next run clears up" *
          needs_strace()) {
    const Rebuild rebuild;
    for (const auto& lacks : {file_systems[0], file_systems[1]}) {
        for (const auto& call : calls_of(rebuild, lacks)) {
            INFO(call.name, " ", call.number, " with ", lacks.size(), " calls lacking");
            const auto dir = rebuild.prepare();
            REQUIRE(traced_makedev(*dir, lacks + Words{call.with("signal=KILL")}).status ==
                    128 + 9);
            auto left = dir->files();
            auto before = rebuild.before;
            for (const auto& [file, bytes] : rebuild.after)
                CHECK_MESSAGE((left[file] == bytes || left[file] == before[file]), file);
            compile(dir->path());
            left = dir->files();
            left["G.out"] =
                rebuild.after.at("G.out"); // A kill between two renames parts the names.
            // With no lock, a run cannot tell a killed run's files from those of a live one.
            std::erase_if(left, [](const auto& file) {
                return HAVE_FLOCK == 0 && file.first.starts_with(".makedev-");
            });
            CHECK(left == rebuild.after);
        }
    }
}

TEST_CASE("an interrupt waits until no temporary file is left" * needs_strace()) {
    const Rebuild rebuild;
    const auto dir = rebuild.prepare();
    CHECK(traced_makedev(*dir, {"fsync:signal=TERM:when=1"}).status == 128 + 15);
    CHECK(dir->files() == rebuild.after);
}

TEST_CASE("if the undo fails too, the message names what changed" * needs_strace()) {
    const Rebuild rebuild;
    const auto dir = rebuild.prepare();
    // A new table that cannot be made without a name is renamed too, before DESC.out is.
    const std::string when = HAVE_TMPFILE != 0 ? "2+" : "3+";
    const auto result = traced_makedev(
        *dir, {"renameat2:error=EINVAL", "?rename,?renameat:error=EIO:when=" + when});
    CHECK(result.status == 2);
    CHECK(result.err == Has("could not be put back: DESC.out (the old one is .makedev-"));
    CHECK_FALSE(has(result.err, "no file was changed"));
    CHECK(read(*dir / "DESC.out") == rebuild.after.at("DESC.out"));
    CHECK(read(*dir / "R.out") == rebuild.before.at("R.out"));
}

TEST_CASE("all writes begin before the first flush, and only what replaces a table is flushed" *
          needs_strace()) {
    std::string order;
    for (const auto& call : calls_of(Rebuild(), {}))
        order += call.name == "write"              ? "w"
                 : call.name == "fsync"            ? "f"
                 : call.name.starts_with("rename") ? "r"
                                                   : "";
    CHECK(order.starts_with("wwwffrrr"));
    CHECK(order.find_first_not_of('r', 5) == std::string::npos);
}
