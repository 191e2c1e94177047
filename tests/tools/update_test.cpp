// `ditfont update`, and what `list` and `check` say of a font that needs it.
#include "tools/places.hpp"

using namespace test;
namespace fs = std::filesystem;

namespace {

std::map<std::string, fs::file_time_type> times_below(const std::string& directory) {
    std::map<std::string, fs::file_time_type> times;
    for (const auto& entry : fs::recursive_directory_iterator(directory))
        times[entry.path()] = entry.last_write_time();
    return times;
}

// What both commands say on standard error.
Words verdicts_on(const Place& place) {
    const auto device = place.kind == Place::groff ? Words{"-Fstock", "site/devps"} : Words{"devx"};
    return {tool(Words{"list"} + device, {place.dir.path()}).err,
            tool(Words{"check"} + device, {place.dir.path()}).err};
}

} // namespace

TEST_CASE("update makes what add would make now, and otherwise writes nothing" * needs_fonts()) {
    for (const auto kind : both_kinds) {
        const Place place(kind);
        const Place anew(kind);
        anew.put("one.pfa", small_font("New", 12));
        for (const auto* each : {&place, &anew}) {
            each->must({"add", "--name=X", "--special", "--characters=20-7E", "one.pfa"});
            each->must({"add", "--name=Y", "two.pfa"});
        }
        for (const auto& [path, time] : times_below(place.dir.path()))
            fs::last_write_time(path, time - std::chrono::hours(1));
        const auto times = times_below(place.dir.path());
        CHECK(place.must({"update"}).all() == "Up to date: X, Y\n");
        CHECK((times_below(place.dir.path()) == times));

        place.put("one.pfa", small_font("New", 12));
        for (const auto& verdict : verdicts_on(place))
            CHECK(verdict == Has("X: warning: this font is out of date"));
        CHECK(place.must({"update", "Y"}).out == "Up to date: Y\n");
        CHECK(place.must({"update"}).out == "Updated X\n");
        CHECK((fs::last_write_time(place / place.source("Y")) ==
               times.at(place / place.source("Y"))));
        for (const auto& file : differences(place.tree(), anew.tree()))
            CHECK((has(file, "record") || has(file, "download"))); // Paths, and the order of lines.
        for (const auto& verdict : verdicts_on(place))
            CHECK_FALSE(has(verdict, "out of date"));
    }
}

TEST_CASE("update changes all of its fonts or none, and keeps an edit" * needs_fonts()) {
    for (const auto kind : both_kinds) {
        const Place place(kind);
        place.must({"add", "--name=X", "one.pfa"});
        place.must({"add", "--name=Y", "two.pfa"});
        place.put("one.pfa", small_font("One", 12));
        fs::remove(place / "two.pfa");
        auto before = place.tree();
        CHECK(place.run({"update"}).err == Has("Y was made from this file, which is not there"));
        CHECK(place.run({"update", "X", "Z"}).err == Has("no record of a font 'Z'"));
        CHECK(verdicts_on(place).back() == Has("[lost-input]"));
        CHECK(differences(place.tree(), before) == Words{});

        place.put("two.pfa", small_font("Other"));
        place.append(place.source("Y"), "# Tuned.\n");
        before = place.tree();
        const auto refusal = place.run({"update"});
        CHECK(refusal.status == 2);
        CHECK(refusal.err == Has("would undo the changes that were made to '" + place.source("Y")));
        CHECK(differences(place.tree(), before) == Words{});
        CHECK(place.must({"update", "--force"}).out == "Updated X, Y\n");
        CHECK(read(place / place.source("Y.old")) == before.at(place.source("Y")));
    }
}

TEST_CASE("update brings back a file or a line that was deleted" * needs_fonts()) {
    const Place place(Place::groff);
    place.must({"add", "--name=X", "one.pfa"});
    const auto before = place.tree();
    for (const auto* file : {"site/devps/X.enc", "site/devpdf/download"}) {
        fs::remove(place / file);
        CHECK(tool({"list", "--json", "-Fstock", "site/devps"}, {place.dir.path()}).out ==
              Has(std::string("\"out_of_date\": \"") + file));
        CHECK(place.must({"update"}).out == "Updated X\n");
        CHECK(differences(place.tree(), before) == Words{});
    }
}

TEST_CASE("a font follows its document, and the files that it includes" * needs_fonts()) {
    const Scratch dir({{"book/main", ".so book/part\n"}, {"book/part", "Ж\n"}});
    REQUIRE(
        tool({"add", "-Tps", "-osite", "--name=X", "--characters-from=book/main", dejavu + ".ttf"},
             {dir.path()})
            .status == 0);
    write(dir / "book/part", "Жук\n");
    CHECK(tool({"list", "-Tps", "-F", dir / "site"}).err == Has("book/part has changed"));
    CHECK(tool({"update", "-Tps", "-o", dir / "site"}).err == Has("Run this where troff is run"));
    CHECK(tool({"update", "-Tps", "-osite"}, {dir.path()}).out == "Updated X\n");
    check_prints(dir, "X", {}, "Жук");
}

TEST_CASE("the record stays true when the place is moved, with its fonts' files or without" *
          needs_fonts()) {
    for (const auto kind : both_kinds)
        for (const bool moves_fonts : {false, true}) {
            const Place first(kind);
            auto bare = first.tree();
            first.must({"add", "--name=X", "one.pfa"});
            auto tree = first.tree();
            tree.erase("one.pfa");
            const Place second(kind, tree);
            if (moves_fonts)
                fs::rename(first / "one.pfa", second / "one.pfa");
            else
                bare.erase("one.pfa");
            const auto moved = second.tree();
            CHECK(second.must({"update"}).out == "Up to date: X\n");
            CHECK(differences(second.tree(), moved) == Words{});
            second.must({"remove", "X"});
            CHECK(differences(second.tree(), bare) == Words{});
        }
}

TEST_CASE("a family is updated font by font, each from its own face" * needs_fonts()) {
    const Scratch dir;
    REQUIRE(add(dir,
                Words{"--family=V", "--characters=41-5A", "--features=ss01", "--pairs=none", inter})
                .status == 0);
    const auto before = all_files(dir);
    fs::remove(dir / "site/devps/VBI");
    CHECK(tool({"update", "-Tps", "-o", dir / "site"}).out == "Updated VBI\n");
    CHECK(differences(all_files(dir), before) == Words{});
}

// If this fails because `add` now writes other bytes, raise revision_of_add. Keep this sample,
// which must still open, and add one of the new revision.
TEST_CASE("a place with the first version of the record is whole, and up to date" * needs_fonts()) {
    for (const auto kind : both_kinds) {
        const Place place(kind);
        const auto before = place.tree();
        plant(place.dir.path(), tree_of(testdata("record-v1")));
        CHECK_FALSE(has(verdicts_on(place).front(), "out of date"));
        CHECK(place.must({"update"}).out == "Up to date: X\n");

        const auto record = place / (kind == Place::groff ? "site" : "devx") + "/.ditfont-record";
        write(record, replaced(read(record), "revision 2", "revision 1"));
        CHECK(verdicts_on(place).front() == Has("this release of ditfont makes it differently"));
        place.must({"update"});
        CHECK_FALSE(has(verdicts_on(place).front(), "out of date"));
        CHECK(place.must({"remove", "X"}).err == "");
        for (const auto& file : differences(place.tree(), before))
            CHECK(file.starts_with("site") == (kind == Place::classic));
    }
}
