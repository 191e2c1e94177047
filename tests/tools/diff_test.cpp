// ditfont diff.
#include "support/support.hpp"

#include <nlohmann/json.hpp>

using namespace test;

namespace {

const Files device{
    {"DESC",
     "res 720\nhor 1\nvert 1\nunitwidth 10\nsizes 8 10 0\nfonts 2 R S\ncharset\nem hy mi *a\n"},
    {"R",
     "name R\ninternalname 1\nligatures fi 0\ncharset\na 44 0 97\nb 50 2 98\nhy 33 0 45\n- \"\n"
     "mi 56 0 177\nem 100 0 208\n--- 70 0 200\n"},
    {"S", "name S\nspecial\ncharset\n*a 63 0 97\n"},
    {"CW", "name CW\nspacewidth 60\ncharset\na 60 0 97\nb 60 2 98\n"}};

Files changed(const std::string& file, const std::string& from, const std::string& to,
              Files files = device) {
    files[file] = replaced(files[file], from, to);
    return files;
}

Files tables_of(const Files& sources, const Words& options = {}) {
    const Scratch dir(sources);
    compile(dir.path(), Words{"--all"} + options);
    return tables_in(dir.path());
}

Result diff(const Files& a, const Files& b, const Words& arguments = {"a", "b"}) {
    const Scratch dir;
    for (const auto& [name, bytes] : a)
        write(dir / "a/" + name, bytes);
    for (const auto& [name, bytes] : b)
        write(dir / "b/" + name, bytes);
    return tool(Words{"diff"} + arguments, {dir.path()});
}

void check_same(const Files& a, const Files& b, const Words& arguments = {"a", "b"}) {
    for (const auto& result : {diff(a, b, arguments), diff(a, b, {arguments[1], arguments[0]})})
        CHECK_MESSAGE(result.status == 0, result.all());
}

} // namespace

TEST_CASE("a device equals its tables in every dialect and byte order" *
          doctest::test_suite("portable")) {
    const auto plain = tables_of(device);
    for (const auto* flag :
         {"--dialect=solaris", "--dialect=1981", "--dialect=aps", "--dialect=berkeley-1983",
          "--dialect=berkeley", "--dialect=cwi", "--byte-order=big", "--wide"}) {
        INFO(flag);
        const auto tables = tables_of(device, {flag});
        check_same(device, tables);
        CHECK(diff(plain, tables).out == "no differences in 3 fonts\n");
    }
}

TEST_CASE("order, slot counts and what a table cannot hold are no difference") {
    const auto shuffled =
        changed("DESC", "em hy mi *a", "*a mi em hy",
                changed("R", "a 44 0 97\nb 50 2 98\n", "b 50 2 98\na 0x2c 0 97\n"));
    check_same(device, changed("R", "hy 33 0 45\n- \"", "- 33 0 45\nhy 33 0 45"));
    check_same(tables_of(device), tables_of(changed("R", "0x2c", "44", shuffled)));
    auto rich = changed("R", "name R\n", "name R\nfontname Times-Roman\n");
    rich["R"] += "zz 10 0 1\n";
    rich["DESC"] = "PDL PostScript\nbiggestfont 30\n" + rich["DESC"];
    check_same(rich, tables_of(rich, {"--dialect=1981"}));
    check_same(changed("R", "name R", "name Roman-and-more"),
               tables_of(changed("R", "name R", "name Roman-and-more"), {"--faithful"}));
    CHECK(diff(device, rich).out == Has("fontname is absent in a, 'Times-Roman' in b"));

    auto lost = tables_of(changed("S", "name S", "name SS"));
    lost.erase("S.out");
    check_same(changed("S", "name S", "name SS"), lost);
    for (const auto* name : {"devgroff", "deveucjp", "dev932"})
        check_same(read_all(testdata(name)), tables_of(read_all(testdata(name)), {"--wide"}));
}

TEST_CASE("each kind of difference is told, between sources and tables alike") {
    struct Case {
        std::string file, from, to, told;
    };
    for (const auto& [file, from, to, told] : std::vector<Case>{
             {"DESC", "hor 1", "hor 2", "DESC:\n    hor is 1 in a, 2 in b"},
             {"DESC", "8 10", "8 9 10", "sizes is '8 10' in a, '8 9 10' in b"},
             {"DESC", "R S", "S R", "mounted font 1 is 'R' in a, 'S' in b"},
             {"DESC", "*a", "*a bu", "1 special name only in b: 'bu'"},
             {"R", "a 44", "a 45", "R:\n    width of 'a' is 44 in a, 45 in b"},
             {"R", "2 98", "0 99", "code of 'b' is 98 in a, 99 in b"},
             {"R", "--- 70", "--- 71", R"(width of '\N'200'' is 70 in a, 71 in b)"},
             {"R", "b 50 2 98\n", "", "1 name only in a: 'b'"},
             {"R", "- \"\n", "", "'-' is an alias of 'hy' in a, absent in b"},
             {"R", "- \"\nmi 56 0 177\n", "mi 56 0 177\n- \"\n",
              "'-' is an alias of 'hy' in a, an alias of 'mi' in b"},
             {"R", "fi 0", "fl 0", "ligatures is 'fi' in a, 'fl' in b"},
             {"R", "internalname 1", "internalname 2", "internalname is '1' in a, '2' in b"},
             {"S", "special\n", "", "special is set in a, absent in b"},
             {"CW", "spacewidth 60\n", "", "spacewidth is 60 in a, 33 in b"}}) {
        INFO(told);
        const auto other = changed(file, from, to);
        for (const auto& result : {diff(device, other), diff(tables_of(device), other),
                                   diff(tables_of(device), tables_of(other, {"--dialect=cwi"}))}) {
            CHECK(result.status == 1);
            CHECK(result.out == Has(told));
        }
    }
    auto fewer = device;
    fewer.erase("CW");
    CHECK(diff(device, fewer).out == Has("only in a: CW\n"));
    const auto groff = read_all(testdata("devgroff"));
    CHECK(diff(groff, changed("TR", "kernpairs\n", "kernpairs\nA A -7\n", groff)).out ==
          Has("kerning of 'A A' is absent in a, -7 in b"));
}

TEST_CASE("only a side that cannot inherit a line excuses it in a table") {
    const auto lacking = changed("R", "internalname 1\n", "");
    check_same(lacking, tables_of(device));
    for (const auto* flag : {"--dialect=dwb", "--dialect=cwi", "--wide"})
        CHECK(diff(tables_of(device), tables_of(lacking, {flag})).out ==
              Has("R:\n    internalname is '1' in a, absent in b"));
    for (const std::string byte : {"z", "$"}) // The second looks like the APS-5's flags.
        CHECK(diff(tables_of(device),
                   tables_of(changed("R", "charset", "spare1 " + byte + "\ncharset")))
                  .out == Has("R:\n    spare1 is 0 in a, " + std::to_string(byte[0]) + " in b"));
    auto copy_lacks = tables_of(device);
    copy_lacks["DESC.out"] = tables_of(lacking).at("DESC.out");
    CHECK(diff(tables_of(device), copy_lacks).out ==
          Has("R, as DESC.out holds it:\n    internalname"));

    const Scratch dir(device); // Compiled alone, CW inherits nothing in its classic bytes.
    compile(dir.path(), {"--wide", "--all"});
    compile(dir.path(), {"--wide", "CW"});
    CHECK(diff(tables_of(device, {"--wide"}), tables_in(dir.path())).out ==
          Has("CW:\n    internalname is '1' in a, absent in b"));
}

TEST_CASE("an order is a difference where it changes what troff finds") {
    const auto with = [](const std::string& lines) { return changed("R", "b 50 2 98\n", lines); };
    const auto first = with("b 50 0 100\nc 60 0 100\n");
    const auto second = with("c 60 0 100\nb 50 0 100\n");
    CHECK(diff(tables_of(first), tables_of(second)).out ==
          Has(R"(width of '\N'100'' is 50 in a, 60 in b)"));
    const auto for_groff = [](const Files& files) {
        return changed("DESC", "hor", "tcommand\nhor", files);
    };
    CHECK(diff(for_groff(first), for_groff(second)).out ==
          Has(R"(width of '\N'100'' is 60 in a, 50 in b)"));
    check_same(with("b 50 0 100\nc 50 0 100\n"), with("c 50 0 100\nb 50 0 100\n"));
    const auto falling = changed("DESC", "8 10", "10 8");
    CHECK(diff(device, falling).out == Has("sizes is '8 10' in a, '10 8' in b"));
    check_same(for_groff(device), for_groff(falling));
}

TEST_CASE("sources are compared in the dialect that their words show") {
    const auto font = [](const std::string& text) { return Files{{"R", "name R\n" + text}}; };
    const auto aps = font("alternate_font\ncharset\na 44 0 97 font 21 slant 1\n");
    CHECK(diff(aps, changed("R", "21", "22", aps)).out ==
          Has("physical font of 'a' is 21 in a, 22 in b"));
    CHECK(diff(aps, changed("R", " slant 1", "", aps)).out ==
          Has("slant of 'a' is 1 in a, absent in b"));
    const auto cwi = font("fonttab\ncharset\na 44 0 97 1400\n");
    CHECK(diff(cwi, changed("R", "1400", "1401", cwi)).out ==
          Has("physical font of 'a' is 1400 in a"));
    check_same(font("charset\na 44 0 97 1400\n"), font("charset\na 44 0 97 1401\n"));

    const auto tables =
        tables_of(changed("R", "charset", "max_range 2\ncharset"), {"--dialect=aps"});
    auto lost = tables;
    lost.erase("R.add");
    CHECK(diff(tables, lost).out == Has("the .add file is set in a, absent in b"));
}

TEST_CASE("between tables, what only a block holds is a difference") {
    const auto plain = tables_of(device);
    const auto by_length = changed("CW", "charset", "charset\nX1 60");
    CHECK(diff(plain, tables_of(by_length)).out == Has("prototype X1 is absent in a, 60 in b"));
    CHECK(diff(tables_of(by_length),
               tables_of(changed("CW", "name", "#: prototypes csid\nname", by_length)))
              .out == Has("prototypes is 'length' in a, 'csid' in b"));
    CHECK(diff(plain, tables_of(changed("CW", "b 60", "c 300 0 99\nb 60"), {"--wide"})).out ==
          Has("1 name only in b: 'c'"));
    CHECK(diff(plain, tables_of(changed("DESC", "hor", "codeset ISO8859-1\nhor"))).out ==
          Has("codeset is absent in a, 'ISO8859-1' in b"));
    CHECK(diff(device, changed("DESC", "res", "#: troff aix\nres")).out ==
          Has("troff is absent in a, 'aix' in b"));
}

TEST_CASE("each side's names are decoded by its own code set") {
    const auto with = [](const std::string& codeset, const std::string& name) {
        return changed("DESC", "hor", "codeset " + codeset + "\nhor",
                       changed("R", "b 50", name + " 50"));
    };
    const auto euc = with("IBM-eucJP", "\xb4\xc1");
    const auto shifted = with("IBM-932", "\x8a\xbf");
    check_same(euc, shifted, {"a/R", "b/R"});
    CHECK(diff(tables_of(euc), tables_of(shifted)).out ==
          "DESC:\n    codeset is 'IBM-eucJP' in a, 'IBM-932' in b\nDESC differs; 3 fonts are the "
          "same\n");
    const auto out =
        diff(with("ISO8859-1", "\xe9"), with("IBM-850", "\xe9"), {"--json", "a/R", "b/R"}).out;
    CHECK(out == Has(R"("name": "\u00e9")"));
    CHECK(out == Has(R"("name": "\u00da")"));
}

TEST_CASE("a mounted copy that differs from its table is compared too") {
    auto tables = tables_of(changed("R", "a 44", "a 45"));
    tables["R.out"] = tables_of(device).at("R.out");
    CHECK(diff(device, tables).out ==
          Has("R, as DESC.out holds it:\n    width of 'a' is 44 in a, 45 in b"));
}

TEST_CASE("two fonts are compared, with or without a DESC beside each") {
    const auto tables = tables_of(device);
    const Files lone{{"R.out", tables.at("R.out")}};
    check_same(device, tables, {"a/R", "b/R.out"});
    check_same(device, tables, {"a", "b/R.out"});
    check_same(device, lone, {"a/R", "b/R.out"});
    check_same({{"X", device.at("R")}}, tables, {"a/X", "b/R.out"});
    check_same(lone, lone, {"a/R.out", "b/R.out"});
    CHECK(diff(device, tables, {"a/R", "b/CW.out"}).status == 1);
}

TEST_CASE("a directory with both forms gives its tables, and DESC gives its sources") {
    auto both = tables_of(device);
    both.merge(changed("CW", "a 60", "a 61"));
    const auto result = diff(device, both);
    CHECK(result.status == 0);
    CHECK(result.err == Has("[tables-compared]"));
    CHECK(diff(device, both, {"b/DESC.out", "b/DESC"}).out ==
          Has("width of 'a' is 60 in b/DESC.out, 61 in b/DESC"));
}

TEST_CASE("what cannot be read is trouble, and never the same") {
    auto tables = tables_of(device);
    tables["CW.out"].resize(50);
    for (const auto& other : {tables, changed("R", "a 44", std::string("a \0", 3)),
                              Files{{"DESC", "fonts x\n"}}, Files{{"notes", "none\n"}}}) {
        const auto result = diff(device, other);
        CHECK(result.status == 2);
        CHECK(!has(result.out, "no differences"));
    }
    CHECK(diff(device, device, {"a", "absent"}).status == 2);
    CHECK(diff(device, device, {"a"}).status == 2);
}

TEST_CASE("diff --json lists every difference") {
    const auto result = diff(device, changed("R", "a 44", "a 45"), {"--json", "a", "b"});
    CHECK(result.status == 1);
    const auto json = nlohmann::json::parse(result.out);
    CHECK(json["same"] == false);
    CHECK(
        json["differences"].dump() ==
        R"([{"a":44,"b":45,"field":"width","file":"R","kind":"glyph","mounted":false,"name":"a"}])");
}

TEST_CASE("real tables equal their sources" * needs_shared()) {
    std::size_t count = 0;
    for (const auto& entry : std::filesystem::directory_iterator(shared("expected"))) {
        const auto name = entry.path().filename().string();
        if (!entry.is_directory())
            continue;
        const auto result =
            tool({"diff", entry.path(), shared("devices/" + name.substr(0, name.find('.')))});
        CHECK_MESSAGE(result.status == 0, name, result.all());
        ++count;
    }
    CHECK(count >= 12);
    const auto result = tool({"diff", "legacy/v8-aps", "devices/v8-aps"}, {shared("")});
    CHECK(result.status == 1);
    CHECK(result.out ==
          Has("\n    width of 'a' is 60 in legacy/v8-aps, 68 in devices/v8-aps; likewise"));
}

TEST_CASE("dump serves as git's textconv") {
    const Scratch repo(Files{{".gitattributes", "*.out diff=ditfont\n"}});
    const auto git = [&](const Words& arguments) {
        const auto result =
            run(Words{"git", "-c",
                      "diff.ditfont.textconv=" PROGRAM_DIR "/ditfont dump --desc devx/DESC.out"} +
                    arguments,
                {repo.path()});
        REQUIRE_MESSAGE(result.status == 0, result.err);
        return result.out;
    };
    for (const auto& [name, bytes] : tables_of(device))
        write(repo / "devx/" + name, bytes);
    git({"init", "-q"});
    git({"add", "."});
    for (const auto& [name, bytes] :
         tables_of(changed("DESC", "hor 1", "hor 2", changed("R", "em 100", "em 99"))))
        write(repo / "devx/" + name, bytes);
    const auto patch = git({"diff", "-U0"});
    CHECK(patch == Has("-hor 1\n+hor 2\n"));
    CHECK(patch == Has("-em\t100\t0\t208\n+em\t99\t0\t208\n"));
}
