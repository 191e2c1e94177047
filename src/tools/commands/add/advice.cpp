#include "commands/add/add.hpp"

#include "cli/place.hpp"
#include "message/messages.hpp"

#include <filesystem>

namespace ditfont::commands::add {
namespace {

std::string shell_word(const std::string& word) {
    if (std::ranges::all_of(word, [](char c) {
            return is_letter(c) || is_digit(c) ||
                   std::string_view("/._+-").find(c) != std::string_view::npos;
        }))
        return word;
    std::string quoted = "'";
    for (const char c : word)
        quoted += c == '\'' ? "'\\''" : std::string(1, c);
    return quoted + '\'';
}

void say_added(const std::vector<NewFont>& fonts, const Addition& addition) {
    for (std::size_t i = 0; i < fonts.size(); ++i) {
        const auto& [font, glyphs] = addition.fonts[i];
        cli::say(
            formatted("{} is {}: {}{}", fonts[i].name, fonts[i].file.face.name,
                      count_of(std::set(glyphs.begin(), glyphs.end()).size(), "glyph"),
                      font.pairs.empty() ? "" : ", " + count_of(font.pairs.size(), "kern pair")));
    }
}

void tell_of_gropdf(const Addition& addition) {
    const auto& font = addition.fonts[0].font;
    if (!addition.macro_packages.empty() || overfills_gropdf(addition.fonts[0]))
        cli::say(formatted("With groff 1.22 or 1.23, -Tpdf prints wrong glyphs if a document uses "
                           "more than {} of a font's characters beyond ASCII. {}",
                           most_for_gropdf,
                           addition.macro_packages.empty()
                               ? "-Tps has no such limit, and --characters-from lifts it."
                               : "The options -M and -m below prevent that."));
    if (font.slots_by_name().contains("*a"))
        cli::say(
            "With groff 1.22, -Tpdf slants small Greek letters, unless the document says: .rchar "
            "\\[*a] \\[*b] and so on.");
}

} // namespace

void advise_on_groff(const Arguments& arguments, const site::Place& place,
                     const std::vector<NewFont>& fonts, const Addition& addition) {
    const auto& path = place.directory;
    say_added(fonts, addition);
    tell_of_gropdf(addition);
    cli::say("To use it, put this line in a document, and run this command:");
    const auto family = arguments.value("family");
    const bool has_roman = family && contains(fonts, *family + 'R', &NewFont::name);
    cli::say(has_roman ? "    .fam " + *family : "    .ft " + fonts[0].name);
    const auto macros =
        addition.macro_packages.empty()
            ? ""
            : formatted(" -M {} -m {}", shell_word(path), join(addition.macro_packages, " -m "));
    cli::say(formatted("    groff -k{0}{1} -T{2} DOCUMENT > DOCUMENT.{2}",
                       arguments.has("o") ? " -F " + shell_word(path) : "", macros,
                       arguments.value("T").value_or("")));
}

void advise_on_classic(const site::Place& place, const std::vector<NewFont>& fonts,
                       const Addition& addition) {
    const auto& [path, host] = place;
    say_added(fonts, addition);
    std::map<std::size_t, std::string> mounts;
    for (std::size_t i = 0; i < fonts.size(); ++i)
        if (addition.positions[i] != 0)
            mounts.emplace(addition.positions[i], fonts[i].name);
    cli::say(formatted("To use it, put {} in a document, and run this command:",
                       mounts.empty() ? "this line" : "these lines"));
    for (const auto& [position, font] : mounts)
        cli::say(formatted("    .fp {} {}", position, font));
    cli::say("    .ft " + std::ranges::min_element(fonts, {}, &NewFont::style)->name);
    const std::filesystem::path folder = io::real_path(path).value_or(path);
    const auto name = folder.filename().string();
    const auto parent = shell_word(folder.parent_path().string());
    cli::say(formatted("    troff -F{0} -T{1} DOCUMENT | dpost -F {0} -H {2} > DOCUMENT.ps", parent,
                       shell_word(name.starts_with("dev") ? name.substr(3) : name),
                       shell_word(host)));
    if (mounts.size() > 1)
        cli::say("Ask for a style by its position, as in \\f2: \\fI is still the device's own.");
}

} // namespace ditfont::commands::add
