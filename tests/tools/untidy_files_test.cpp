// Installs as they come off a tape or a disc.
#include "support/support.hpp"
#include "system_features.hpp"
#include "text.hpp"

#include <algorithm>
#include <regex>

using namespace test;

namespace {

Files sample_tables(const Words& options = {}) {
    const Scratch dir;
    compile(dir.path(), Words{"--all", "-C", testdata("devsample"), "-o", dir.path()} + options);
    return dir.files();
}

Files sample_install() {
    auto files = read_all(testdata("devsample"));
    files.merge(sample_tables());
    return files;
}

std::string padded(std::string bytes, std::size_t block = 512) {
    bytes.resize((bytes.size() / block + 1) * block);
    return bytes;
}

Files padded(Files files, std::size_t block) {
    for (auto& [name, bytes] : files)
        bytes = padded(bytes, block);
    return files;
}

template <class Change>
Files renamed(const Files& files, Change change) {
    Files result;
    for (const auto& [name, bytes] : files)
        result[change(name)] = bytes;
    return result;
}

std::string upper(const std::string& name) {
    return ditfont::upper_case(name);
}

std::string lower(const std::string& name) {
    return ditfont::lower_case(name);
}

std::string on_disc(const std::string& name) {
    return upper(name) + (has(name, ".") ? ";1" : ".;1");
}

std::string gzipped(const std::string& bytes) {
    return run({"gzip", "-c"}, {".", bytes}).out;
}

Files rebuilt_from_dump(const std::string& path) {
    const Scratch dir;
    tool_output({"dump", "-o", dir.path(), path});
    compile(dir.path());
    return tables_in(dir.path());
}

// Every command reads it as it reads the clean one, says `allowance`, and changes nothing.
void check_read_as(const Files& clean, const Files& arrived, const std::string& allowance) {
    const Scratch model(clean);
    const Scratch dir(arrived);
    for (const auto& command : {Words{"show", "-C", ".", "CW"}, Words{"show", "--json"},
                                Words{"dump", "."}, Words{"width", "-f", "CW", "a\\(*a\\fIb"},
                                Words{"proof", "-C", ".", "--glyphs", testdata("page.dit")}}) {
        INFO(command.front());
        const auto expected = tool(command, {model.path()});
        const auto result = tool(command, {dir.path()});
        CHECK(result.status == expected.status);
        CHECK(result.out == expected.out);
        CHECK(result.err == Has(allowance));
    }
    const Scratch converted;
    for (const auto& command : {Words{"check"}, Words{"diff", ".", model.path()},
                                Words{"convert", "--to", "groff", ".", converted.path()}}) {
        const auto result = tool(command, {dir.path()});
        // troff does not find tables under other names.
        const bool fails = command.front() == "check" && clean.contains("DESC.out") &&
                           !arrived.contains("DESC.out");
        CHECK_MESSAGE(result.status == (fails ? 1 : 0), result.all());
        CHECK(result.err == Has(allowance));
    }
    if (clean.contains("DESC.out")) {
        const auto result = tool({"verify", dir.path()});
        CHECK(result.status == 0);
        CHECK(split(result.out, '\n').back() ==
              split(tool({"verify", model.path()}).out, '\n').back());
        CHECK(result.err == Has(allowance));
        CHECK((rebuilt_from_dump(dir.path()) == tables_in(model.path())));
    }
    CHECK((dir.files() == arrived));
}

std::string verdicts(const Files& files) {
    const Scratch dir(files);
    const auto result = tool({"verify", dir.path()});
    CHECK(result.status == 1);
    return result.out;
}

// Mounts Hb, whose name differs from HB's only in case.
Files mixed_case_install(const std::string& fonts) {
    const auto font = [](const std::string& name, int width) {
        return "name " + name + "\ncharset\na " + std::to_string(width) + " 0 97\n";
    };
    const Scratch dir({{"DESC", "res 720\nhor 1\nvert 1\nunitwidth 10\nsizes 10 0\nfonts " + fonts +
                                    "\ncharset\nem\n"},
                       {"R", font("R", 1)},
                       {"Hb", font("Hb", 2)},
                       {"HB", font("HB", 3)},
                       {"ib", font("ib", 4)}});
    compile(dir.path());
    return dir.files();
}

} // namespace

TEST_CASE("an install that is padded to a tape's block is read, and dumps to the bare bytes") {
    for (const std::size_t block : {512, 10'240})
        for (const auto& clean : {sample_install(), read_all(testdata("devsample"))})
            check_read_as(clean, padded(clean, block), "[padded]");
    const Scratch dir(padded(sample_tables(), 512));
    CHECK(tool_output({"verify", dir.path()}) == Has("bytes of padding"));
}

TEST_CASE("padding is taken off the tables of every dialect" * doctest::test_suite("portable")) {
    for (const auto* flag : {"--dialect=solaris", "--dialect=1981", "--dialect=berkeley-1983",
                             "--dialect=berkeley", "--dialect=cwi", "--byte-order=big", "--wide"}) {
        INFO(flag);
        const auto clean = sample_tables({flag});
        const Scratch dir(padded(clean, 10'240));
        CHECK((rebuilt_from_dump(dir.path()) == clean));
    }
}

TEST_CASE("makedev compiles padded sources, and warns of one that may be cut") {
    const Scratch dir(padded(read_all(testdata("devsample")), 512));
    CHECK(makedev({"--all"}, {dir.path()}).err == Has("[padded]"));
    CHECK((tables_in(dir.path()) == sample_tables()));
    write(dir / "R", padded("name R\ncharset\na 44 0 9"));
    CHECK(makedev({"R"}, {dir.path()}).err == Has("[padded-line]"));
    write(dir / "R", std::string(512, '\0'));
    CHECK(makedev({"R"}, {dir.path()}).status == 2);
}

TEST_CASE("padding hides no stale or cut table") {
    const auto clean = sample_tables({"--dialect=1981"});
    const auto with = [&](const std::string& name, const std::string& bytes) {
        auto files = clean;
        files[name] = bytes;
        return verdicts(padded(files, 10'240));
    };
    const auto& font = clean.at("CW.out");
    CHECK(with("CW.out", font + "\x05") == Has("CW.out: stale"));
    CHECK(with("CW.out", sample_tables({"--dialect=cwi"}).at("CW.out")) == Has("another dialect"));
    const auto index = 24 + 3 * static_cast<unsigned char>(font[0]);
    for (const auto size : {20, 100, index, index + 40})
        CHECK(with("CW.out", font.substr(0, size)) == Has("CW.out: damaged\n    "));
    const auto& desc = clean.at("DESC.out");
    for (const auto size : {std::size_t{60}, desc.size() / 2, desc.find_last_not_of('\0') - 8})
        CHECK(!has(with("DESC.out", desc.substr(0, size)), "DESC.out: without a source"));
    const auto wide = sample_tables({"--wide"}).at("CW.out");
    CHECK(with("CW.out", wide.substr(0, wide.size() - 30)) == Has("cut short"));
}

TEST_CASE("names from a disc or from DOS are read") {
    for (const auto change : {upper, lower, on_disc})
        for (const auto& clean : {sample_install(), sample_tables()})
            check_read_as(clean, renamed(clean, change), "[other-names]");
    const auto sources = read_all(testdata("devsample"));
    check_read_as(sources, renamed(sources, on_disc), "DESC.;1 as DESC");

    const Scratch tree;
    for (const auto& [name, bytes] : renamed(sample_tables(), on_disc))
        write(tree / "DEVOLD/" + name, bytes);
    CHECK(tool_output({"width", "-F", tree.path(), "-T", "old", "-f", "CW", "a"}) == "60\n");
}

TEST_CASE("a name's case comes back from its table, and a collision is told") {
    auto clean = mixed_case_install("2 R Hb");
    clean.erase("HB");
    clean.erase("HB.out");
    const Scratch dir(renamed(clean, upper));
    CHECK((rebuilt_from_dump(dir.path()) == tables_in(Scratch(clean).path())));
    CHECK(tool_output({"verify", dir.path()}) == Has("Hb.out: identical"));

    // Hb has overwritten HB.
    const Scratch both(renamed(mixed_case_install("3 R Hb HB"), upper));
    CHECK(tool({"verify", both.path()}).err == Has("'HB' and 'Hb' collide"));
    CHECK(tool_output({"width", "-C", both.path(), "-f", "HB", "a\\f(Hba"}) == "5\n");
    // A disc gives the second a number.
    write(both / "HB000.OUT;1", mixed_case_install("3 R Hb HB").at("HB.out"));
    CHECK(!has(tool({"verify", both.path()}).all(), "missing"));
    // It may number the sources in the other order.
    std::filesystem::rename(both / "HB", both / "HB000.;1");
    write(both / "HB.;1", mixed_case_install("3 R Hb HB").at("HB"));
    CHECK(tool_output({"verify", both.path()}) == Has("5 tables: 5 identical"));

    write(dir / "R.OUT;2", clean.at("R.out"));
    CHECK(tool({"verify", dir.path()}).err == Has("[name-collision]"));
}

TEST_CASE("an ordinary directory's names are taken as they are") {
    auto files = mixed_case_install("2 R Hb");
    files["desc"] = files["R"];
    files.erase("Hb");
    const Scratch dir(files);
    CHECK(makedev({"DESC"}, {dir.path()}).err == Has("cannot read font Hb"));
    compile(dir.path(), {"desc"});
    const auto result = tool({"verify", dir.path()});
    CHECK(result.out == Has("\ndesc.out: "));
    CHECK(result.err == "");
}

TEST_CASE("gzip is read, within the limit" * Need("a build with zlib", HAVE_ZLIB != 0)) {
    for (const auto& clean : {sample_install(), read_all(testdata("devsample"))}) {
        Files files;
        for (const auto& [name, bytes] : clean)
            files[name + ".gz"] = gzipped(bytes);
        check_read_as(clean, files, "[gzipped]");
        check_read_as(clean, padded(renamed(files, upper), 512), "[gzipped]");
    }
    const auto table = gzipped(sample_tables().at("DESC.out"));
    CHECK(verdicts({{"DESC.out.gz", table.substr(0, table.size() / 2)}}) ==
          Has("gzip's data is cut short"));
    std::string bomb;
    for (const auto mebibyte = gzipped(std::string(1 << 20, 'a'));
         bomb.size() < 65 * mebibyte.size();)
        bomb += mebibyte;
    CHECK(verdicts({{"DESC.out.gz", bomb}}) == Has("more than the limit of 64 MiB"));
}

TEST_CASE("compress and pack are named, with the command that undoes each") {
    const std::string rest(600, 'x');
    CHECK(verdicts({{"DESC.out.Z", "\x1f\x9d\x90" + rest}}) ==
          Has("compress: 'uncompress FILE.Z'"));
    auto files = sample_tables();
    files.erase("CW.out");
    files["CW.out.z"] = "\x1f\x1e" + rest;
    CHECK(verdicts(files) == Has("pack: 'unpack FILE.z'"));
    const Scratch dir({{"DESC.Z", "\x1f\x9d\x90" + rest}, {"R.out.Z", "\x1f\x9d\x90" + rest}});
    CHECK(makedev({"DESC"}, {dir.path()}).err == Has("uncompress"));
    CHECK(tool({"dump", dir / "R.out.Z"}).err == Has("uncompress"));
}

TEST_CASE("a transfer in text mode is named as the likely cause") {
    const auto changed = [](const std::string& bytes, const char* from, const char* to) {
        return std::regex_replace(bytes, std::regex(from), to);
    };
    for (const auto* flag : {"--dialect=dwb", "--dialect=1981", "--wide"}) {
        const auto clean = sample_tables({flag});
        for (const std::string name : {"DESC.out", "CW.out"}) {
            for (const auto& [from, to] : {std::pair("\n", "\r\n"), std::pair("\r", ""),
                                           std::pair("\n", "\r"), std::pair("\r", "\n")}) {
                INFO(flag, ' ', name, ' ', int(from[0]), ' ', std::string(to).size());
                auto files = clean;
                files[name] = changed(files[name], from, to);
                CHECK(verdicts(files) == Has("text mode"));
            }
            for (const std::size_t lost : {1, 2, 30}) {
                auto files = clean;
                files[name].resize(files[name].size() - lost);
                CHECK(!has(verdicts(files), "text mode"));
            }
        }
    }
}

TEST_CASE("a font with no DESC anywhere gets an invented one, and is rebuilt exactly") {
    for (const auto* flag : {"--dialect=dwb", "--dialect=solaris", "--dialect=berkeley-1983",
                             "--dialect=cwi", "--dialect=aps"})
        for (const std::string name : {"R", "S"}) {
            INFO(flag, ' ', name);
            const auto table = sample_tables({flag}).at(name + ".out");
            const Scratch dir(Files{{name + ".out", table}});
            const auto result = tool({"dump", "-o", dir / "new", dir / name + ".out"});
            CHECK(result.status == 0);
            CHECK(result.err == Has("there is no DESC, so one is invented"));
            CHECK(!has(read(dir / "new/" + name), "#: patch"));
            compile(dir / "new", {name});
            CHECK((read(dir / "new/" + name + ".out") == table));
            compile(dir / "new", {"DESC"});
        }
    auto fonts = sample_tables();
    fonts.erase("DESC.out");
    auto rebuilt = rebuilt_from_dump(Scratch(fonts).path());
    rebuilt.erase("DESC.out");
    CHECK((rebuilt == fonts));
}

TEST_CASE("verify and check take a tree, with a line for each device and a total") {
    const Scratch tree({{"README", "Fonts.\n"}, {"a.out", "?"}});
    for (const auto& [name, bytes] : sample_install()) {
        write(tree / "devgood/" + name, bytes);
        write(tree / "old/devcut/" + name, name == "I.out" ? bytes.substr(0, 99) : bytes);
        if (!name.ends_with(".out"))
            write(tree / "devtext/" + name, bytes);
    }
    std::filesystem::create_directory_symlink("devgood", tree / "devalias");
    std::filesystem::create_directory_symlink("..", tree / "old/loop");

    auto result = tool({"verify"}, {tree.path()});
    CHECK(result.status == 1);
    auto lines = split(result.out, '\n');
    REQUIRE(lines.size() == 6);
    CHECK(lines[0].starts_with("devgood: 6 tables: 6 identical (dialect dwb"));
    CHECK(lines[1] == "devtext: no tables");
    CHECK(lines[3] == "    I.out: damaged");
    CHECK(lines[5] == "3 devices, 12 tables: 11 identical, 1 damaged");
    CHECK(tool({"verify", "devgood", "devtext"}, {tree.path()}).status == 0);
    CHECK(tool({"verify", "devgood", "absent"}, {tree.path()}).status == 2);
    CHECK(tool({"verify", "--json"}, {tree.path()}).out == Has(R"("directory": "old/devcut")"));
    CHECK(tool({"verify", "--json", "devgood"}, {tree.path()}).out.starts_with("{\n  \"dialect\""));

    result = tool({"check", "."}, {tree.path()});
    CHECK(result.status == 1);
    lines = split(result.out, '\n');
    REQUIRE(lines.size() == 4);
    CHECK(lines[0].starts_with("devgood: 0 errors"));
    CHECK(lines[2].starts_with("old/devcut: 1 error"));
    CHECK(lines[3].starts_with("3 devices: 1 error"));

    // A folder with a font's table is a device, whatever lies below it.
    write(tree / "old/S.out", sample_tables().at("S.out"));
    CHECK(tool({"verify", tree / "old"}).out == Has("S.out: unchecked"));
}

TEST_CASE("each real table is read when it is padded, and dumped when it is alone" *
          needs_shared()) {
    std::size_t fonts = 0;
    for (const auto* kind : {"expected", "layouts", "legacy"})
        for (const auto& entry : std::filesystem::recursive_directory_iterator(shared(kind))) {
            if (entry.path().filename() != "DESC.out")
                continue;
            INFO(entry.path().string());
            const auto tables = tables_in(entry.path().parent_path());
            const Scratch clean(tables);
            const Scratch dir(padded(tables, 10'240));
            const auto sound = [](const Scratch& folder) {
                const auto report = tool({"verify", folder.path()}).out;
                return std::regex_replace(report, std::regex("\n    .*"), "");
            };
            // A font that was built for fewer names cannot be told from its padding.
            if (const auto bare = sound(clean); !has(bare, "stale"))
                CHECK(sound(dir) == bare);
            const auto& [name, table] = *tables.rbegin();
            const Scratch lone(Files{{name, table}});
            tool_output({"dump", "-o", lone / "new", lone / name});
            compile(lone / "new", {name.substr(0, name.size() - 4)});
            CHECK((read(lone / "new/" + name) == table));
            ++fonts;
        }
    CHECK(fonts > 20);
}

TEST_CASE("a font of Heirloom troff or neatroff is called so") {
    for (const auto& [font, troff] :
         {std::pair("name R.afm\n", "Heirloom troff"),
          std::pair("name R\nfontname Times-Roman\nspacewidth 25\nchar a 44 0 a 97\n",
                    "neatroff")}) {
        auto files = clean_device();
        files["R"] = font;
        const Scratch dir(files);
        for (const auto& row : {std::pair{makedev({"DESC"}, {dir.path()}), 2},
                                {tool({"check", dir.path()}), 1},
                                {makedev({"--faithful", "DESC"}, {dir.path()}), 2}}) {
            const auto& result = row.first;
            CHECK(result.status == row.second);
            CHECK(result.err == Has(std::string("this is a font of ") + troff));
            CHECK(!has(result.err, "charset"));
        }
    }
}
