// The manual pages and the completions keep in step with the programs.
#include "limits.hpp"
#include "support/support.hpp"
#include "troff/troff.hpp"

#include <algorithm>
#include <regex>
#include <set>

using namespace test;

namespace {

using Set = std::set<std::string>;

Set matches(const std::string& text, const std::string& pattern) {
    Set found;
    const std::regex expression(pattern);
    for (std::sregex_iterator match(text.begin(), text.end(), expression), end; match != end;
         ++match)
        found.insert(match->str(1));
    return found;
}

std::string page(const std::string& name) {
    return std::regex_replace(read(source_path("man/" + name)), std::regex(R"(\\-)"), "-");
}

std::string section(const std::string& text, const std::string& heading) {
    const auto start = text.find('\n' + heading + '\n');
    REQUIRE_MESSAGE(start != std::string::npos, heading);
    return text.substr(
        start, std::min(text.find("\n.SS", start + 1), text.find("\n.SH", start + 1)) - start);
}

// Each option by its last spelling: `--quiet` for `-q, --quiet`.
Set options_in_help(const std::string& help) {
    auto options = matches(help, R"(\n  (?:-\w, )?(--?[\w-]+))");
    options.erase("--help");
    return options;
}

Set options_in_page(const std::string& text) {
    auto options = matches(text, R"(\n\.TP\n\.B[IR]? (?:-\w ", " )?(--?[\w-]+))");
    options.erase("--help");
    return options;
}

Set commands_in_help() {
    return matches(tool_output({"--help"}), R"(\n  (\w+) )");
}

Set pages_of_programs() {
    Set names;
    for (const auto& [name, text] : read_all(source_path("man")))
        if (name.ends_with(".1"))
            names.insert(name);
    return names;
}

using Rows = std::map<std::string, std::string>;

// Each table under LIMITS in ditfont(5), as values by their labels.
std::vector<Rows> limit_tables() {
    std::vector<Rows> tables;
    for (const auto& line : split(section(page("ditfont.5"), ".SH LIMITS"), '\n')) {
        if (line == ".TS")
            tables.emplace_back();
        else if (const auto cells = split(line, '\t'); cells.size() == 2 && !tables.empty())
            tables.back()[cells[0]] = cells[1];
    }
    return tables;
}

void check_rows(Rows stated, const Rows& expected) {
    for (const auto& row : expected)
        CHECK_MESSAGE(stated[row.first] == row.second, row.first);
}

// As the manual writes it: 1,200,000.
std::string figure(std::size_t value) {
    auto digits = std::to_string(value);
    for (auto end = digits.size(); end > 3; end -= 3)
        digits.insert(end - 3, ",");
    return digits;
}

} // namespace

TEST_CASE("the manual pages list just the options that --help does" * needs_tools()) {
    CHECK(options_in_page(section(page("ditpdf.1"), ".SH OPTIONS")) ==
          options_in_help(run({std::string(PROGRAM_DIR) + "/ditpdf", "--help"}).out));
    CHECK(options_in_page(section(page("makedev.1"), ".SH OPTIONS")) ==
          options_in_help(makedev({"--help"}).out));
    for (const auto& command : commands_in_help())
        CHECK_MESSAGE(options_in_page(section(page("ditfont-" + command + ".1"), ".SH OPTIONS")) ==
                          options_in_help(tool_output({command, "--help"})),
                      command);
}

TEST_CASE("each command has a page, which ditfont(1) lists and the build installs" *
          needs_tools()) {
    const auto commands = commands_in_help();
    CHECK(matches(page("ditfont.1"), R"(\n\.TP\n\.BR ditfont-(\w+) \(1\))") == commands);
    const auto build = read(source_path("meson.build"));
    Set pages{"ditfont.1", "ditpdf.1", "makedev.1"};
    for (const auto& command : commands) {
        pages.insert("ditfont-" + command + ".1");
        CHECK(build == Has('\'' + command + '\''));
    }
    CHECK(pages_of_programs() == pages);
}

TEST_CASE("help leads to the manual, and needs no man" * needs_tools()) {
    CHECK(makedev({"--help"}).out.ends_with("\nManual: man makedev\n"));
    const auto overview = tool_output({"--help"});
    CHECK(overview.ends_with("\nManual: man ditfont\n"));
    CHECK(tool_output({"help"}) == overview);
    CHECK(tool_output({"help", "--help"}) == overview);
    for (const auto& command : commands_in_help()) {
        const auto help =
            run({"env", "PATH=/nonexistent", (PROGRAM_DIR "/ditfont"), "help", command});
        CHECK(help.status == 0);
        CHECK(help.out == tool_output({command, "--help"}));
        CHECK(help.out.ends_with("\nManual: man ditfont-" + command + '\n'));
    }
    const auto unknown = tool({"help", "chekc"});
    CHECK(unknown.status == 2);
    CHECK(unknown.out == "");
    CHECK(unknown.err == Has("unknown command 'chekc'"));
    CHECK(tool({"help", "check", "show"}).status == 2);
}

TEST_CASE("each message of the catalogue is explained once, under its severity") {
    Rows catalogued;
    const std::regex definition(R"re(const Message (\w+)\{"([\w-]+)", (\w+),)re");
    for (const auto* file : {"src/compiler/fault/messages.cpp", "src/tools/message/messages.cpp"}) {
        const auto text = read(source_path(file));
        for (std::sregex_iterator match(text.begin(), text.end(), definition), end; match != end;
             ++match) {
            CHECK(std::regex_replace(match->str(1), std::regex("_"), "-") == match->str(2));
            catalogued.emplace(match->str(2), match->str(3) + 's');
        }
    }

    Rows explained;
    const std::regex heading_or_entry(
        R"(\nThese are (errors|warnings|notes)|\n\.TP\n\.B ([\w-]+))");
    for (const auto& name : pages_of_programs()) {
        if (!has(page(name), "\n.SH DIAGNOSTICS\n"))
            continue;
        const auto text = section(page(name), ".SH DIAGNOSTICS");
        std::string kind;
        for (std::sregex_iterator match(text.begin(), text.end(), heading_or_entry), end;
             match != end; ++match) {
            if (match->length(1) > 0)
                kind = match->str(1);
            else
                CHECK_MESSAGE(explained.emplace(match->str(2), kind).second, match->str(2));
        }
    }
    check_rows(explained, catalogued);
    check_rows(catalogued, explained);
}

TEST_CASE("the manual states each limit that the code has, in its own row") {
    namespace limit = ditfont::limit;
    const auto tables = limit_tables();
    REQUIRE(tables.size() == 3);
    const auto in_mebibytes = [](std::size_t bytes) { return figure(bytes >> 20) + " MiB"; };
    const auto each = [](std::initializer_list<std::size_t> values) {
        CHECK(std::min(values) == std::max(values));
        return figure(std::min(values)) + " each";
    };
    check_rows(
        tables[0],
        {{"A source, a map or a bitmap font", in_mebibytes(limit::source_bytes)},
         {"A table", in_mebibytes(limit::table_bytes)},
         {"A source or a table, once gzip is undone", in_mebibytes(limit::inflated_bytes)},
         {"Any other font file", in_mebibytes(limit::face_bytes)},
         {"Its glyphs, or the characters that it maps", figure(limit::face_glyphs)},
         {"Its outlines, as PostScript", in_mebibytes(limit::outline_bytes)},
         {"Pairs that are tried in an OpenType font", figure(limit::shaped_pairs)},
         {"Glyphs in a font; its aliases; special names",
          each({limit::glyphs, limit::aliases, limit::special_names})},
         {"Kern pairs in a font", figure(limit::kern_pairs)},
         {"Ranges in a font", figure(limit::ranges)},
         {"Sizes; keys; prototypes; directives in a file",
          each({limit::sizes, limit::keys, limit::prototypes, limit::directives})},
         {"Mounted fonts", figure(limit::mounted_fonts)},
         {"A size", figure(limit::size)},
         {"Errors in a run; warnings", figure(limit::errors) + "; " + figure(limit::warnings)},
         {"Glyphs in a PK font; names in a map", figure(limit::bitmap_glyphs)},
         {"A side of a bitmap, in pixels", figure(limit::bitmap_side)},
         {"Pixels in a PK font", figure(limit::bitmap_pixels)},
         {"Sizes that a font is drawn in", figure(limit::bitmap_sizes)},
         {"A line of troff's output", in_mebibytes(limit::output_line)},
         {"A font's name in it, in bytes; a position",
          figure(limit::output_name) + "; " + figure(limit::output_position)},
         {"Kinds of finding in a proof", figure(limit::findings)},
         {"Seconds to draw a picture; its dots",
          figure(limit::picture_seconds) + "; " + figure(limit::picture_dots)}});
    check_rows(tables[1],
               {{"A width, kern or code", "0 to " + figure(limit::classic_byte)},
                {"Glyphs in a font", figure(limit::classic_glyphs)},
                {"A name or internal name, in bytes", figure(limit::classic_name)},
                {"A number in DESC; all special names, in bytes", figure(limit::classic_short)},
                {"DESC.out after its 14 shorts, in bytes", figure(limit::classic_file)}});
    for (const auto* troff : ditfont::troff::troffs)
        if (!troff->reads_sources() && troff != &ditfont::troff::aix)
            CHECK(page("ditfont.5") ==
                  Has('\n' + std::string(troff->name) + '\t' + figure(troff->limits.mounted_fonts) +
                      '\t' + figure(troff->limits.special_names) + '\t'));
}

TEST_CASE("bash completes commands, options and their values" * needs_tools()) {
    const auto complete = [](const std::string& words) {
        const auto script =
            "PATH=" PROGRAM_DIR ":$PATH; . " + source_path("src/tools/completion.bash") +
            "; COMP_WORDS=(" + words +
            "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _ditfont; echo \"${COMPREPLY[@]}\"";
        return run({"bash", "-c", script}).out;
    };
    CHECK(complete("ditfont c") == "check convert\n");
    CHECK(complete("ditfont h") == "help\n");
    CHECK(complete("ditfont help c") == "check convert\n");
    CHECK(complete("ditfont help check c") == "\n");
    CHECK(complete("ditfont width --k") == "--kern\n");
    CHECK(complete("ditfont check --for a") == "aix\n");
    CHECK(complete("makedev --dialect = s") == "solaris\n");
    CHECK(complete("makedev --b") == "--byte-order\n");
}
