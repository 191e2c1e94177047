// `ditfont remove` undoes `add`, and nothing else.
#include "tools/printing.hpp"

using namespace test;

namespace {

Result take_out(const Scratch& dir, const Words& arguments) {
    return tool(Words{"remove", "-T", "ps", "-o", dir / "site"} + arguments);
}

void add_as(const Scratch& dir, const std::string& name, const Words& arguments) {
    const auto result = add(dir, Words{"--name", name} + arguments);
    REQUIRE_MESSAGE(result.status == 0, result.err);
}

} // namespace

TEST_CASE("remove leaves a site as it was before each add" * needs_fonts()) {
    const Files own{{"site/devps/download", "# mine\nOther\tother.pfa\n"},
                    {"site/devpdf/download", "\tOther\tother.pfa\n"}};
    for (const auto& files : {Files{{"site/notes", ""}}, own}) {
        const Scratch dir(files);
        std::vector<Files> before;
        for (const auto& font :
             {ascii + Words{dejavu + ".ttf"}, Words{urw_type1 + "C059-Bold.t1"},
              ascii + Words{dejavu + ".ttf"}, Words{"--characters=41", dejavu + ".ttf"}}) {
            before.push_back(all_files(dir));
            add_as(dir, 'F' + std::to_string(before.size()), font);
        }
        for (; !before.empty(); before.pop_back()) {
            CHECK(take_out(dir, {'F' + std::to_string(before.size())}).status == 0);
            CHECK(all_files(dir) == before.back());
        }
    }
}

TEST_CASE("a user's line of download with a blank in its path keeps its font's name" *
          needs_fonts()) {
    const std::string theirs = "\tDejaVuSerif\t/x/my fonts/x.pfa\n";
    const Scratch dir({{"site/devpdf/download", theirs}});
    add_as(dir, "X", ascii + Words{dejavu + ".ttf"});
    CHECK(read(dir / "site/devps/X") == Has("internalname DejaVuSerif-X\n"));
    CHECK(take_out(dir, {"X"}).status == 0);
    CHECK(read(dir / "site/devpdf/download") == theirs);
}

TEST_CASE("remove keeps what another font uses" * needs_fonts()) {
    const Scratch dir;
    add_as(dir, "A1", ascii + Words{dejavu + ".ttf"});
    write(dir / "site/devps/Mine", replaced(read(dir / "site/devps/A1"), "name A1", "name Mine"));
    CHECK(take_out(dir, {"Mine"}).err == Has("'ditfont add' did not make this font"));
    CHECK(take_out(dir, {"A1"}).out == "Removed A1: 2 files\n");
    check_prints(dir, "Mine", {}, "Kept");
}

TEST_CASE("remove takes all of its fonts or none" * needs_fonts()) {
    const Scratch dir;
    REQUIRE(
        add(dir, ascii + Words{"--family", "D", dejavu + ".ttf", dejavu + "-Bold.ttf"}).status ==
        0);
    write(dir / "site/devps/Plain",
          tool_output({"import", "-Tps", "--name=Plain", testdata("faces/T.afm")}));
    std::filesystem::create_symlink("DB", dir / "site/devps/Link");
    const auto before = all_files(dir);
    for (const auto& [font, cause] : Files{{"Plain", "did not make"},
                                           {"TR", "there is no such font"},
                                           {"../devps/DB", "did not make"},
                                           {"--family=E", "no font of the family 'E'"},
                                           {"DB", "Link: this links to a file of the font"}}) {
        const auto result = take_out(dir, {"DR", font});
        CHECK(result.status == 2);
        CHECK(result.err == Has(cause));
        CHECK(all_files(dir) == before);
    }
    std::filesystem::remove(dir / "site/devps/Link");
    CHECK(take_out(dir, {"--family", "D"}).out == Has("Removed DR, DB"));
    CHECK(read_all(dir / "site/devps").size() == 1);
}

TEST_CASE("a removal that fails late is undone" * (needs_fonts() & needs_mounts())) {
    const Scratch dir;
    add_as(dir, "A1", ascii + Words{dejavu + ".ttf"});
    add_as(dir, "A2", ascii + Words{dejavu + "-Bold.ttf"});
    const auto before = all_files(dir);
    // A file that is a mount point cannot be renamed.
    const auto result =
        tool({"remove", "-Tps", "-o", dir / "site", "A1"},
             {.prepare = [&] { mount_on_itself(dir / "site/devps/DejaVuSerif.pfa"); }});
    CHECK(result.err == Has("[cannot-write]"));
    CHECK(all_files(dir) == before);
}

TEST_CASE("add --force leaves nothing of the font that it replaces" * needs_fonts()) {
    const Scratch dir;
    const auto bold = ascii + Words{dejavu + "-Bold.ttf"};
    added(dir, bold);
    const auto alone = all_files(dir);
    added(dir, {urw_type1 + "C059-Bold.t1"});
    added(dir, bold);
    CHECK(all_files(dir) == alone);
}

TEST_CASE("remove undoes an add to a classic device, unless DESC mounts the font" * needs_fonts()) {
    const Scratch dir(Files{{"host/Other", "%!\n"}});
    std::filesystem::copy(testdata("devsample"), dir / "devx");
    compile(dir / "devx");
    const auto on = [&](const std::string& command, const Words& rest, const char* host = "host") {
        return tool(Words{command, "-C", dir / "devx", "--host", dir / host} + rest);
    };
    const auto before = all_files(dir);
    REQUIRE(on("add", {"--name", "DV", dejavu + ".ttf"}).status == 0);
    CHECK(on("remove", {"DV"}, "other").err == Has("its outlines are not in"));
    CHECK(on("remove", {"DV"}).out == "Removed DV: 4 files\n");
    CHECK(all_files(dir) == before);

    REQUIRE(on("add", {"--name", "DV", dejavu + ".ttf"}).status == 0);
    write(dir / "devx/DESC", replaced(read(dir / "devx/DESC"), "4 R I B S", "4 R I DV S"));
    CHECK(on("remove", {"DV"}).err == Has("DESC mounts this font"));
    // The outlines may go to a second host without --force.
    CHECK(on("add", {"--name", "DV", dejavu + ".ttf"}, "other").status == 0);
}
