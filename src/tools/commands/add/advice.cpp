#include "commands/add/add.hpp"

#include "face/bitmap/folder.hpp"
#include "site/groff_release.hpp"
#include "view/search_path.hpp"

#include <filesystem>

namespace ditfont::commands::add {
namespace {

using cli::shell_word;

void say_added(const std::vector<NewFont>& fonts, const Addition& addition) {
    for (std::size_t i = 0; i < fonts.size(); ++i) {
        const auto& font = addition.fonts[i].font;
        const auto coded = addition.fonts[i].coded_glyphs();
        const auto glyphs = mapped(coded, std::mem_fn(&fit::CodedGlyph::glyph));
        cli::say(formatted(
            "{} is {}: {}{}", fonts[i].name,
            fonts[i].given.empty() ? fonts[i].file.face.name
                                   : "from " + std::string(io::base_name(fonts[i].file.path)),
            count_of(std::set(glyphs.begin(), glyphs.end()).size(), "glyph"),
            font.pairs.empty() ? "" : ", " + count_of(font.pairs.size(), "kern pair")));
    }
}

// With no groff on PATH, any release may be meant.
bool may_be_before(site::Release release) {
    return site::release_on_path().value_or(0) < release;
}

void tell_of_gropdf(const Addition& addition) {
    const auto release = site::release_on_path();
    const auto with = [&](const char* otherwise) {
        return release ? formatted("With this groff, 1.{},", *release)
                       : formatted("With groff {},", otherwise);
    };
    if (may_be_before(24) && std::ranges::any_of(addition.fonts, overfills_gropdf))
        cli::say(formatted("{} -Tpdf prints wrong glyphs if a document uses "
                           "more than {} of a font's characters beyond ASCII. {}",
                           with("1.22 or 1.23"), most_for_gropdf,
                           addition.macro_packages.empty()
                               ? "-Tps has no such limit, and --characters-from lifts it."
                               : "The options -M and -m below prevent that."));
    if (may_be_before(23) && addition.fonts[0].font.slots_by_name().contains("*a"))
        cli::say(with("1.22") +
                 " -Tpdf slants small Greek letters, unless the document says: .rchar "
                 "\\[*a] \\[*b] and so on.");
}

// True if groff looks there unasked, and finds no `download` and none of the fonts before that.
bool is_found_unasked(const site::Place& place, const std::vector<NewFont>& fonts) {
    for (const auto& folder : view::device_folders("ps", {})) {
        if (io::is_same_file(folder, place.path_of("devps")))
            return true;
        const auto has = [&](const std::string& file) {
            return io::exists(io::join_path(folder, file));
        };
        if (has("download") || std::ranges::any_of(fonts, has, &NewFont::name))
            return false;
    }
    return false;
}

// Japanese and Chinese have no spaces, so troff needs a macro file to break their lines. Both break
// between ideographs, so a wrong guess does little harm.
std::string line_breaking_option(const NewFont& font, const std::string& language) {
    const auto count = [&](char32_t first, char32_t last) {
        return std::ranges::count_if(font.file.face.glyphs, [&](const face::FaceGlyph& glyph) {
            return glyph.characters.size() == 1 && glyph.characters[0] >= first &&
                   glyph.characters[0] <= last;
        });
    };
    const auto kana = count(0x3041, 0x30fa);
    const auto ideographs = count(0x4e00, 0x9fff);
    if (language.starts_with("ko") || kana + ideographs < 2) // A font of symbols may have one.
        return "";
    constexpr int more_than_a_title = 50;
    const bool is_chinese =
        language.empty() ? kana == 0 && ideographs > more_than_a_title : language.starts_with("zh");
    return is_chinese ? " -mzh" : " -mja";
}

std::string groff_options(const Arguments& arguments, const site::Place& place,
                          const std::vector<NewFont>& fonts, const Addition& addition) {
    const auto site = shell_word(place.directory);
    std::string options;
    if (arguments.has("F") || !is_found_unasked(place, fonts))
        options += " -F " + site;
    for (const auto& directory : arguments.values("F"))
        options += " -F " + shell_word(directory);
    if (!addition.macro_packages.empty() && may_be_before(24))
        options += formatted(" -M {} -m {}", site, join(addition.macro_packages, " -m "));
    return options;
}

} // namespace

void advise_on_groff(const Arguments& arguments, const site::Place& place,
                     const std::vector<NewFont>& fonts, const Addition& addition) {
    say_added(fonts, addition);
    tell_of_gropdf(addition);
    const auto breaking = line_breaking_option(fonts[0], arguments.value("language").value_or(""));
    cli::say(formatted("To use it, put {} in a document, and run this command:",
                       breaking.empty() ? "this line" : "these lines"));
    const auto family = arguments.value("family");
    const bool has_roman = family && io::exists(place.path_of(site::in_ps(*family + 'R')));
    cli::say(arguments.has("special")
                 ? "    .special " + (has_roman ? *family + 'R' : fonts[0].name)
             : has_roman ? "    .fam " + *family
                         : "    .ft " + fonts[0].name);
    if (!breaking.empty()) // troff would warn of each line that has no space to stretch.
        cli::say("    .na");
    cli::say(formatted("    groff -Kutf8{0} -T{1} DOCUMENT > DOCUMENT.{1}",
                       groff_options(arguments, place, fonts, addition) + breaking,
                       arguments.value("T").value_or("")));
    if (const auto other =
            std::ranges::find_if(fonts, [](const auto& font) { return !font.style; });
        has_roman && other != fonts.end())
        cli::say(formatted("Ask for a style beyond the usual four by its font, as in \\f[{}].",
                           other->name));
}

void advise_on_classic(const site::Place& place, const std::vector<NewFont>& fonts,
                       const Addition& addition) {
    const auto& [path, host, bitmaps] = place;
    say_added(fonts, addition);
    if (!addition.bitmap_sizes.empty())
        cli::say(formatted("{} has the bitmaps, as {}, at {}.", bitmaps,
                           join(mapped(fonts[0].formats, face::bitmap::name_of), " and "),
                           face::bitmap::describe_sizes(addition.bitmap_sizes)));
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
    const auto troff = formatted("    troff -F{} -T{} DOCUMENT", parent,
                                 shell_word(name.starts_with("dev") ? name.substr(3) : name));
    if (addition.bitmap_sizes.empty()) {
        cli::say(
            formatted("{} | dpost -F {} -H {} > DOCUMENT.ps", troff, parent, shell_word(host)));
    } else {
        cli::say(formatted("{} | ditfont proof -C {} --svg pages", troff, shell_word(path)));
        cli::say("That draws the pages. To print them, put the device's driver in the place of "
                 "ditfont.");
    }
    if (mounts.size() > 1)
        cli::say("Ask for a style by its position, as in \\f2: \\fI is still the device's own.");
}

} // namespace ditfont::commands::add
