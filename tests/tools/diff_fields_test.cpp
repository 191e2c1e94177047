// A property of ditfont diff: change any one field that a table holds, and it is named.
#include "model/dialect.hpp"
#include "support/support.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <random>

using namespace test;

namespace {

enum class Blocks : bool { without, with };

// A line of a source, in which {} stands for a number from `least` to `most`.
struct Knob {
    std::string file;
    std::string line;
    std::string field; ///< What diff must name.
    int least = 1;
    int most = 100;
    bool may_lack = false; ///< The other device then lacks the line.
};

std::vector<Knob> knobs_of_desc(const ditfont::model::Dialect& dialect, Blocks blocks) {
    std::vector<Knob> knobs{{"DESC", "res {}", "res", 100, 900},
                            {"DESC", "unitwidth {}", "unitwidth", 1, 20},
                            {"DESC", "sizes 6 {} 200 0", "sizes", 7, 199},
                            {"DESC", "fonts 2 R S", ""}};
    for (const std::string word : {"hor", "vert", "sizescale", "paperwidth", "paperlength"})
        knobs.push_back({"DESC", word + " {}", word});
    using ditfont::model::Short;
    for (const auto& [stored, word] :
         {std::pair(ditfont::model::Short::biggestfont, std::string("biggestfont")),
          {ditfont::model::Short::spare1, "spare1"},
          {ditfont::model::Short::spare2, "spare2"}})
        if (blocks == Blocks::with || dialect.short13 == stored || dialect.short14 == stored)
            knobs.push_back({"DESC", word + " {}", word, 40, 100});
    if (dialect.words.stipples)
        knobs.push_back({"DESC", "stipples 2 cf s{}", "stipples", 1, 9, true});
    if (blocks == Blocks::with)
        knobs.push_back({"DESC", "PDL v{}", "PDL"});
    knobs.push_back({"DESC", "charset\nem hy", ""});
    knobs.push_back({"DESC", "x{}", "special name", 0, 9});
    return knobs;
}

std::vector<Knob> knobs_of_font(const std::string& file, const ditfont::model::Dialect& dialect,
                                Blocks blocks) {
    std::vector<Knob> knobs{{file, "name " + file, ""},
                            {file, "internalname {}", "internalname", 1, 99, true},
                            {file, "special", "special", 1, 2, true},
                            {file, "ligatures fi 0", "ligatures", 1, 2, true},
                            {file, "spacewidth {}", "spacewidth"}};
    const auto add = [&](const std::vector<Knob>& more) {
        knobs.insert(knobs.end(), more.begin(), more.end());
    };
    if (dialect.words.aps_flags)
        add({{file, "alternate_font", "alternate_font", 1, 2, true},
             {file, "default_slant {}", "default_slant", -1, 1},
             {file, "max_range {}", "max_range", 1, 4}});
    else
        add({{file, "spare1 {}", "spare1", 0, 9, true}});
    if (dialect.words.fonttab)
        add({{file, "fonttab", ""}, {file, "slant {}", "slant", -20, 20}});
    if (blocks == Blocks::with)
        add({{file, "fontname F{}", "fontname"}, {file, "defaultwidth {}", "defaultwidth"}});
    const std::string tail = dialect.words.fonttab ? " 7" : "";
    add({{file, "charset", ""},
         {file, "a {} 0 97" + tail, "width"},
         {file, "{} \"", "alias", 0, 9},
         {file, "b 50 {} 98" + tail, "kern", 0, 3},
         {file, "em 50 0 {}" + tail, "code", 1, 90},
         {file, "--- {} 0 120" + tail, "width"}});
    if (dialect.words.fonttab)
        add({{file, "c 50 0 99 {}", "physical font", 1, 9000}});
    if (dialect.words.aps_flags)
        add({{file, "c 50 0 99 font {}", "physical font", 1, 9000},
             {file, "d 50 0 100 slant {}", "slant", -1, 1},
             {file, "e 50 0 101 max_range {}", "max_range", 1, 4},
             {file, "f 50 0 {} font 3", "code", 102, 119}});
    if (blocks == Blocks::with)
        add({{file, "X1 {}", "prototype X1"},
             {file, "g 50,{} 0 121" + tail, "height"},
             {file, "h 50,1,2,3,4,{} 0 122" + tail, "subscript correction"},
             {file, "i 50 0 \"q{}\"" + tail, "code"},
             {file, "charset-range\nu4E00..u4EFF {} 0", "width"},
             {file, "kernpairs\na b {}", "kerning"}});
    return knobs;
}

// A device with each knob set at random.
class Tuning {
public:
    Tuning(const ditfont::model::Dialect& dialect, Blocks blocks, std::mt19937& random)
        : knobs(knobs_of_desc(dialect, blocks)), random_(random),
          options_{"--all", "--dialect=" + std::string(dialect.name)} {
        if (blocks == Blocks::with)
            options_.emplace_back("--wide");
        // R is mounted, and U is not. Each knob is tried in one of them.
        for (const auto* file : {"R", "U"})
            for (const auto& knob : knobs_of_font(file, dialect, blocks))
                knobs.push_back(knob);
        values_.reserve(knobs.size());
        for (const auto& knob : knobs)
            values_.push_back(knob.least + below(knob.most - knob.least + 1));
    }

    /// Compiles the device, with another setting of the knob at `changed`, if there is one.
    void compile_in(const Scratch& dir, std::size_t changed = SIZE_MAX) {
        Files files{{"S", "name S\ninternalname s\nspare1 s\nspecial\ncharset\nhy 30 0 45\n"}};
        for (std::size_t i = 0; i < knobs.size(); ++i)
            files[knobs[i].file] += i == changed ? other_line(i) : line(i, values_[i]);
        for (const auto& [name, text] : files)
            write(dir / name, text);
        const auto* order = below(2) == 0 ? "--byte-order=big" : "--byte-order=little";
        compile(dir.path(), options_ + Words{order, "-o", "tables"});
    }

    int below(int count) { return static_cast<int>(random_() % count); }

    std::vector<Knob> knobs;

private:
    [[nodiscard]] std::string line(std::size_t i, int value) const {
        return fmt::format(fmt::runtime(knobs[i].line), value) + '\n';
    }

    std::string other_line(std::size_t i) {
        const auto& knob = knobs[i];
        if (knob.may_lack && (!has(knob.line, "{}") || below(2) == 0))
            return "";
        const int count = knob.most - knob.least + 1;
        return line(i, knob.least + (values_[i] - knob.least + 1 + below(count - 1)) % count);
    }

    std::mt19937& random_;
    Words options_;
    std::vector<int> values_;
};

bool names_field(const Result& result, const Knob& knob) {
    const auto differences = nlohmann::json::parse(result.out)["differences"];
    return std::any_of(differences.begin(), differences.end(), [&](const auto& found) {
        return found["file"] == knob.file &&
               (found["field"] == knob.field || found["kind"] == knob.field);
    });
}

void try_each_knob(const ditfont::model::Dialect& dialect, Blocks blocks, std::mt19937& random) {
    INFO(std::string(dialect.name), std::string(blocks == Blocks::with ? " with blocks" : ""));
    Tuning tuning(dialect, blocks, random);
    const Scratch base;
    tuning.compile_in(base);
    const auto diff_with = [&](std::size_t changed) {
        const Scratch other;
        tuning.compile_in(other, changed);
        Words sides{base / "tables", other / "tables"};
        std::swap(sides[0], sides.at(tuning.below(2)));
        return tool(Words{"diff", "--json"} + sides);
    };
    CHECK(diff_with(SIZE_MAX).status == 0);
    const auto& knobs = tuning.knobs;
    const auto font_knobs = static_cast<std::size_t>(std::ranges::count(knobs, "U", &Knob::file));
    for (std::size_t i = 0; i < knobs.size() - font_knobs; ++i) {
        if (knobs[i].field.empty())
            continue;
        const auto changed = knobs[i].file == "R" && tuning.below(2) == 0 ? i + font_knobs : i;
        const auto result = diff_with(changed);
        INFO(knobs[changed].file, ": ", knobs[changed].line, "\n", result.all());
        CHECK(result.status == 1);
        CHECK(names_field(result, knobs[changed]));
    }
}

} // namespace

TEST_CASE("diff names any one field that changes, in each dialect and in blocks") {
    std::mt19937 random(1);
    for (const auto& dialect : ditfont::model::dialects)
        try_each_knob(dialect, Blocks::without, random);
    for (const auto* name : {"dwb", "aps", "cwi"})
        try_each_knob(*ditfont::model::dialect_named(name), Blocks::with, random);
}
