// Choosing a font's characters by named sets, and by a document.
#include "tools/printing.hpp"

using namespace test;

namespace {

// The PostScript names of the glyphs that a document keeps, beyond those that an empty one does.
std::set<std::string> kept_for(const Scratch& dir, const std::string& document) {
    const auto names_for = [&](const std::string& text) {
        write(dir / "book", text);
        std::set<std::string> names;
        for (const auto& [name, fields] :
             imported({"-Tps", "--characters-from", dir / "book", dejavu + ".ttf"}).glyphs)
            names.insert(fields.at(3));
        return names;
    };
    auto names = names_for(document);
    for (const auto& name : names_for("\n"))
        CHECK(names.erase(name) == 1);
    return names;
}

} // namespace

TEST_CASE("a named set has its alphabet, with digits and punctuation" * needs_fonts()) {
    const auto names_in = [](const std::string& sets) {
        const auto font = imported({"-Tps", "--characters", sets, dejavu + ".ttf"});
        std::string found;
        for (const std::string name : {"A", "/L", "*a", "u0416", "7", "em", "->"})
            found += font.glyphs.contains(name) ? name + ' ' : "";
        return found;
    };
    CHECK(names_in("latin") == "A /L 7 em ");
    CHECK(names_in("Greek,cyrillic") == "*a u0416 7 em ");
    CHECK(names_in("ascii,2192") == "A 7 -> ");
    CHECK(tool({"import", "-Tps", "--characters=latn", dejavu + ".ttf"}).err ==
          Has("the sets ascii, latin1, punctuation, latin, greek"));
}

TEST_CASE("a document keeps what it writes, in UTF-8 or as escapes" * needs_fonts()) {
    using Kept = std::set<std::string>;
    const Scratch dir;
    // A title may be set in capitals, so a letter brings its other case.
    CHECK(kept_for(dir, "Ж \\(-> \\[u00E9] \\[u0438_0306] \\C'Eu' \\[o ad] \\[char165]") ==
          Kept{"uni0416", "uni0436", "arrowright", "eacute", "Eacute", "uni0439", "uni0419", "Euro",
               "odieresis", "Odieresis", "yen"});
    CHECK(kept_for(dir, ".de X\n\\\\(-> \\E[Eu]\n..\n\\f(CW\\*(xx \\C\"Ye\" \\\" é\n") ==
          Kept{"arrowright", "Euro", "yen"});
    CHECK(kept_for(dir, "\\[char223]").contains("germandbls"));
    CHECK(kept_for(dir, "\\['a]") == Kept{"aacute", "Aacute"});
    // groff has one name for this and for the alpha with a tonos.
    CHECK(kept_for(dir, "\xef\xbb\xbf\u1f71\r\n") == Kept{"alphatonos", "Alphatonos"});
    write(dir / "part", "→\n.so book\n");
    for (const std::string line :
         {".so part", ".if t .so part", ".do so part", ".nx part", ".ie n \\{.so part\\}",
          "'  so part \\\" Remark.", ".INCLUDE \"part\""})
        CHECK_MESSAGE(kept_for(dir, line + '\n') == Kept{"arrowright"}, line);
}

TEST_CASE("any document keeps the signs that macros write" * needs_fonts()) {
    const Scratch dir(Files{{"book", "\"hello\"\n"}});
    const auto font = imported({"-Tps", "--characters-from", dir / "book", dejavu + ".ttf"});
    for (const auto* name : {"lq", "rq", "dg", "bu", "em", "co"})
        CHECK_MESSAGE(font.glyphs.contains(name), name);
}

TEST_CASE("what a document has and a font cannot get is told" * needs_fonts()) {
    const Scratch dir(
        Files{{"book", "漢\n.so gone\n.so \\*d/part\n"}, {"latin1", "\nd\xe9j\xe0\n"}});
    const auto from = [&](const std::string& file) {
        return add(dir, {"--name", "Q", "--characters-from", dir / file, dejavu + ".ttf"});
    };
    CHECK(from("latin1").err == Has("latin1:2:2: error: this byte is not UTF-8"));
    CHECK(from("none").status == 2);
    const auto result = from("book");
    CHECK(result.status == 0);
    CHECK(result.err == Has("book:2:5: warning: this file is not found"));
    CHECK(result.err ==
          Has("book:3:5: warning: this file has a name that only troff can work out"));
    CHECK(result.err == Has("it lacks 1 character of the document"));
}
