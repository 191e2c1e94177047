// The manual pages and the completions keep in step with the programs.
#include "fault/messages.hpp"
#include "model/limits.hpp"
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

TEST_CASE("the manual pages list just the options that --help does") {
    CHECK(options_in_page(section(page("makedev.1"), ".SH OPTIONS")) ==
          options_in_help(makedev({"--help"}).out));
    const auto commands = matches(tool_output({"--help"}), R"(\n  (\w+) )");
    CHECK(commands.size() == 10);
    for (const auto& command : commands) {
        auto documented = options_in_page(section(page("ditfont.1"), ".SS " + command));
        if (command == "show" || command == "width" || command == "proof")
            documented.merge(options_in_page(section(page("ditfont.1"), ".SS Choosing a device")));
        CHECK_MESSAGE(documented == options_in_help(tool_output({command, "--help"})), command);
    }
}

TEST_CASE("the manual pages explain just the messages of the catalogue") {
    Set ids;
    for (const auto& message : ditfont::catalogue)
        ids.emplace(message.id);
    CHECK(matches(section(page("makedev.1"), ".SH DIAGNOSTICS") +
                      section(page("ditfont.1"), ".SH DIAGNOSTICS"),
                  R"(\n\.TP\n\.BR? ([\w-]+))") == ids);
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
         {"A line of troff's output", in_mebibytes(limit::output_line)},
         {"A font's name in it, in bytes; a position",
          figure(limit::output_name) + "; " + figure(limit::output_position)},
         {"Kinds of finding in a proof", figure(limit::findings)}});
    check_rows(tables[1],
               {{"A width, kern or code", "0 to " + figure(limit::classic_byte)},
                {"Glyphs in a font", figure(limit::classic_glyphs)},
                {"A name or internal name, in bytes", figure(limit::classic_name)},
                {"A number in DESC; all special names, in bytes", figure(limit::classic_short)},
                {"DESC.out after its 14 shorts, in bytes", figure(limit::classic_file)}});
    const auto& troff = ditfont::troff::solaris.limits;
    check_rows(tables[2], {{"Mounted fonts", figure(troff.mounted_fonts)},
                           {"A font's or glyph's name, in bytes", figure(troff.name_length)},
                           {"Special names", figure(troff.special_names)}});
}

TEST_CASE("bash completes commands, options and their values") {
    const auto complete = [](const std::string& words) {
        const auto script =
            "PATH=" PROGRAM_DIR ":$PATH; . " + source_path("src/tools/completion.bash") +
            "; COMP_WORDS=(" + words +
            "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _ditfont; echo \"${COMPREPLY[@]}\"";
        return run({"bash", "-c", script}).out;
    };
    CHECK(complete("ditfont c") == "check convert\n");
    CHECK(complete("ditfont width --k") == "--kern\n");
    CHECK(complete("ditfont check --for a") == "aix\n");
    CHECK(complete("makedev --dialect = s") == "solaris\n");
    CHECK(complete("makedev --b") == "--byte-order\n");
}
