// The manual pages and the completions keep in step with the programs.
#include "model/limits.hpp"
#include "model/messages.hpp"
#include "support/support.hpp"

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

} // namespace

TEST_CASE("the manual pages list just the options that --help does") {
    CHECK(options_in_page(section(page("makedev.1"), ".SH OPTIONS")) ==
          options_in_help(makedev({"--help"}).out));
    const auto commands = matches(tool_output({"--help"}), R"(\n  (\w+) )");
    CHECK(commands.size() == 8);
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

TEST_CASE("the manual states the limits that the code has") {
    namespace limit = ditfont::limit;
    const auto stated =
        std::regex_replace(section(page("ditfont.5"), ".SH LIMITS"), std::regex(","), "");
    for (const std::size_t value : std::initializer_list<std::size_t>{limit::source_bytes >> 20,
                                                                      limit::table_bytes >> 20,
                                                                      limit::glyphs,
                                                                      limit::aliases,
                                                                      limit::kern_pairs,
                                                                      limit::special_names,
                                                                      limit::sizes,
                                                                      limit::mounted_fonts,
                                                                      limit::keys,
                                                                      limit::directives,
                                                                      limit::errors,
                                                                      limit::warnings,
                                                                      limit::size,
                                                                      limit::bitmap_glyphs,
                                                                      limit::bitmap_side,
                                                                      limit::bitmap_pixels,
                                                                      limit::output_name,
                                                                      limit::output_position,
                                                                      limit::findings,
                                                                      limit::troff_special_names})
        CHECK(matches(stated, R"((\d+))").count(std::to_string(value)) == 1);
}

TEST_CASE("bash completes commands, options and their values") {
    const auto complete = [](const std::string& words) {
        const auto script =
            "PATH=" PROGRAM_DIR ":$PATH; . " + source_path("completion/ditfont") +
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
