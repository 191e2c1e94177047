// A device whose files lie in several folders.
#include "support/support.hpp"

#include <ditfont/ditfont.hpp>

#include <random>

using namespace test;
namespace fs = std::filesystem;

namespace {

const char* const groff_desc = "res 72000\nhor 1\nvert 1\nsizescale 1000\nunitwidth 1000\n"
                               "sizes 1000-100000 0\nfonts 2 R S\ntcommand\npostpro cat\n";
const char* const classic_desc = "res 720\nhor 1\nvert 1\nunitwidth 10\nsizes 10 0\nfonts 1 R\n"
                                 "biggestfont 20\ncharset\nem\n";

// S is special, and has B. Any other font has A.
std::string font(const std::string& name, int width) {
    return "name " + name + "\ninternalname 1\nspacewidth 25\n" +
           (name == "S" ? "special\ncharset\nB " : "charset\nA ") + std::to_string(width) +
           " 2 65\n";
}

// Directories for the path, each with a folder of the device x.
class Tree {
public:
    void put(const std::string& directory, const Files& files) const {
        fs::create_directories(folder(directory));
        for (const auto& [name, text] : files)
            write(folder(directory) + '/' + name, text);
    }
    void put_groff_device(const std::string& directory) const {
        put(directory, {{"DESC", groff_desc},
                        {"R", font("R", 100)},
                        {"S", font("S", 20)},
                        {"U", font("U", 300)}});
    }
    [[nodiscard]] std::string top(const std::string& directory) const { return root_ / directory; }
    [[nodiscard]] std::string folder(const std::string& directory) const {
        return top(directory) + "/devx";
    }
    [[nodiscard]] Words flags(const Words& directories) const {
        Words flags;
        for (const auto& directory : directories)
            flags = flags + Words{"-F", top(directory)};
        return flags;
    }
    [[nodiscard]] Result width(const Words& directories, const std::string& name,
                               const std::string& text = "A") const {
        return tool(Words{"width", "-T", "x", "-f", name, text} + flags(directories));
    }

private:
    Scratch root_;
};

void make_older(const std::string& path) {
    fs::last_write_time(path, fs::last_write_time(path) - std::chrono::hours(1));
}

} // namespace

TEST_CASE("a devps with no DESC adds a font to groff's, or replaces one" * needs_groff()) {
    const Scratch root;
    fs::create_directory(root / "devps");
    write(root / "devps/XR", font("XR", 700));
    write(root / "devps/TR", font("TR", 999));
    const auto width = [&](const std::string& name) {
        return tool({"width", "-F", ".", "-T", "ps", "-f", name, "A"}, {root.path()}).all();
    };
    CHECK(width("XR") == "7000\n");
    CHECK(width("TR") == "9990\n");
    CHECK(width("R") == "9990\n");
    CHECK(width("TB") == "7220\n");
    const auto here = tool({"width", "-f", "XR", "A"}, {root / "devps"});
    CHECK(here.out == "7000\n");
    CHECK(here.err == Has("devps/DESC is used [desc-from-path]"));

    const auto converted = tool({"convert", "--to", "ditroff", root / "devps/", root / "new"});
    CHECK(converted.err == Has("[desc-from-path]"));
    CHECK(read_all(root / "new").contains("XR"));
    CHECK(read_all(root / "new").contains("B"));
    CHECK_FALSE(read_all(root / "new").contains("HR"));
    tool_output({"convert", "--to", "ditroff", "-F", root.path(), "-T", "ps", root / "all"});
    CHECK(read_all(root / "all").contains("XR"));
    CHECK(read_all(root / "all").contains("HR"));
}

TEST_CASE("each file comes from the folder that groff takes it from" * needs_groff()) {
    std::mt19937 random(13);
    for (int round = 0; round < 12; ++round) {
        CAPTURE(round);
        const Tree tree;
        int width = 100;
        for (const std::string directory : {"a", "b", "c", "here", "last"}) {
            Files files;
            if (directory == "last" || random() % 4 == 0)
                files["DESC"] = replaced(groff_desc, "unitwidth 1000",
                                         "unitwidth " + std::to_string(++width * 10));
            for (const std::string name : {"R", "S", "U"})
                if (directory == "last" || random() % 3 == 0)
                    files[name] = font(name, width += 7);
            tree.put(directory, files);
        }
        // A colon parts directories in -F too, and an empty one is the current directory.
        const auto flags = round % 2 == 0 ? tree.flags({"a", "b"})
                                          : Words{"-F", tree.top("b") + ':' + tree.top("a")};
        const Words path{"env", "GROFF_FONT_PATH=" + tree.top("c") + "::" + tree.top("last")};
        const auto groff = run(path + Words{"troff", "-R", "-z", "-Tx"} + flags,
                               {tree.top("here"), ".nr a \\w'A'\n.nr b \\w'B'\n.nr c \\w'\\fUA'\n"
                                                  ".tm \\na\n.tm \\nb\n.tm \\nc\n"});
        const auto ours = run(path +
                                  Words{std::string(PROGRAM_DIR) + "/ditfont", "width", "-Tx",
                                        "-fR", "A", "B", "\\fUA"} +
                                  flags,
                              {tree.top("here")});
        CHECK(ours.status == 0);
        CHECK(ours.all() == groff.err);
    }
}

TEST_CASE("an earlier folder's font replaces a table, even one that DESC.out holds") {
    const Tree tree;
    tree.put_groff_device("base");
    compile(tree.folder("base"), {"--wide", "--all"});
    tree.put("own", {{"S", font("S", 50)}, {"U", font("U", 700)}});
    tree.put("late", {{"R", font("R", 900)}, {"V", font("V", 400)}});
    const Words order{"own", "base", "late"};
    CHECK(tree.width(order, "R").out == "1000\n");
    CHECK(tree.width(order, "R", "B").out == "500\n");
    CHECK(tree.width(order, "2", "B").out == "500\n");
    CHECK(tree.width(order, "U").out == "7000\n");
    CHECK(tree.width(order, "V").out == "4000\n");

    const auto open = [&] {
        return ditfont::Device::open_named("x",
                                           {tree.top("own"), tree.top("base"), tree.top("late")});
    };
    CHECK_THROWS_WITH(static_cast<void>(open().font("U")),
                      doctest::Contains("has no table: run makedev"));
    compile(tree.folder("own"), Words{"--wide", "S", "U"} + tree.flags({"base"}));
    compile(tree.folder("late"), Words{"--wide", "R", "V"} + tree.flags({"base"}));
    const auto device = open();
    CHECK(device.font("R").find("A").value().width() == 100);
    CHECK(device.font("U").find("A").value().width() == 700);
    CHECK(device.font("V").find("A").value().width() == 400);
    CHECK(device.find(device.font("R"), "B").value().width() == 50);

    fs::remove(tree.folder("own") + "/S");
    CHECK(tree.width(order, "R", "B").all() == "500\n");
}

TEST_CASE("the library passes over the sources of its tables") {
    const Tree tree;
    tree.put_groff_device("sources");
    compile(tree.folder("sources"), {"--wide", "--all", "-o", tree.folder("tables")});
    const auto device = ditfont::Device::open_named("x", {tree.top("sources"), tree.top("tables")});
    CHECK(device.font("U").find("A").value().width() == 300);
}

TEST_CASE("a classic device is one folder") {
    const Tree tree;
    tree.put("base", {{"DESC", classic_desc}, {"R", font("R", 50)}});
    tree.put("own", {{"R", font("R", 70)}, {"U", font("U", 90)}});
    for (const bool compiled : {false, true}) {
        if (compiled)
            compile(tree.folder("base"));
        CHECK(tree.width({"own", "base"}, "R").all() == "50\n");
        CHECK(tree.width({"own", "base"}, "U").err == Has("there is no font 'U'"));
        CHECK(tree.width({"base", "own"}, "U").status == 2);
    }
    CHECK(ditfont::Device::open_named("x", {tree.top("own"), tree.top("base")})
              .font("R")
              .find("A")
              .value()
              .width() == 50);
}

TEST_CASE("makedev takes DESC from the path, and writes only where its sources are") {
    const Tree tree;
    tree.put_groff_device("base");
    tree.put("own", {{"X", font("X", 700)}});
    const auto base = read_all(tree.folder("base"));
    const auto path = tree.flags({"base"});
    const Setting own{tree.folder("own")};

    CHECK(makedev({"--wide", "X"}, own).err == Has("[no-desc]"));
    for (const char* absent : {"R", "U"})
        CHECK(makedev(Words{"--wide", absent} + path, own).err == Has("[cannot-read]"));
    const auto one = makedev(Words{"--wide", "--strict", "X"} + path, own);
    CHECK(one.status == 0);
    CHECK(one.err == Has(tree.folder("base") + "/DESC is used [desc-from-path]"));
    CHECK(tables_in(own.directory).size() == 1);
    const auto verified = tool(Words{"verify"} + path, own);
    CHECK(verified.status == 0);
    CHECK(verified.out == Has("1 table: 1 identical"));
    CHECK(verified.err == Has("[desc-from-path]"));

    CHECK(makedev(Words{"--wide", "--all"} + path, own).err == Has("'R', 'S' [font-from-path]"));
    CHECK(read_all(tree.folder("base")) == base);
    CHECK_FALSE(tables_in(own.directory).contains("U.out"));
    CHECK(tool(Words{"verify"} + path, own).out == Has("4 tables: 4 identical"));
    CHECK(tool(Words{"verify", "-T", "x"} + tree.flags({"own", "base"})).out ==
          Has("4 tables: 4 identical"));
    CHECK(tree.width({"own", "base"}, "X", "AB").all() == "7200\n");
    CHECK(tree.width({"own", "base"}, "U").all() == "3000\n");

    tree.put("base", {{"S", font("S", 21)}});
    CHECK(tool(Words{"verify"} + path, own).out == Has("S.out: different"));
}

TEST_CASE("a font for a classic device follows the tables beside the DESC that it takes") {
    const Tree tree;
    tree.put("base", {{"DESC", classic_desc}, {"R", font("R", 50)}, {"U", font("U", 90)}});
    compile(tree.folder("base"), {"--dialect=berkeley", "--all"});
    tree.put("own", {{"U", font("U", 90)}});
    const auto path = tree.flags({"base"});
    const Setting own{tree.folder("own")};
    compile(own.directory, Words{"U"} + path);
    CHECK(read(own.directory + "/U.out") == read(tree.folder("base") + "/U.out"));
    CHECK(tool(Words{"verify"} + path, own).out == Has("U.out: identical"));
    fs::remove(own.directory + "/U");
    CHECK(tool(Words{"width", "-f", "U", "A"} + path, own).out == "90\n");
    CHECK(tool(Words{"dump", "U.out"} + path, own).out == Has("name U"));
}

TEST_CASE("check takes what a folder lacks from the path, and under -T reads every folder") {
    const Tree tree;
    tree.put_groff_device("base");
    tree.put("own", {{"X", font("X", 700)}});
    tree.put("late", {{"Y", "name Y\ncharset\nA wide 2 65\n"}});
    const Words check{"check", "--for", "groff"};
    const auto own = tool(check + Words{tree.folder("own")} + tree.flags({"base", "late"}));
    CHECK(own.status == 0);
    CHECK(own.err == Has("[desc-from-path]"));
    const auto all = tool(check + Words{"-T", "x"} + tree.flags({"own", "base", "late"}));
    CHECK(all.status == 1);
    CHECK(all.err == Has("late/devx/Y:3:"));
    CHECK(tool(check + Words{"-T", "x", "."}).err == Has("not both"));
    CHECK(tool(check + Words{tree.folder("own")}).err == Has("there is no DESC"));
}

TEST_CASE("a source that has changed since the table in use draws a warning") {
    const Tree tree;
    tree.put_groff_device("base");
    const auto folder = tree.folder("base");
    for (const std::string name : {"DESC", "R", "U"}) {
        CAPTURE(name);
        for (const auto& file : read_all(folder))
            make_older(folder + '/' + file.first);
        compile(folder, {"--wide", "--all"});
        CHECK(tree.width({"base"}, "U").all() == "3000\n");
        const auto source = folder + '/' + name;
        const auto later = fs::last_write_time(folder + "/U.out") + std::chrono::minutes(1);
        fs::last_write_time(source, later);
        CHECK(tree.width({"base"}, "U").all() == "3000\n");
        write(source, "newkey 1\n" + read(source));
        fs::last_write_time(source, later);
        const auto result = tree.width({"base"}, "U");
        CHECK(result.status == 0);
        CHECK(result.err == Has('/' + name + ": warning: this source is newer than"));
        CHECK(result.err == Has(name == "U" ? "'makedev U'" : "'makedev DESC'"));
        CHECK(tool({"show", "-C", folder, "U"}).err == Has("[newer-source]"));
        CHECK(tree.width({"base"}, "R").err.empty() == (name == "U"));
    }
}

TEST_CASE("an unknown font gets a list of the fonts on the path, nearest first") {
    const Tree tree;
    tree.put_groff_device("base");
    tree.put("own", {{"AW", font("AW", 1)}, {"CR", font("CR", 1)}, {"README", "Fonts.\n"}});
    const auto result = tree.width({"own", "base"}, "CW");
    CHECK(result.status == 2);
    CHECK(result.err == Has("there is no font 'CW'"));
    CHECK(result.err == Has("nearest first: CR, AW, R, S, U\n"));
    CHECK(tree.width({"own", "base"}, "R", "\\fu").err == Has("nearest first: U, R, S, AW, CR\n"));
}
