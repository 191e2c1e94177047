// The examples of the manual pages do what the pages show.
//
// An example is an .EX block. Its lines that begin with "$ " are commands, and the others are what
// they print, where "..." stands for any lines. A command must succeed, unless `echo $?` follows.
// The comment `.\" needs groff` or `.\" needs fonts` before a block says what a bare clone lacks.
#include "support/support.hpp"
#include "tools/fonts.hpp"

#include <algorithm>
#include <regex>
#include <span>
#include <utility>

using namespace test;

namespace {

struct ExampleStep {
    std::string command;
    Words shown;
    std::string needs;
};

std::string as_printed(std::string line) {
    // The backslash goes last, so that it begins no escape.
    for (const auto& [escape, text] : {std::pair{R"(\\-)", "-"},
                                       {R"(\\&)", ""},
                                       {R"(\\\(aq)", "'"},
                                       {R"(\\\(dq)", "\""},
                                       {R"(\\e)", "\\"}})
        line = std::regex_replace(line, std::regex(escape), text);
    return line;
}

std::vector<ExampleStep> example_steps(const std::string& page) {
    constexpr std::string_view needs_comment = R"(.\" needs )";
    std::vector<ExampleStep> steps;
    std::string needs;
    enum { prose, listing, session } within = prose;
    for (const auto& line : split(page, '\n')) {
        if (line.starts_with(needs_comment)) {
            needs = line.substr(needs_comment.size());
            REQUIRE((needs == "groff" || needs == "fonts"));
        } else if (line == ".EX") {
            within = listing;
        } else if (line == ".EE") {
            within = prose;
            needs.clear();
        } else if (within != prose && line.starts_with("$ ")) {
            within = session;
            steps.push_back({as_printed(line.substr(2)), {}, needs});
        } else if (within == session) {
            steps.back().shown.push_back(as_printed(line));
        } else if (within == listing) {
            CHECK_MESSAGE(!(has(line, "makedev ") || has(line, "ditfont ")), "no prompt: ", line);
        }
    }
    return steps;
}

// An example of the README is an indented block. One with no "$ " is a script, and may print
// anything.
std::vector<ExampleStep> readme_steps() {
    std::vector<ExampleStep> steps;
    bool is_in_block = false;
    for (const auto& line : split(read(source_path("README.md")), '\n')) {
        const bool continues = std::exchange(is_in_block, line.starts_with("    "));
        if (!is_in_block || has(line, "scripts/"))
            continue;
        const auto text = line.substr(4);
        if (text.starts_with("$ "))
            steps.push_back({text.substr(2), {}, ""});
        else if (!continues)
            steps.push_back({"set -e\n" + text, {"..."}, ""});
        else if (steps.back().command.starts_with("set -e"))
            steps.back().command += '\n' + text;
        else
            steps.back().shown.push_back(text);
    }
    for (auto& step : steps)
        step.command += step.command.starts_with("set -e") ? "\nset +e" : "";
    return steps;
}

bool shows(std::span<const std::string> shown, std::span<const std::string> printed) {
    if (shown.empty())
        return printed.empty();
    if (shown.front() == "...")
        return shows(shown.subspan(1), printed) ||
               (!printed.empty() && shows(shown, printed.subspan(1)));
    return !printed.empty() && shown.front() == printed.front() &&
           shows(shown.subspan(1), printed.subspan(1));
}

// In one shell, so that `cd`, variables and `$?` carry over.
void check_steps(const std::vector<ExampleStep>& steps, const std::string& start = "") {
    const Scratch scratch;
    std::filesystem::copy(source_path("testdata"), scratch / "work",
                          std::filesystem::copy_options::recursive);
    std::string script = "PATH='" PROGRAM_DIR "':$PATH; status=0\n" + start;
    for (std::size_t step = 0; step < steps.size(); ++step) {
        const auto record = '\'' + scratch / std::to_string(step);
        script += "(exit $status); { " + steps[step].command + "\n} >" + record +
                  "' 2>&1; status=$?; echo $status >" + record + ".status'\n";
    }
    REQUIRE(run({"sh", "-c", script}, {scratch / "work"}).err == "");
    for (std::size_t step = 0; step < steps.size(); ++step) {
        const auto record = scratch / std::to_string(step);
        const auto printed = read(record);
        INFO("$ ", steps[step].command, "\n", printed);
        CHECK(shows(steps[step].shown, split(printed, '\n')));
        if (step + 1 == steps.size() || steps[step + 1].command != "echo $?")
            CHECK(read(record + ".status") == "0\n");
    }
}

// Runs each page that has an example with this need, along with the page's plain examples.
void check_examples_that_need(const std::string& need) {
    int pages = 0;
    for (const auto& [name, text] : read_all(source_path("man"))) {
        const auto& page = name;
        INFO(page);
        auto steps = example_steps(text);
        CHECK((!name.ends_with(".1") || !steps.empty()));
        if (std::ranges::count(steps, need, &ExampleStep::needs) == 0)
            continue;
        std::erase_if(steps,
                      [&](const auto& step) { return !step.needs.empty() && step.needs != need; });
        check_steps(steps);
        ++pages;
    }
    CHECK(pages > 0);
}

} // namespace

TEST_CASE("the manual's examples run as shown" * needs_glyph_names()) {
    check_examples_that_need("");
}

TEST_CASE("the README's examples run as shown" * needs_pdf()) {
    const auto steps = readme_steps();
    REQUIRE(steps.size() > 10);
    // They start at the top of a checkout.
    check_steps(steps, "cd ..; mv work testdata; mkdir build; ln -s '" PROGRAM_DIR
                       "' build/src; export TMPDIR=$PWD\n");
}

TEST_CASE("the manual's examples with groff run as shown" * (needs_groff() & needs_tools())) {
    check_examples_that_need("groff");
}

TEST_CASE("the manual's examples with system fonts run as shown" * needs_pdf()) {
    check_examples_that_need("fonts");
}
