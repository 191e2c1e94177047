#include "add/add.hpp"
#include "face/options.hpp"

#include <algorithm>
#include <filesystem>

namespace ditfont::cli {
namespace {

constexpr auto add_options = std::to_array<Option>({
    {'T', nullptr, "NAME", "ps or pdf: add the font to both of these devices of groff"},
    {'o', nullptr, "SITE", "the directory that groff will be given with -F"},
    path_option,
    {'C', nullptr, "DIR", "add the font to the classic device in DIR"},
    {0, "host", "DIR", "the directory that dpost will be given with -H"},
    {0, "name", "NAME", "the font's name in troff"},
    {0, "family", "NAME", "make NAMER, NAMEI, NAMEB and NAMEBI, by each file's style"},
    face_option,
    characters_option,
    map_option,
    {0, "special", "", "make a special font"},
    {0, "may-embed", "", "you have the right to embed the font, though it says otherwise"},
    {0, "force", "", "replace a font of that name"},
});

/// With more glyphs than this beyond ASCII in one document, gropdf 1.23 prints wrong ones.
constexpr std::size_t most_for_gropdf = 150;

void check_usage(const Arguments& arguments) {
    const auto device = arguments.value("T");
    if (arguments.has("C") ? !arguments.has("host") || device || arguments.has("o")
                           : !device || !arguments.has("o") || arguments.has("host"))
        throw UsageError(
            "give -T ps and -o SITE for groff, or -C DEVICE and --host DIR for classic troff");
    if (device && device != "ps" && device != "pdf")
        throw UsageError("-T takes ps or pdf: groff's other drivers send no outlines; 'ditfont "
                         "import' makes their widths");
    if (arguments.value("o") == "" || arguments.value("C") == "" || arguments.value("host") == "")
        throw UsageError("a directory's name is empty");
    if (arguments.has("name") == arguments.has("family"))
        throw UsageError("give --name for one font, or --family for up to four");
    static_cast<void>(arguments.operands(1, arguments.has("name") ? 1 : 4));
}

// For a family, a file of several faces gives those in the four usual styles.
std::vector<std::string> faces_wanted(const Arguments& arguments, const std::string& path) {
    std::vector<std::string> numbers;
    const auto faces = arguments.has("family") && !arguments.has("face")
                           ? import::faces_in(path)
                           : std::vector<import::FaceEntry>{};
    for (const auto* style : {"Regular", "Italic", "Bold", "Bold Italic"})
        if (const auto found = std::ranges::find(faces, style, &import::FaceEntry::style);
            faces.size() > 1 && found != faces.end())
            numbers.push_back(std::to_string(found - faces.begin() + 1));
    return numbers.empty() ? std::vector{arguments.value("face").value_or("")} : numbers;
}

void check_may_send(const Arguments& arguments, const import::FontFile& file) {
    if (!file.outlines)
        throw FileError(
            Error::Kind::invalid, file.path,
            "it has metrics, but no outlines: add the font's Type 1, TrueType or OpenType file");
    const auto restrictions = arguments.has("may-embed") ? 0 : file.outlines->restrictions();
    if ((restrictions & import::no_embedding) != 0 ||
        ((restrictions & import::no_subsetting) != 0 &&
         (arguments.has("characters") || arguments.has("C"))))
        throw FileError(
            Error::Kind::invalid, file.path,
            fmt::format("its embedding bits forbid putting {} into a document; if its licence "
                        "gives you that right, say so with --may-embed",
                        (restrictions & import::no_embedding) != 0 ? "its outlines"
                                                                   : "a part of it"));
}

std::vector<import::NewFont> read_fonts(const Arguments& arguments,
                                        const directory::FontPath& device,
                                        const import::Progress& progress,
                                        Diagnostics& diagnostics) {
    // A classic name has two bytes, so there bold italic is X, as in the stock fonts.
    const std::array styles{"R", "I", "B", arguments.has("C") ? "X" : "BI"};
    std::vector<import::NewFont> fonts;
    for (const auto& path : arguments.operands()) {
        for (const auto& face : faces_wanted(arguments, path)) {
            auto file = read_face(arguments, path, face, &device, progress, diagnostics);
            check_may_send(arguments, file);
            auto name = arguments.value("name").value_or(
                arguments.value("family").value_or("") +
                styles.at((file.face.is_bold ? 2 : 0) + (file.face.is_italic ? 1 : 0)));
            if (const auto other = std::ranges::find(fonts, name, &import::NewFont::name);
                other != fonts.end())
                throw Error(
                    Error::Kind::invalid,
                    fmt::format(
                        "{} and {} are both in the style of {}: add one of them with --name",
                        other->file.path, path, name));
            fonts.push_back({std::move(name), std::move(file), arguments.has("special")});
        }
    }
    return fonts;
}

// `last_files` are made when no other run can change them.
void write(const Arguments& arguments, const std::string& directory, import::Addition& addition,
           const std::function<std::vector<io::Output>()>& last_files, Diagnostics& diagnostics) {
    if (const auto& paths = addition.in_the_way; !paths.empty() && !arguments.has("force"))
        throw Error(
            Error::Kind::invalid,
            fmt::format("another font is there already, in {}: nothing was written; choose another "
                        "name, or replace it with --force",
                        list_some({paths.begin(), paths.end()})));
    const io::WriteOptions how{
        .links = io::Links::follow,
        .when_alone = [&] { std::ranges::move(last_files(), std::back_inserter(addition.files)); }};
    if (!io::write_files(directory, addition.files, how, diagnostics))
        throw SourceErrors(diagnostics);
}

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

void say_added(const std::vector<import::NewFont>& fonts, const import::Addition& addition) {
    for (std::size_t i = 0; i < fonts.size(); ++i) {
        const auto& font = addition.fonts[i].font;
        say(fmt::format("{} is {}: {}{}", fonts[i].name, fonts[i].file.face.name,
                        count_of(font.glyphs.size(), "glyph"),
                        font.pairs.empty() ? "" : ", " + count_of(font.pairs.size(), "kern pair")));
    }
}

void tell_of_gropdf(const model::Font& font) {
    if (const std::size_t high = std::ranges::count_if(
            font.glyphs, [](const auto& glyph) { return glyph.code > UINT8_MAX; });
        high > most_for_gropdf)
        say(fmt::format(
            "With groff 1.22 or 1.23, -Tpdf prints wrong glyphs if a document uses more than {} "
            "of a font's characters beyond ASCII. -Tps has no such limit.",
            most_for_gropdf));
    if (font.slots_by_name().contains("*a"))
        say("-Tpdf slants small Greek letters, unless the document says: .rchar \\[*a] \\[*b] and "
            "so on.");
}

void add_to_groff(const Arguments& arguments, ProgressLine& line, Diagnostics& diagnostics) {
    const auto path = arguments.value("o").value_or("");
    import::GroffSite site(path, arguments.values("F"));
    site.check_name(
        arguments.value("name").value_or(arguments.value("family").value_or("") + "BI"));
    const auto progress = line.callback();
    auto fonts = read_fonts(arguments, site.path(), progress, diagnostics);
    import::Addition addition;
    for (auto& font : fonts) {
        site.check_name(font.name);
        add_pairs(font.file, progress, diagnostics);
        site.add(font, addition, progress, diagnostics);
    }
    line.clear();
    write(
        arguments, path, addition, [&] { return site.download_files(); }, diagnostics);
    print_diagnostics(diagnostics);
    say_added(fonts, addition);
    tell_of_gropdf(addition.fonts[0].font);
    say("To use it, put this line in a document, and run this command:");
    const auto family = arguments.value("family");
    const bool has_roman =
        family && std::ranges::count(fonts, *family + 'R', &import::NewFont::name) != 0;
    say(has_roman ? "    .fam " + *family : "    .ft " + fonts[0].name);
    say(fmt::format("    groff -k -F {0} -T{1} DOCUMENT > DOCUMENT.{1}", shell_word(path),
                    arguments.value("T").value_or("")));
}

void add_to_classic(const Arguments& arguments, ProgressLine& line, Diagnostics& diagnostics) {
    const auto path = arguments.value("C").value_or("");
    const auto host = arguments.value("host").value_or("");
    if (std::error_code absent; std::filesystem::equivalent(path, host, absent))
        throw UsageError("--host must be another directory than the device's: both get a file of "
                         "the font's name");
    import::check_classic_name(
        arguments.value("name").value_or(arguments.value("family").value_or("") + 'R'));
    const auto progress = line.callback();
    auto fonts = read_fonts(arguments, directory::FontPath(path), progress, diagnostics);
    auto addition = import::add_to_classic(fonts, path, host, progress, diagnostics);
    line.clear();
    write(
        arguments, path, addition, [] { return std::vector<io::Output>{}; }, diagnostics);
    print_diagnostics(diagnostics);
    say_added(fonts, addition);
    say(fmt::format("To use it, put {} in a document, and run this command:",
                    addition.position != 0 ? "these lines" : "this line"));
    if (addition.position != 0)
        say(fmt::format("    .fp {} {}", addition.position, fonts[0].name));
    say("    .ft " + fonts[0].name);
    const auto folder = std::filesystem::weakly_canonical(path);
    const auto name = folder.filename().string();
    const auto parent = shell_word(folder.parent_path().string());
    say(fmt::format("    troff -F{0} -T{1} DOCUMENT | dpost -F {0} -H {2} > DOCUMENT.ps", parent,
                    shell_word(name.starts_with("dev") ? name.substr(3) : name), shell_word(host)));
}

Status run_add(const Arguments& arguments) {
    check_usage(arguments);
    ProgressLine line;
    Diagnostics diagnostics;
    (arguments.has("C") ? add_to_classic : add_to_groff)(arguments, line, diagnostics);
    return fine;
}

} // namespace

const Subcommand add_command{
    "add", "(-T ps -o SITE | -C DEVICE --host DIR) (--name NAME | --family NAME) [options] FILE...",
    "Make a TrueType, OpenType or Type 1 font print", add_options, run_add};

} // namespace ditfont::cli
