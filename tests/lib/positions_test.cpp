// Mounted fonts are kept by position, since two of them may have one name.
#include "support/support.hpp"
#include "troff/choice.hpp"
#include "troff/troff.hpp"

#include <ditfont/ditfont.hpp>

using namespace test;

namespace {

// S2 says `name S` too. It alone has `hy`, and its `a` is its own.
Files twins(const std::string& special = "special\n") {
    return {
        {"DESC",
         "res 720\nhor 1\nvert 1\nunitwidth 10\nsizes 10 0\nfonts 3 R S S2\ncharset\nem hy\n"},
        {"R", "name R\ninternalname 1\ncharset\na 44 0 97\n"},
        {"S", "name S\ninternalname 2\nspecial\ncharset\na 50 0 97\nem 100 0 1\n"},
        {"S2", "name S\ninternalname 3\n" + special + "charset\na 60 0 97\nhy 33 0 2\nem 7 0 3\n"}};
}

// Calls `check` with the sources, and then with each kind of table.
template <class Check>
void in_every_form(const Files& files, Check check) {
    const Scratch dir(files);
    check(dir.path());
    for (const auto* flag : {"--byte-order=little", "--byte-order=big", "--wide"}) {
        INFO(flag);
        const Scratch tables;
        compile(dir.path(), {"DESC", flag, "-o", tables.path()});
        check(tables.path());
    }
}

} // namespace

TEST_SUITE_BEGIN("portable");

TEST_CASE("width and show reach both of two mounted fonts with one name" * needs_tools()) {
    in_every_form(twins(), [](const std::string& dir) {
        CHECK(tool_output({"width", "-C", dir, "--for=cwi", "-f", "R", "\\(hy", "\\(em", "\\f2a",
                           "\\f3a", "\\f3a\\fPa"}) == "33\n100\n50\n60\n104\n");
        CHECK(tool_output({"width", "-C", dir, "-f", "S", "a"}) == "50\n");
        CHECK(tool_output({"width", "-C", dir, "-f", "3", "a"}) == "60\n");
        CHECK(tool_output({"show", "-C", dir, "--json", "3", "a"}) == Has(R"("width":60)"));
        CHECK(tool({"width", "-C", dir, "-f", "4", "a"}).status == 2);
    });
}

TEST_CASE("a missing glyph is traced to the second font of a name" * needs_tools()) {
    in_every_form(twins(""), [](const std::string& dir) {
        const auto result = tool({"width", "--for", "groff", "-C", dir, "-f", "R", "\\(hy"});
        CHECK(result.status == 1);
        CHECK(result.err == Has("has it, but is not special"));
    });
}

TEST_CASE("proof takes a position's own font, whether or not the document announces it" *
          needs_tools()) {
    in_every_form(twins(), [](const std::string& dir) {
        const auto advance = [&](const std::string& commands) {
            const auto result = tool({"proof", "-C", dir, "--glyphs"},
                                     {".", "x T x\np1\ns10\n" + commands + "\ntaa\nx stop\n"});
            CHECK(result.err == "");
            return split(split(result.out, '\n').back(), '\t').at(1);
        };
        CHECK(advance("f1 Chy\nf3") == "60");
        CHECK(advance("x font 2 S\nx font 3 S\nf3") == "60");
        CHECK(advance("x font 2 S\nx font 3 S\nf2") == "50");
        CHECK(advance("x font 3 R\nf3") == "44");
        CHECK(advance("x font 9 S\nf9") == "50");
    });
}

TEST_CASE("the library reaches both of two mounted fonts with one name") {
    for (const auto* flag : {"--byte-order=big", "--wide"}) {
        auto files = twins();
        files["1"] = "name 1\ninternalname 4\ncharset\na 11 0 97\n";
        const Scratch dir(files);
        compile(dir.path(), {"DESC", "1", flag});
        const auto device = ditfont::Device::open(dir.path());
        const auto hyphen = device.find(device.font("R"), "hy").value();
        CHECK(hyphen.width() == 33);
        CHECK(hyphen.origin() == ditfont::Origin::special);
        CHECK(&hyphen.font() == &device.font("3"));
        CHECK(hyphen.font().internal_name() == "3");
        CHECK(&device.font("S") == &device.font("2"));
        CHECK(device.font("1").find("a").value().width() == 11); // A name wins over a position.
        for (const auto* empty : {"0", "4", "-1"})
            CHECK_THROWS_AS(static_cast<void>(device.font(empty)), ditfont::Error);
    }
}

TEST_CASE("a device chooses its troff, and a caller may choose another") {
    namespace troff = ditfont::troff;
    auto files = twins();
    files["DESC"] = replaced(files["DESC"], "hor 1\n", "hor 10\ntcommand\n");
    const Scratch dir(files);
    compile(dir.path(), {"--wide", "DESC"});
    const ditfont::view::Device device(dir.path());
    const auto a = device.font("R").find("a").value();
    CHECK(troff::choose({.table = &device.table()}).troff->name == "groff");
    CHECK(troff::Typesetter(device, troff::groff).width(a, 10) == 40);
    CHECK(troff::Typesetter(device, troff::solaris).width(a, 10) == 44);
    CHECK(troff::Typesetter(device, troff::plan9).width(a, 10) == 44);
}

TEST_SUITE_END();
