#include "cli/differences.hpp"
#include "cli/json.hpp"
#include "commands/commands.hpp"
#include "commands/diff/diff.hpp"

namespace ditfont::commands::diff {
namespace {

using compare::Part;

constexpr auto diff_options = std::to_array<Option>({cli::path_option, cli::json_option});

void print_text(const Comparison& result, const std::vector<std::string>& labels) {
    std::set<std::string_view> different;
    for (const auto& disagreement : result.disagreements) {
        different.insert(disagreement.about);
        cli::say(
            formatted("{}{}:", disagreement.about,
                      disagreement.copy == compare::Copy::mounted ? ", as DESC.out holds it" : ""));
        for (const auto& line : cli::describe(disagreement))
            cli::say("    " + line);
    }
    std::vector<std::string> parts;
    if (different.erase("DESC") != 0)
        parts.emplace_back("DESC differs");
    if (!different.empty())
        parts.push_back(formatted("{} of {} {}", different.size(),
                                  count_of(result.fonts_compared, "font"),
                                  different.size() == 1 ? "differs" : "differ"));
    else
        parts.push_back(
            formatted("{} the same", count_of(result.fonts_compared, "font") +
                                         (result.fonts_compared == 1 ? " is" : " are")));
    for (const std::size_t side : {0, 1})
        if (const auto& names = result.lone_fonts.at(side); !names.empty()) {
            cli::say(formatted("only in {}: {}", labels[side], join(names, " ")));
            parts.push_back(formatted("{} only in {}", names.size(), labels[side]));
        }
    cli::say(result.is_same()
                 ? formatted("no differences in {}", count_of(result.fonts_compared, "font"))
                 : join(parts, "; "));
}

std::string_view kind_of(compare::Part part) {
    constexpr std::array<std::pair<compare::Part, std::string_view>, 5> kinds{
        {{compare::Part::special_name, "special name"},
         {compare::Part::name, "name"},
         {compare::Part::alias, "alias"},
         {compare::Part::glyph, "glyph"},
         {compare::Part::pair, "pair"}}};
    const auto* found =
        std::ranges::find(kinds, part, &std::pair<compare::Part, std::string_view>::first);
    return found != kinds.end() ? found->second : "header";
}

void print_json(const Comparison& result, const std::vector<std::string>& labels, bool is_whole) {
    const cli::Strings strings;
    const auto json_of = [&](const compare::Value& value) {
        if (const auto* text = std::get_if<std::string>(&value))
            return cli::Json(strings(*text));
        if (const auto* number = std::get_if<std::int64_t>(&value))
            return cli::Json(*number);
        return std::holds_alternative<bool>(value) ? cli::Json(true) : cli::Json();
    };
    const auto text_or_null = [&](const std::string& text) {
        return text.empty() ? cli::Json() : cli::Json(strings(text));
    };
    auto differences = cli::Json::array();
    for (const auto& disagreement : result.disagreements)
        for (const auto& difference : disagreement.differences)
            differences.push_back({{"file", strings(disagreement.about)},
                                   {"mounted", disagreement.copy == compare::Copy::mounted},
                                   {"kind", kind_of(difference.part)},
                                   {"field", text_or_null(difference.field)},
                                   {"name", text_or_null(difference.item)},
                                   {"a", json_of(difference.a)},
                                   {"b", json_of(difference.b)}});
    program::print(cli::indented_text(cli::Json{{"a", cli::Strings()(labels[0])},
                                                {"b", cli::Strings()(labels[1])},
                                                {"same", is_whole && result.is_same()},
                                                {"fonts_compared", result.fonts_compared},
                                                {"only_in_a", strings.list(result.lone_fonts[0])},
                                                {"only_in_b", strings.list(result.lone_fonts[1])},
                                                {"differences", std::move(differences)}}));
}

Status run_diff(const Arguments& arguments) {
    const auto& operands = arguments.operands(2, 2);
    fault::Diagnostics diagnostics;
    const auto result = diff(operands[0], operands[1], arguments.values("F"), diagnostics);
    program::print_diagnostics(diagnostics);
    const bool is_whole = diagnostics.errors() == 0;
    if (arguments.has("json"))
        print_json(result, operands, is_whole);
    else if (is_whole || !result.is_same())
        print_text(result, operands);
    if (is_whole)
        return result.is_same() ? cli::fine : cli::findings;
    program::flush_output();
    cli::complain("the fonts with errors were not compared");
    return cli::trouble;
}

} // namespace

const cli::Subcommand command{"diff", "[--json] [-F DIR] A B",
                              "Compare two devices or two fonts, as sources or tables",
                              diff_options, run_diff};

} // namespace ditfont::commands::diff
