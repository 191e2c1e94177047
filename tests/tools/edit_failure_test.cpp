// Fails, and then kills, `add`, `update` and `remove` at each of their file calls in turn.
#include "support/tracing.hpp"
#include "tools/places.hpp"

using namespace test;

namespace {

struct Job {
    Place::Kind kind;
    Words words;
    Files before, after;
    std::vector<Call> calls;
    Words lacks; ///< The calls that this file system refuses.
};

// Each job starts where the one before it ends. Between them they replace the user's files and a
// link, make and remove folders and downloads, and change a mounted font.
std::vector<Job> jobs_for(Place::Kind kind, const Words& lacks = {}) {
    const Place place(kind);
    const std::string font = kind == Place::groff ? "X" : "B";
    if (kind == Place::groff)
        plant(place / "site/devps", {{"X", "mine\n"}, {"X.enc", "-> X"}, {"download", "A\ta.pfa"}});
    std::vector<Job> jobs;
    const auto add_job = [&](const Words& words) {
        Job job{kind, words, place.tree(), {}, {}, lacks};
        job.calls = file_calls(place.command(words), place.dir.path(), lacks,
                               kind == Place::groff ? "site" : "devx");
        job.after = place.tree();
        jobs.push_back(std::move(job));
    };
    add_job(Words{"add", "--force", "--name=" + font} +
            (kind == Place::bitmap ? Words{"--bitmaps=vfont"} : Words{}) + Words{"one.pfa"});
    place.must({"add", "--force", kind == Place::groff ? "--name=Y" : "--name=I", "two.pfa"});
    place.put("one.pfa", small_font("New", 12));
    add_job({"update", font});
    add_job({"remove", font});
    add_job({"remove", kind == Place::groff ? "Y" : "I"});
    return jobs;
}

// A record has the path of the scratch directory that it was made in.
Words changes(Files a, Files b) {
    for (auto* tree : {&a, &b})
        for (auto& [name, text] : *tree)
            for (auto at = text.find(".pfa /"); has(name, "record") && at != std::string::npos;
                 at = text.find(".pfa /"))
                text.erase(at + 4, text.find('\n', at) - at - 4);
    return differences(a, b);
}

void fail_each_call(const Job& job) {
    const Place place(job.kind, job.before);
    std::size_t refusals = 0;
    for (const auto& call : job.calls) {
        INFO(job.words.front(), " ", job.words.back(), ": ", call.name, " ", call.number);
        const auto result = traced(place.command(job.words), place.dir.path(),
                                   job.lacks + Words{call.with("error=EIO")});
        // A run that cannot print its report has done its work.
        const bool is_done = result.status == 0 || has(result.err, "standard output");
        const auto tree = place.tree();
        CHECK_MESSAGE(changes(tree, is_done ? job.after : job.before) == Words{}, result.err);
        CHECK_MESSAGE(
            (result.status == 0 || (result.status == 2 && has(result.err, "Input/output error"))),
            result.err);
        refusals += is_done ? 0 : 1;
        if (tree != job.before) {
            for (const auto& entry : std::filesystem::directory_iterator(place.dir.path()))
                std::filesystem::remove_all(entry);
            plant(place.dir.path(), job.before);
        }
    }
    CHECK(refusals > 25);
}

// A kill at a call that only reads leaves what a kill at the next change does.
void kill_at_each_call(const Job& job) {
    for (const auto& call : job.calls) {
        if (!call.changes_files)
            continue;
        INFO(job.words.front(), " ", job.words.back(), ": ", call.name, " ", call.number);
        const Place place(job.kind, job.before);
        REQUIRE(traced(place.command(job.words), place.dir.path(),
                       job.lacks + Words{call.with("signal=KILL")})
                    .status == 128 + 9);
        const auto left = place.tree();
        for (const auto& [name, bytes] : job.before)
            if (job.after.contains(name) && !has(name, "record"))
                CHECK_MESSAGE((left.contains(name) &&
                               (left.at(name) == bytes || left.at(name) == job.after.at(name))),
                              name);
        const auto again = place.run(job.words);
        CHECK_MESSAGE(changes(place.tree(), job.after) == Words{}, again.err);
        // With only its lock left, `remove` has nothing to finish, and says that the font is not
        // there.
        auto unlocked = left;
        std::erase_if(unlocked,
                      [](const auto& file) { return file.first.ends_with(".ditfont.lock"); });
        CHECK_MESSAGE((again.status == 0 || changes(unlocked, job.after).empty()), again.err);
    }
}

Need needs_tracing() {
    return needs_fonts() & needs_strace();
}

} // namespace

TEST_CASE("whichever file call fails, a site is wholly old or wholly new" * needs_tracing()) {
    for (const auto& job : jobs_for(Place::groff))
        fail_each_call(job);
}

TEST_CASE("whichever file call fails, a classic device is wholly old or wholly new" *
          needs_tracing()) {
    for (const auto& job : jobs_for(Place::classic))
        fail_each_call(job);
}

TEST_CASE("whichever file call fails, a device and its bitmaps are wholly old or wholly new" *
          needs_tracing()) {
    for (const auto& job : jobs_for(Place::bitmap))
        fail_each_call(job);
}

TEST_CASE("wherever an edit of bitmaps is killed, the same command finishes it" * needs_tracing()) {
    for (const auto& job : jobs_for(Place::bitmap))
        kill_at_each_call(job);
}

TEST_CASE("wherever add, update or remove is killed, the same command finishes it" *
          needs_tracing()) {
    for (const auto kind : both_kinds)
        for (const auto& job : jobs_for(kind))
            kill_at_each_call(job);
}

TEST_CASE("they are finished too on a disk with no exchange and no hard links" * needs_tracing()) {
    for (const auto& job : jobs_for(Place::groff, {"renameat2:error=EINVAL", "linkat:error=EPERM"}))
        kill_at_each_call(job);
}
