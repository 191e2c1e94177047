// Berkeley's and CWI's layouts.
#include "support/support.hpp"

#include <ditfont/ditfont.hpp>

using namespace test;
using namespace std::string_literals;

namespace {

struct Sample {
    std::string sources;
    std::string tables;
    std::string dialect;
    std::string order;
    Words arguments;
};

// The first line of a sample's README is "Layout NAME; arguments: WORD...".
std::vector<Sample> samples() {
    std::vector<Sample> all;
    for (const auto& entry : std::filesystem::directory_iterator(shared("layouts"))) {
        const auto words = split(split(read(entry.path() / "README"), '\n').front(), ' ');
        Words arguments(words.begin() + 3, words.end());
        if (entry.path().filename() == "berkeley-untidy")
            arguments.emplace_back("--faithful");
        for (const auto* order : {"little", "big"})
            all.push_back({entry.path(), entry.path() / order, split(words[1], ';').front(), order,
                           arguments});
    }
    REQUIRE(all.size() == 16);
    return all;
}

Files cwi_device() {
    auto files = clean_device();
    files["R"] = "name R\nfonttab\nslant -9\ncharset\na 44 0 97 0700\nem 100 0 208 258 a remark\n";
    return files;
}

} // namespace

TEST_SUITE_BEGIN("portable");

TEST_CASE("every sample of another layout compiles to the original's bytes" * needs_shared()) {
    for (const auto& sample : samples()) {
        INFO(sample.tables);
        const Scratch by_name;
        const Scratch by_likeness;
        compile(sample.sources, Words{"-o", by_name.path(), "--dialect", sample.dialect,
                                      "--byte-order", sample.order} +
                                    sample.arguments);
        compile(sample.sources,
                Words{"-o", by_likeness.path(), "--like", sample.tables + "/DESC.out"} +
                    sample.arguments);
        CHECK(by_name.files() == read_all(sample.tables));
        CHECK(by_likeness.files() == read_all(sample.tables));
    }
}

TEST_CASE("every sample of another layout is told apart, and dumps to plain source" *
          (needs_shared() & needs_tools())) {
    for (const auto& sample : samples()) {
        INFO(sample.tables);
        const auto report = tool_output({"verify", "-C", sample.sources, sample.tables});
        CHECK(report == Has("dialect " + sample.dialect + ", " + sample.order + "-endian\n"));
        CHECK(tool({"verify", sample.tables}).status == 0);
        const Scratch dir;
        CHECK(tool({"dump", "-o", dir.path(), sample.tables}).all() == "");
        for (const auto& [name, text] : dir.files())
            CHECK_FALSE(has(text, "#: patch"));
        compile(dir.path());
        CHECK(tables_in(dir.path()) == read_all(sample.tables));
    }
}

TEST_CASE("a CWI font has the bytes that the format spells out" * needs_tools()) {
    auto index = std::string(96 + 3, '\0');
    index['a' - 32] = 1;
    index[96] = 2;
    const auto start =
        "\3\0\0\0\1\xf7R"s + std::string(19, '\0') + "\x21\x2c\x64\0\0\0\0\x61\xd0"s + index;
    for (const auto& [order, fonttab] :
         {std::pair("big", "\0\0\2\xbc\1\2"s), std::pair("little", "\0\0\xbc\2\2\1"s)}) {
        const Scratch dir(cwi_device());
        compile(dir.path(), {"--strict", "--dialect=cwi", "--byte-order", order, "DESC"});
        CHECK(read(dir / "R.out") == start + fonttab);
        CHECK(read(dir / "DESC.out").size() == 46 + 26 + 5 * 200 + 99);
        CHECK(ditfont::Device::open(dir.path()).font("R").find("em").value().width() == 100);

        std::filesystem::remove(dir / "DESC.out");
        const auto alone = tool_output({"dump", dir / "R.out"});
        CHECK(alone == Has("#: dialect cwi\n"));
        CHECK(alone == Has("fonttab\nslant -9\n"));
        CHECK(alone == Has("a\t44\t0\t97\t700\n"));
        CHECK(tool({"verify", dir.path()}).out == Has("R.out: identical"));
    }
}

TEST_CASE("a new dialect's block is version 2, and an old one's stays version 1" * needs_tools()) {
    for (const auto& [dialect, version] :
         {std::pair("aps", 1), std::pair("berkeley-1983", 2), std::pair("cwi", 2)}) {
        const Scratch dir(cwi_device());
        compile(dir.path(), {"--wide", "--dialect", dialect, "DESC"});
        for (const auto& [name, bytes] : tables_in(dir.path()))
            CHECK(bytes[bytes.size() - 16] == version);
        CHECK(tool_output({"verify", dir.path()}) == Has("2 identical"));
    }
}

TEST_CASE("tables and dumps of extension block version 2 stay readable" * needs_tools()) {
    const auto sample = testdata("block-v2/cwi");
    const auto device = ditfont::Device::open(sample);
    CHECK(device.checksum_is_valid());
    CHECK(device.font("R").key("slant") == "-9");
    CHECK(device.font("R").find("em").value().width() == 1000);
    CHECK(tool_output({"show", "-C", sample, "R", "a"}) == Has("physical font 700"));
    const Scratch out;
    compile(sample, {"--all", "-o", out.path()});
    CHECK(out.files() == tables_in(sample));
}

TEST_SUITE_END();

TEST_CASE("the stipples list may run over lines, and a wrong count is an error only to Berkeley" *
          needs_tools()) {
    const auto with = [](const std::string& lines) {
        auto files = clean_device();
        files["DESC"] = replaced(files["DESC"], "fonts", lines + "fonts");
        return files;
    };
    for (const auto* lines : {"stipples 2 ug mg\n", "stipples\n2 ug # patterns\n\n mg "}) {
        const Scratch dir(with(lines));
        compile(dir.path(), {"--strict", "--dialect=berkeley", "DESC"});
        CHECK(read(dir / "DESC.out").ends_with("\0ug\0mg\0"s));
        CHECK(tool_output({"show", "-C", dir.path()}) == Has("stipples      2 ug mg\n"));
    }
    for (const auto* lines : {"stipples 2 ug\n", "stipples 1 ug mg\n", "stipples\n"}) {
        const Scratch dir(with(lines));
        CHECK(makedev({"--dialect=berkeley", "DESC"}, {dir.path()}).err ==
              Has("DESC:6:1: error: expected a count"));
        CHECK(makedev({"--dialect=dwb", "DESC"}, {dir.path()}).status == 0);
    }
}

TEST_CASE("another dialect's word draws one warning, unless a dialect is named") {
    struct Row {
        const char* file;
        const char* line;
        std::string dialect;
    };
    for (const auto& row :
         {Row{"DESC", "stipples 1 ug\n", "berkeley"}, Row{"R", "fonttab\n", "cwi"},
          Row{"R", "slant 12\n", "cwi"}, Row{"R", "max_range 2\nalternate_font\n", "aps"}}) {
        auto files = clean_device();
        files[row.file].insert(0, row.line);
        const auto warned = makedev({"-q", "DESC"}, {Scratch(files).path()});
        CHECK(warned.status == 0);
        CHECK(warned.err == Has("--dialect=" + row.dialect + ','));
        CHECK(split(warned.err, '\n').size() == 4);
        CHECK(makedev({"-q", "--dialect=dwb", "DESC"}, {Scratch(files).path()}).err == "");
    }
    const Scratch solaris(clean_device());
    compile(solaris.path(), {"--dialect=solaris", "DESC"});
    write(solaris / "R", "fonttab\n" + clean_device()["R"]);
    CHECK(makedev({"R"}, {solaris.path()}).err == Has("[other-dialect]"));
    auto groff = read_all(testdata("devgroff"));
    groff["TB"].insert(0, "slant 12\n");
    CHECK(makedev({"-q", "--wide", "--all"}, {Scratch(groff).path()}).err == "");
}

TEST_CASE("a font in another layout than its device's is stale, and cannot be mounted" *
          needs_tools()) {
    auto files = clean_device();
    files["U"] = "#: dialect cwi\n" + files["R"];
    const Scratch dir(files);
    compile(dir.path());
    CHECK(tool({"verify", dir.path()}).out ==
          Has("U.out: stale: it was built for another dialect"));
    write(dir / "R", files["U"]);
    CHECK(makedev({"DESC"}, {dir.path()}).err == Has("[mixed-layouts]"));
}

TEST_CASE("Plan 9's short glyph lines are read as its troff reads them, on its devices alone" *
          needs_tools()) {
    auto files = clean_device();
    files["U"] = "name U\ncharset\na 44 2 97\nb\n\" -\nc 7\n";
    CHECK(makedev({"--wide", "--all"}, {Scratch(files).path()}).status == 2);
    files["R"] += "é 44 2 233\n";
    const Scratch dir(files);
    compile(dir.path(), {"--wide", "--all"});
    CHECK(tool_output({"dump", dir / "U.out"}) ==
          Has("charset\na\t44\t2\t97\nb\t\"\n\"\t44\t2\t97\nc\t7\t2\t97\n"));
}
