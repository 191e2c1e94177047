// ditfont show --which.
#include "support/support.hpp"

#include <nlohmann/json.hpp>

using namespace test;

namespace {

// Each font that has the glyph, as FONT:POSITION:ORIGIN:WIDTH.
Words holders_of(const std::string& directory, const std::string& glyph) {
    Words found;
    for (const auto& row : nlohmann::json::parse(
             tool_output({"show", "-C", directory, "--json", "--which", glyph}))) {
        CHECK(row["asked"] == glyph);
        found.push_back(row["font"].get<std::string>() + ':' + row["position"].dump() + ':' +
                        row["origin"].get<std::string>() + ':' + row["width"].dump());
    }
    return found;
}

} // namespace

TEST_CASE("show --which lists the fonts that have a glyph themselves, mounted or not") {
    auto files = clean_device();
    files["DESC"] = replaced(files["DESC"], "fonts 1 R", "codeset IBM-eucJP\nfonts 2 R S");
    files["S"] = "name S\nspecial\ncharset\nhy 30 0 45\n\xb4\xc1 90 0 1\n";
    files["J"] = "name J\ncharset\nX0 50\nX1 100\n- 33 0 45\nhy \"\n";
    const Scratch dir(files);
    compile(dir.path(), {"--all", "-o", "tables"});
    for (const auto& form : {dir.path(), dir / "tables"}) {
        CHECK(holders_of(form, "a") == Words{"R:1:font:44", "J:null:prototype:50"});
        CHECK(holders_of(form, "hy") == Words{"S:2:font:30", "J:null:font:33"});
        CHECK(holders_of(form, "\\(em") == Words{"R:1:font:100"});
        CHECK(holders_of(form, "漢") == Words{"S:2:font:90", "J:null:prototype:100"});
    }
    const auto result = tool({"show", "-C", dir.path(), "--which", "zz", "hy"});
    CHECK(result.status == 1);
    CHECK(result.err == Has("no font has the glyph 'zz'"));
    CHECK(result.out == Has("S                 2      30         45  listed, in a special font\n"));
    CHECK(tool({"show", "-C", dir.path(), "--which"}).status == 2);

    write(dir / "tables/J.out", "cut");
    const auto damaged = tool({"show", "-C", dir / "tables", "--which", "a"});
    CHECK(damaged.status == 2);
    CHECK(damaged.err == Has("J.out"));
    CHECK(damaged.out == Has("\na          R "));
}

TEST_CASE("show --which knows groff's names, styles and ranges") {
    const Scratch dir(
        Files{{"DESC", "res 720\nunitwidth 10\nsizes 10 0\nstyles R\nfamily T\nfonts 2 0 S\n"},
              {"TR", "name TR\ncharset\n*a 44 0 97\n"},
              {"S", "name S\nspecial\ncharset\n*a 63 0 97\n"},
              {"JP", "name JP\ncharset-range\nu4E00..u9FFF 100 0\n"}});
    CHECK(holders_of(dir.path(), "α") == Words{"S:3:font:63", "TR:null:font:44"});
    for (const auto* word : {"漢", "u6F22", "\\[u6F22]"})
        CHECK(holders_of(dir.path(), word) == Words{"JP:null:range:100"});
}
