// `add` and `remove` keep whatever is the user's.
#include "tools/places.hpp"

#include <csignal>

#include <fcntl.h>
#include <unistd.h>

using namespace test;
namespace fs = std::filesystem;

TEST_CASE("an imported font is no earlier addition, and --force overwrites no copy" *
          needs_fonts()) {
    for (const auto kind : both_kinds) {
        const Place place(kind);
        const bool is_groff = kind == Place::groff;
        const auto source = place.source("X");
        place.put(source, tool_output({"import", "-C", place / (is_groff ? "stock/devps" : "devx"),
                                       "--name=X", place / "one.pfa"}));
        for (const auto& file :
             is_groff ? Words{"site/devps/One.pfa", "site/devps/X.enc", "site/devpdf/X"}
                      : Words{"host/X"})
            place.put(file, "mine\n");
        place.put(source + ".old", "older\n");
        const auto before = place.tree();
        CHECK(place.run({"add", "--name=X", "one.pfa"}).err ==
              Has("another font is there already"));
        CHECK(place.run({"remove", "X"}).err == Has("did not make this font"));
        CHECK(differences(place.tree(), before) == Words{});

        CHECK(place.must({"add", "--force", "--name=X", "one.pfa"}).err == Has("kept as X.2.old"));
        CHECK(read(place / source + ".2.old") == before.at(source));
        CHECK(place.must({"remove", "X"}).err == "");
        CHECK(differences(place.tree(), before) == Words{});
    }
}

TEST_CASE("the font file that add was given stays, though it lies in the site" * needs_fonts()) {
    const Place place(Place::groff);
    place.put("site/devps/One.pfa", small_font("One"));
    const auto before = place.tree();
    place.must({"add", "--name=Z", "site/devps/One.pfa"});
    CHECK(read(place / "site/devps/Z") == Has("internalname One\n"));
    CHECK(place.must({"remove", "Z"}).err == Has("One.pfa: warning: this file is kept"));
    CHECK(differences(place.tree(), before) == Words{});
}

TEST_CASE("each file that is edited after an add is kept, and named" * needs_fonts()) {
    for (const auto kind : both_kinds) {
        const Place fresh(kind);
        const auto before = fresh.tree();
        fresh.must({"add", "--name=X", "one.pfa"});
        const auto added = fresh.tree();
        for (const auto& file : differences(added, before)) {
            if (added.at(file) == "/" || has(file, "record") || has(file, "download"))
                continue;
            INFO(file);
            const Place place(kind, added);
            place.append(file, "\n");
            const auto edited = place.tree();
            const auto refusal = place.run({"add", "--name=X", "one.pfa"});
            CHECK(refusal.status == 2);
            CHECK(refusal.err == Has(file));
            CHECK(place.must({"update"}).out == "Up to date: X\n");
            CHECK(differences(place.tree(), edited) == Words{});
            CHECK(place.must({"remove", "X"}).err == Has(file + ": warning: this file is kept"));
            auto left = differences(place.tree(), before);
            std::erase(left, fs::path(file).parent_path().string());
            CHECK(left == Words{file});
            CHECK(read(place / file) == edited.at(file));
        }
    }
}

TEST_CASE("a line of download that the user has changed stays" * needs_fonts()) {
    const Place place(Place::groff);
    place.must({"add", "--name=X", "one.pfa"});
    const auto theirs = replaced(read(place / "site/devps/download"), "One.pfa", "hinted.pfa");
    write(place / "site/devps/download", theirs);
    CHECK(place.must({"update"}).out == "Up to date: X\n");
    CHECK(place.must({"remove", "X"}).err == Has("the line for One is kept"));
    CHECK(read(place / "site/devps/download") == theirs);
}

TEST_CASE("a download that was there is left as it was, whatever it holds" * needs_fonts()) {
    for (const std::string text :
         {"Symbol\tsymbol.pfa\n", "", "# no end", "A\ta.pfa\r\nB\tb.pfa"}) {
        const Place place(Place::groff);
        plant(place / "site", {{"devps/download", text},
                               {"lists/pdf", text},
                               {"devpdf/download", "-> ../lists/pdf"}});
        const auto before = place.tree();
        place.must({"add", "--name=X", "one.pfa"});
        place.must({"add", "--name=Y", "two.pfa"});
        CHECK(read(place / "site/lists/pdf") == Has("\tTwo\tTwo.pfa\n"));
        place.must({"remove", "X"});
        place.must({"remove", "Y"});
        CHECK(differences(place.tree(), before) == Words{});
    }
}

TEST_CASE("outlines stay if a source that may need them cannot be read" * needs_fonts()) {
    const Place place(Place::groff);
    place.must({"add", "--name=X", "one.pfa"});
    place.put("site/devps/Y", replaced(read(place / "site/devps/X"), "name X", "name Y"));
    run({"chmod", "-R", "a+rwX", place.dir.path()});
    fs::permissions(place / "site/devps/Y", fs::perms::none);
    fs::copy(ditfont_path, place / "ditfont"); // The build may be closed to another user.
    auto command = place.command({"remove", "X"});
    command[0] = "./ditfont";
    const auto result = run(command, {.directory = place.dir.path(), .prepare = [] {
                                          discard_coverage();
                                          if (::geteuid() == 0 && ::setuid(65'534) != 0)
                                              ::_exit(100);
                                      }});
    CHECK(result.status == 2);
    CHECK(result.err == Has("devps/Y: Permission denied"));
    CHECK(fs::exists(place / "site/devps/One.pfa"));
}

TEST_CASE("--force replaces a link, and not the font that it leads to" * needs_fonts()) {
    for (const auto kind : both_kinds) {
        const Place place(kind);
        place.put(place.source("G"), "-> CW");
        place.put(kind == Place::groff ? "site/devps/CW" : "devx/G.out",
                  kind == Place::groff ? "name CW\n" : "-> CW.out");
        const auto before = place.tree();
        CHECK(place.run({"add", "--name=G", "one.pfa"}).status == 2);
        place.must({"add", "--force", "--name=G", "one.pfa"});
        CHECK(read(place / place.source("G")) == Has("name G\n"));
        for (const auto& file : differences(place.tree(), before))
            CHECK_FALSE(has(file, "CW"));
        place.must({"remove", "G"});
        CHECK(differences(place.tree(), before) == Words{});
    }
}

TEST_CASE("a font keeps its longer PostScript name when the shorter is free again" *
          needs_fonts()) {
    const Place place(Place::groff);
    place.must({"add", "--name=X", "--characters=41", "one.pfa"});
    place.must({"add", "--name=Y", "one.pfa"});
    place.must({"remove", "X"});
    const auto before = place.tree();
    place.must({"add", "--name=Y", "one.pfa"});
    CHECK(place.must({"update"}).out == "Up to date: Y\n");
    CHECK(differences(place.tree(), before) == Words{});
    CHECK(read(place / "site/devps/Y") == Has("internalname One-Y\n"));
}

TEST_CASE("mounted fonts that were replaced come back, in either order" * needs_fonts()) {
    for (const auto& order : {Words{"R", "B"}, Words{"B", "R"}}) {
        const Place place(Place::classic);
        const auto before = place.tree();
        place.must({"add", "--force", "--name=R", "one.pfa"});
        place.must({"add", "--force", "--name=B", "two.pfa"});
        for (const auto& font : order) {
            CHECK(place.must({"remove", font}).err == "");
            CHECK(tool({"verify", place / "devx"}).status == 0);
        }
        CHECK(differences(place.tree(), before) == Words{});
    }
}

TEST_CASE("a table that makedev has made again is still add's" * needs_fonts()) {
    const Place place(Place::classic);
    place.put("devx/Longname", replaced(read(place / "devx/R"), "name R", "name Longname"));
    compile(place / "devx");
    place.must({"add", "--name=X", "one.pfa"});
    const auto table = read(place / "devx/X.out");
    compile(place / "devx", {"Longname", "X"});
    REQUIRE(read(place / "devx/X.out") != table);
    const auto before = place.tree();
    CHECK(place.must({"update"}).out == "Up to date: X\n");
    CHECK(differences(place.tree(), before) == Words{});
    CHECK(place.must({"remove", "X"}).err == "");
    CHECK_FALSE(fs::exists(place / "devx/X.out"));
}

TEST_CASE("the fonts of each release with no record can be added again, and removed" *
          needs_fonts()) {
    for (const std::string release : {"a90e82e", "b8ef8b5"})
        for (const auto kind : both_kinds)
            for (const bool adds_again : {false, true}) {
                INFO(release, " ", kind, " ", adds_again);
                const Place place(kind);
                const auto old = tree_of(testdata("release-" + release + "/added"));
                plant(place.dir.path(), old);
                if (adds_again) {
                    place.must({"add", "--name=X", "one.pfa"});
                    CHECK(place.must({"update"}).out == "Up to date: X\n");
                    CHECK(read(place / place.source("X")) ==
                          Has(kind == Place::groff ? "name One\n" : "name One-X\n"));
                }
                const auto source = place.source("X");
                place.append(source, "# Tuned.\n");
                const auto tuned = read(place / source);
                place.must({"remove", "X"});
                CHECK(read(place / source + (adds_again ? "" : ".old")) == tuned);
                CHECK(fs::exists(place / source) == adds_again);
                CHECK_FALSE(
                    fs::exists(place / (kind == Place::groff ? "site/devpdf/X" : "host/X")));
                CHECK(place.run({"remove", "X"}).status == 2);
            }
}

TEST_CASE("an interrupt stops a run that waits for its turn" * needs_fonts()) {
    const Place place(Place::groff);
    const int lock =
        ::open((place / "site/.ditfont.lock").c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    struct flock whole {};
    whole.l_type = F_WRLCK;
    REQUIRE(::fcntl(lock, F_SETLK, &whole) == 0);
    const auto result = run(place.command({"add", "--name=X", "one.pfa"}),
                            {.directory = place.dir.path(), .meanwhile = [](int child) {
                                 ::usleep(500'000);
                                 ::kill(child, SIGTERM);
                             }});
    ::close(lock);
    CHECK(result.status == 128 + SIGTERM);
    CHECK(result.err == "");
    CHECK(tree_of(place / "site") == Files{{".ditfont.lock", ""}});
}

TEST_CASE("add works beside a remove of the last font" * needs_fonts()) {
    const Place place(Place::groff);
    const auto shell = [&](const Words& words) {
        std::string line;
        for (const auto& word : place.command(words))
            line += '\'' + word + "' ";
        return line;
    };
    place.must({"add", "--name=F0", "one.pfa"});
    for (int round = 0; round < 10; ++round) {
        const auto both = shell({"add", "--name=F" + std::to_string(round + 1), "one.pfa"}) + "& " +
                          shell({"remove", "F" + std::to_string(round)}) + "&& wait $!";
        const auto result = run({"sh", "-c", both}, {place.dir.path()});
        REQUIRE_MESSAGE(result.status == 0, result.err);
    }
    place.must({"remove", "F10"});
    CHECK(fs::is_empty(place / "site"));
}

TEST_CASE("remove works on a full disk" * (needs_fonts() & needs_mounts())) {
    const Place place(Place::groff);
    const std::string script = R"(mkdir site/devps; echo mine >site/devps/one
        for font in one two; do "$0" add -Tps -osite -Fstock --force --name=$font $font.pfa; done >/dev/null 2>&1
        for font in one two; do
            cat /dev/zero 2>/dev/null >>site/full
            "$0" remove -Tps -osite -Fstock $font || exit
        done
        find site -type f | sort)";
    const auto result = run(
        {"sh", "-c", script, ditfont_path},
        {.directory = place.dir.path(), .prepare = [&] { mount_small_disk(place / "site", 32); }});
    CHECK(result.all() ==
          "Removed one: 5 files\nRemoved two: 7 files\nsite/devps/one\nsite/full\n");
}

TEST_CASE("add refuses a site that groff could not use" * needs_fonts()) {
    const Scratch dir;
    for (const auto& [site, cause] :
         Files{{"a:b", "a colon parts two"}, {"x/devps/", "is a device's folder"}}) {
        const auto result = tool(
            {"add", "-Tps", "-o", site, "--name=X", testdata("faces/Roman.pfa")}, {dir.path()});
        CHECK(result.status == 2);
        CHECK(result.err == Has(cause));
    }
    CHECK(fs::is_empty(dir.path()));
}

TEST_CASE("with no -o the site is the first of GROFF_FONT_PATH, where groff finds the font" *
          needs_fonts()) {
    const Scratch dir;
    const Words user{"env", "GROFF_FONT_PATH=" + dir / "my/fonts" + ":/nowhere"};
    CHECK(
        run(user + Words{ditfont_path, "add", "-Tpdf", "--name=X", dejavu + ".ttf"} + ascii).out ==
        Has("    groff -Kutf8 -Tpdf"));
    CHECK(quietly(user + Words{"groff", "-Tpdf"}, ".ft X\nHello\n") == Has("DejaVuSerif"));
    CHECK(run(user + Words{ditfont_path, "update", "-Tps"}).out == "Up to date: X\n");
    CHECK(run(user + Words{ditfont_path, "remove", "-Tps", "X"}).status == 0);
    CHECK(fs::is_empty(dir / "my/fonts"));
    CHECK(run({"env", "GROFF_FONT_PATH=", ditfont_path, "remove", "-Tps", "X"}).err ==
          Has("or set GROFF_FONT_PATH"));
}
