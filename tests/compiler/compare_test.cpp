// compare/ and the trial of a source against a table, in the process.
#include "compile/trial.hpp"
#include "faithful/faithful.hpp"
#include "support/support.hpp"

using namespace test;

namespace {
namespace comparing {

using namespace ditfont;
using compare::Part;

// Sources in memory, and the tables that a run on `fonts` makes of them.
struct Built {
    Built(const Files& files, const Words& fonts) : sources(files) {
        compile::Compiler maker(desc(), "", {}, faults, reader());
        for (auto& output : maker.build(compile::Scope::with_desc, fonts, faults))
            tables[output.path] = std::move(output.bytes);
        REQUIRE(faults.errors() == 0);
        device.emplace(io::Bytes(tables.at("DESC.out")), "DESC.out");
    }
    model::Device desc() {
        return faithful::read_desc_source({"DESC", sources.at("DESC")}, model::Reading::plain,
                                          faults);
    }
    compile::SourceReader reader() {
        return [this](const std::string& name) { return sources.at(name); };
    }
    [[nodiscard]] table::FontView font(const std::string& name) const {
        return table::font_in(tables.at(name + ".out"), device->charset()).value();
    }
    bool gives(const std::string& name, const table::FontView& table,
               std::optional<compile::Mount> mount = {}) {
        compile::Compiler compiler(desc(), "", {}, faults, reader());
        return compile::source_gives(compiler, name, table, mount);
    }

    Files sources;
    Files tables;
    fault::Diagnostics faults;
    std::optional<table::DeviceTable> device;
};

Files with_font(const std::string& text, Files files = clean_device()) {
    files["B"] = text;
    return files;
}

const std::string bold = "name B\ninternalname 2\ncharset\na 50 0 97\nem 100 0 208\n";

compare::Differences differences_of(const std::string& a, const std::string& b) {
    const Built first(with_font(a), {"B"}), second(with_font(b), {"B"});
    return compare::tables(first.font("B"), second.font("B"));
}

TEST_CASE("compare names the one field that differs, with both values") {
    const auto after = [](const std::string& from, const std::string& to) {
        return differences_of(bold, replaced(bold, from, to));
    };
    const auto number = [](std::int64_t value) { return compare::Value(value); };
    CHECK(differences_of(bold, bold).empty());
    CHECK((after("a 50", "a 51") ==
           compare::Differences{{Part::glyph, "width", "a", number(50), number(51)}}));
    CHECK((after("0 208", "0 209") ==
           compare::Differences{{Part::glyph, "code", "em", number(208), number(209)}}));
    CHECK((after("charset", "special\ncharset") ==
           compare::Differences{{Part::header, "special", "", {}, true}}));
    CHECK((after("charset", "spacewidth 20\ncharset") ==
           compare::Differences{{Part::header, "spacewidth", "", number(33), number(20)}}));
    CHECK((after("em 100", "hy 100") == compare::Differences{{Part::name, "", "em", true, {}},
                                                             {Part::name, "", "hy", {}, true}}));
}

TEST_CASE("the padding of a name never counts, and an inherited line only without its leeway") {
    auto files = with_font(bold);
    files["Long"] = replaced(bold, "name B", "name Longer");
    const Built alone(files, {"B"}), after_long(files, {"Long", "B"});
    CHECK(alone.tables.at("B.out") != after_long.tables.at("B.out"));
    CHECK(compare::alike(alone.font("B"), after_long.font("B")));

    files["B"] = replaced(bold, "internalname 2\n", "");
    const Built heir_of_r(files, {"B"}), heir_of_long(files, {"Long", "B"});
    CHECK_FALSE(compare::alike(heir_of_r.font("B"), heir_of_long.font("B")));
    CHECK(compare::alike(heir_of_r.font("B"), heir_of_long.font("B"), {.internal_name = true}));
}

TEST_CASE("a source gives a table that inherited only the lines that it lacks") {
    auto files = with_font(replaced(bold, "internalname 2\n", ""));
    files["R"] = replaced(files["R"], "name R", "spare1 x\nname R");
    Built built(files, {"B"});
    REQUIRE(built.font("B").internal_name() == "1");
    CHECK(built.gives("B", built.font("B")));
    CHECK(built.gives("R", *built.device->mounted()[0], {{*built.device, 0}}));
    CHECK_FALSE(built.gives("R", built.font("B")));
    for (const auto* line : {"internalname 2\n", "spare1 y\n", "special\n", "spacewidth x\n"}) {
        built.sources["B"] = line + files["B"];
        CHECK_MESSAGE(!built.gives("B", built.font("B")), std::string(line));
    }
}

TEST_CASE("DESC is tried against DESC.out without its fonts") {
    Built built(clean_device(), {});
    const auto differences = [&] {
        return compile::differences_in_head(*built.device,
                                            compile::Compiler(built.desc(), "", {}, built.faults));
    };
    built.sources.erase("R");
    CHECK(differences().empty());
    built.sources["DESC"] = replaced(built.sources["DESC"], "res 720", "res 300");
    CHECK((differences() ==
           compare::Differences{{Part::header, "res", "", std::int64_t{720}, std::int64_t{300}}}));
}

} // namespace comparing
} // namespace
