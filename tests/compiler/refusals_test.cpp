// Mistakes on the command line and in a font's header, and what makedev says of each.
#include "support/support.hpp"

using namespace test;

TEST_CASE("a mistaken command line is named, and nothing is written") {
    const Scratch dir(clean_device());
    for (const auto& [arguments, cause] :
         std::map<Words, std::string>{{{"-Z", "DESC"}, "unknown option '-Z'"},
                                      {{"-C", "", "DESC"}, "a directory's name is empty"},
                                      {{"x/DESC"}, "use '-C x DESC'"}}) {
        const auto result = makedev(arguments, {dir.path()});
        CHECK(result.status == 1);
        CHECK(result.err == Has(cause));
        CHECK(dir.files() == clean_device());
    }
}

TEST_CASE("a header's value that is out of range is refused at its line") {
    struct Row {
        std::string dialect;
        std::string line;
        std::string cause;
    };
    for (const auto& [dialect, line, cause] :
         {Row{"dwb", "spacewidth -1", "spacewidth -1 is out of range"},
          Row{"cwi", "slant 256", "slant 256 is out of range"},
          Row{"aps", "max_range 5", "max_range 5 is out of range"}}) {
        auto files = clean_device();
        files["R"] = replaced(files["R"], "charset", line + "\ncharset");
        const Scratch dir(files);
        const auto result = makedev({"--dialect=" + dialect, "DESC"}, {dir.path()});
        CHECK(result.status == 2);
        CHECK(result.err == Has("R:3:"));
        CHECK(result.err == Has(cause));
        CHECK(dir.files() == files);
    }
}

TEST_CASE("a directive that cannot apply is told, and changes no table") {
    const Scratch clean(clean_device());
    compile(clean.path());
    for (const auto& [line, message] :
         std::map<std::string, std::string>{{"#: colour red\n", "[unknown-directive]"},
                                            {"#: patch out 1 900 30 \"x\"\n", "[stale-patch]"}}) {
        auto files = clean_device();
        files["R"].insert(0, line);
        const Scratch dir(files);
        const auto result = makedev({"--all"}, {dir.path()});
        CHECK(result.status == 0);
        CHECK(result.err == Has(message));
        CHECK(tables_in(dir.path()) == tables_in(clean.path()));
    }
}

TEST_CASE("UTF-16 is refused if it has no mark, or is not valid") {
    std::string unmarked;
    const auto font = clean_device().at("R");
    for (const char c : font)
        unmarked += {c, '\0'};
    const std::string lone_surrogate{'\0', '\xd8', 'a', '\0'};
    for (const auto& [text, cause] : std::map<std::string, std::string>{
             {unmarked, "UTF-16 without a byte-order mark"},
             {"\xff\xfe" + unmarked + lone_surrogate, "is not valid as such"}}) {
        auto files = clean_device();
        files["R"] = text;
        const Scratch dir(files);
        const auto result = makedev({"DESC"}, {dir.path()});
        CHECK(result.status == 2);
        CHECK(result.err == Has(cause));
        CHECK(dir.files() == files);
    }
}
