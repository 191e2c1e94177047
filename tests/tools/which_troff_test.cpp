// Which troff a device is for, and that a guess at it hides no fault.
#include "support/support.hpp"

#include <filesystem>

namespace test {
namespace {

Files with_accent(const std::string& desc_names = "") {
    auto files = clean_device();
    files["DESC"] += desc_names;
    files["R"] += "é 44 0 233\n";
    return files;
}

// As `show` and `check` give it, which must agree.
std::string troff_of(const std::string& directory) {
    const auto shown = tool_output({"show", "-C", directory});
    const auto start = shown.find_first_not_of(' ', shown.find("\ntroff ") + 6);
    const auto answer = shown.substr(start, shown.find('\n', start) - start);
    CHECK(tool({"check", directory}).out == Has("for " + answer + '\n'));
    return answer;
}

} // namespace

TEST_CASE("sources and their tables are for the same troff, and the reason is told") {
    const auto with_line = [](const std::string& line, Files files = clean_device()) {
        files["DESC"] = line + files["DESC"];
        return files;
    };
    struct Row {
        Files files;
        Words flags;
        std::string answer;
    };
    const std::vector<Row> rows{
        {clean_device(), {}, "solaris: nothing points"},
        {with_accent("é\n"), {"--wide"}, "solaris: nothing points"},
        {with_line("codeset UTF-8\n", with_accent()), {}, "solaris: nothing points"},
        {with_accent(),
         {"--wide"},
         "plan9: as on Plan 9, mounted font R has a glyph name in UTF-8"},
        {with_line("tcommand\n", with_accent()), {"--wide"}, "groff: DESC's 'tcommand'"},
        {with_line("#: dialect cwi\n", with_accent()), {"--wide"}, ": the dialect is cwi"},
        {with_line("#: troff troff\n", with_accent()), {"--wide"}, "solaris: DESC names it"},
        {with_line("#: troff plan9\n"), {}, "plan9: DESC names it"},
    };
    for (const auto& row : rows) {
        CAPTURE(row.answer);
        const Scratch dir(row.files);
        const auto answer = troff_of(dir.path());
        CHECK(answer == Has(row.answer));
        compile(dir.path(), row.flags + Words{"DESC"});
        CHECK(troff_of(dir.path()) == answer);
        const Scratch tables(tables_in(dir.path()));
        CHECK(troff_of(tables.path()) == answer);

        const Scratch dumped;
        tool_output({"dump", "-o", dumped.path(), tables.path()});
        CHECK(troff_of(dumped.path()) == answer);
    }
}

TEST_CASE("'#: troff groff' gives groff's widths, though DESC has no line of groff's") {
    const auto desc = [](const std::string& numbers) {
        return "#: troff groff\n" + numbers +
               "hor 1\nvert 1\nsizes 10 1000 0\nfonts 1 R\ncharset\nem\n";
    };
    const std::string glyphs =
        "name R\ncharset\nA 72 2 65\nchar66 50 2 66\nem 100 0 208\nx 10 0 9\ny 20 0 9\n";
    struct Row {
        std::string numbers, more;
        Words flags, text;
        std::string width;
    };
    for (const auto& row :
         std::vector<Row>{{"res 720\nunitwidth 10\n",
                           "kernpairs\nA A -5\n",
                           {"--wide"},
                           {"--kern", "AAB\\(em"},
                           "289\n"},
                          {"res 720\nunitwidth 10\n", "", {}, {"B"}, "50\n"},
                          {"res 720\nunitwidth 10\n", "", {}, {"\\N'9'"}, "20\n"},
                          {"res 722\nunitwidth 11\n", "", {}, {"A A"}, "164\n"},
                          {"res 720\nunitwidth 1000\nsizescale 100\n", "", {}, {"A A"}, "177\n"}}) {
        CAPTURE(row.width);
        const Scratch dir({{"DESC", desc(row.numbers)}, {"R", glyphs + row.more}});
        const auto command = Words{"width", "-C", dir.path(), "-f", "R"} + row.text;
        CHECK(tool_output(command) == row.width);
        CHECK(makedev(Words{"-q", "--strict", "-C", dir.path(), "DESC"} + row.flags).all() == "");
        CHECK(tool_output(command) == row.width);
        CHECK(tool({"dump", dir.path()}).status == 0);
    }
}

TEST_CASE("makedev does not call a device groff's if DESC names another troff") {
    auto files = read_all(testdata("devgroff"));
    files["DESC"] = "#: troff plan9\n" + files["DESC"];
    const Scratch dir(files);
    CHECK(tool_output({"show", "-C", dir.path()}) == Has("plan9: DESC names it"));
    const auto result = makedev({"-C", dir.path(), "DESC"});
    CHECK(result.status == 1);
    CHECK(result.err == Has("which Plan 9's troff does not take [needs-wide]"));
    CHECK_FALSE(has(result.err, "groff device"));
}

TEST_CASE("'#: troff' leaves a classic troff's bytes alone, and --for wins over it") {
    const Scratch plain(clean_device());
    auto files = clean_device();
    files["DESC"] = "#: troff aix\n" + files["DESC"];
    const Scratch named(files);
    compile(plain.path());
    compile(named.path());
    CHECK(tables_in(named.path()) == tables_in(plain.path()));
    CHECK(troff_of(named.path()) == Has("aix: DESC names it"));
    CHECK(tool({"check", "--for=plan9", named.path()}).out == Has("for plan9: --for names it"));
    CHECK(tool_output({"show", "--json", "-C", named.path()}) == Has(R"("troff":"aix")"));

    write(named / "DESC", replaced(files["DESC"], "aix", "eroff"));
    CHECK(makedev({"DESC"}, {named.path()}).err == Has("'#: troff troff|solaris|plan9|groff|aix"));
}

TEST_CASE("a mistyped number is an error on any device") {
    for (const auto* names : {"", "é\n"})
        for (const auto* line : {"b 5O 2 98\n", "b SO 2 98\n", "b 50 Z 98\n", "b 50 2 9B\n",
                                 "b 50 2 098\n", "b - 2 9B\n"}) {
            CAPTURE(line);
            auto files = with_accent(names);
            files["R"] += line;
            const Scratch dir(files);
            const auto result = makedev({"--wide", "--strict", "DESC"}, {dir.path()});
            CHECK(result.status == 2);
            CHECK(result.err == Has("[expected]"));
            CHECK(tool({"check", dir.path()}).status == 1);
            CHECK(tool({"width", "-C", dir.path(), "-f", "R", "b"}).status == 2);
        }
}

TEST_CASE("a cut table is an error on any device") {
    for (const auto* names : {"", "é\n"}) {
        auto files = with_accent(names);
        files["U"] = "name U\ninternalname 2\ncharset\na 44 0 97\n";
        const Scratch dir(files);
        compile(dir.path(), {"--wide", "--all"});
        std::filesystem::resize_file(dir / "U.out", 100);
        const auto result = tool({"check", dir.path()});
        CHECK(result.status == 1);
        CHECK(result.err == Has("[bad-table]"));
    }
}

TEST_CASE("a folder with no DESC is for the troff of the device that it adds to") {
    const Scratch root;
    const auto desc = replaced(clean_device()["DESC"], "res 720", "res 7200");
    std::filesystem::create_directories(root / "system/devutf");
    std::filesystem::create_directories(root / "site/devutf");
    write(root / "system/devutf/DESC", desc);
    write(root / "system/devutf/R", with_accent()["R"]);
    write(root / "site/devutf/XR",
          "name XR\nfontname Sample\nspacewidth 25\ncharset\nA 700 2 65\n");
    const auto result = tool({"check", "-F", root / "system", root / "site/devutf"});
    CHECK(result.out == Has("for plan9: "));
    CHECK(result.out == Has("0 errors"));
}

TEST_CASE("--all takes a font whatever its first line is, and no notes that quote one") {
    auto files = clean_device();
    const std::string glyphs = "name I\ninternalname 2\ncharset\na 44 0 97 3\nb \"\n";
    files["I"] = "Times Italic, from the 1984 tape\n" + glyphs;
    files["J"] = "fonttab\n" + glyphs;
    files["DESC.big"] = files["DESC"];
    files["NOTES"] = "A font is like this:\n" + glyphs + "and so on.\nAsk if in doubt.\nThe end.\n";
    const Scratch dir(files);
    compile(dir.path(), {"--dialect=cwi", "--all"});
    Words tables;
    for (const auto& [name, bytes] : tables_in(dir.path()))
        tables.push_back(name);
    CHECK(tables == Words{"DESC.out", "I.out", "J.out", "R.out"});
}

} // namespace test
